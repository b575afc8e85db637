import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The tests' global set-up: one folder for all that they write, which is removed at the end. */
export default function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), "outrank-test-"));
  project.provide("scratch", folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
