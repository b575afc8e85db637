import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { inject } from "vitest";

export const CLI = resolve("dist/cli.js");
export const CITY = resolve("examples/city-plan.json");

const root = inject("scratch");

export const scratch = () => mkdtempSync(join(root, "case-"));
export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

export function outrank(words, options = {}) {
  return new Promise((done) => {
    execFile(process.execPath, [CLI, ...words], { cwd: root, maxBuffer: 1e9, ...options }, (error, stdout, stderr) =>
      done({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

export function saved(contents, name = "plan.json") {
  const file = join(scratch(), name);
  writeFileSync(
    file,
    typeof contents === "string" || contents instanceof Uint8Array ? contents : JSON.stringify(contents),
  );
  return file;
}

export async function runFile(file, ...flags) {
  const out = scratch();
  const outcome = await outrank(["run", file, "--out", out, ...flags]);
  return {
    ...outcome,
    out,
    result: readJson(join(out, "result.json")),
    url: pathToFileURL(join(out, "index.html")).href,
  };
}
