import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Result } from "../core/run/result/result.ts";
import { readJson } from "./cases.ts";

const COMMAND = "dist/cli.js";
const REPORT_USAGE = `data:text/javascript,import { isMainThread } from "node:worker_threads";
if (isMainThread) process.on("exit", () => process.stdout.write(JSON.stringify(process.resourceUsage())))`;

export interface Measured {
  result: Result;
  page: Buffer;
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
}

/** Runs the built command as a user would, and measures all of it: start-up, search, report. */
export function runCommand(file: string, options: Record<string, string | number | undefined>): Measured {
  const flags = Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : `--${name}=${value}`));
  const out = mkdtempSync(join(tmpdir(), "outrank-bench-"));
  try {
    const started = performance.now();
    const words = ["--import", REPORT_USAGE, COMMAND, "run", file, "--out", out, ...flags];
    const { stdout, stderr, status } = spawnSync(process.execPath, words, { encoding: "utf8" });
    const seconds = (performance.now() - started) / 1000;
    if (status !== 0 && status !== 3) throw new Error(stderr);
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stdout) as NodeJS.ResourceUsage;
    const cpuSeconds = (userCPUTime + systemCPUTime) / 1e6;
    const page = readFileSync(join(out, "index.html"));
    return { result: readJson(join(out, "result.json")), page, seconds, cpuSeconds, megabytes: maxRSS / 1024 };
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}

export function exportModel(file: string, out: string): void {
  execFileSync(process.execPath, [COMMAND, "export", file, "--out", out], { stdio: "pipe" });
}

/** The recommendation's total of the one objective, if there is a plan. */
export function totalOf({ instance, front }: Result): number | undefined {
  return instance ? front.at(0)?.values[instance.objectives[0].id] : undefined;
}
