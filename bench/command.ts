import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Result } from "../core/run/result.ts";
import { readJson } from "./cases.ts";

const REPORT_MEMORY = `data:text/javascript,process.on("exit", () => process.stdout.write(String(process.resourceUsage().maxRSS)))`;

export interface Measured {
  result: Result;
  seconds: number;
  megabytes: number;
}

/** Runs the built command as a user would, and measures all of it: start-up, search, report. */
export function runCommand(file: string, flags: string[]): Measured {
  const out = mkdtempSync(join(tmpdir(), "outrank-bench-"));
  try {
    const started = performance.now();
    const words = ["--import", REPORT_MEMORY, "dist/cli.js", "run", file, "--out", out, ...flags];
    const { stdout, stderr, status } = spawnSync(process.execPath, words, { encoding: "utf8" });
    const seconds = (performance.now() - started) / 1000;
    if (status !== 0 && status !== 3) throw new Error(stderr);
    return { result: readJson(join(out, "result.json")), seconds, megabytes: Number(stdout) / 1024 };
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}
