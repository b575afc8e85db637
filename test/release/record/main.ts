/**
 * Records what a release writes, as fixtures: node test/release/record/main.ts BUILT_CHECKOUT NAME
 * It runs that checkout's own command line, workbench and local stack. Fixtures are never recorded again: add a folder instead.
 */
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { recordBucket } from "./bucket.ts";
import { recordPlanFiles } from "./plan-files.ts";
import { recordResults } from "./results.ts";
import { recordSetup } from "./setup.ts";

const [checkout, folder] = [resolve(process.argv[2]), join(import.meta.dirname, "..", process.argv[3])];

function write(file, contents) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(
    file,
    typeof contents === "string" || contents instanceof Uint8Array ? contents : JSON.stringify(contents),
  );
  return file;
}
const scratch = () => mkdtempSync(join(tmpdir(), "outrank-record-"));

const release = {
  checkout,
  folder,
  scratch,
  /** Each returns the file's path. */
  keep: (path, contents) => write(join(folder, path), contents),
  saved: (name, contents) => write(join(scratch(), name), contents),
  outrank: (words, env) =>
    promisify(execFile)(process.execPath, [join(checkout, "dist/cli.js"), ...words], { env, maxBuffer: 1e9 }),
};
for (const record of [recordSetup, recordResults, recordPlanFiles, recordBucket]) await record(release);
