import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { archiveKey, stateKey } from "../../functions/shared/keys.ts";

/** What a release stored: see record/main.ts. These files never change. */
export function fixturesOf(release) {
  const folder = join(import.meta.dirname, release);
  const bytesOf = (...path) => {
    const bytes = readFileSync(join(folder, ...path));
    return path.at(-1).endsWith(".gz") ? gunzipSync(bytes) : bytes;
  };
  const jsonOf = (...path) => JSON.parse(bytesOf(...path).toString());

  /** A portfolio's record, and the archive and result of its last run. */
  function released(key) {
    const state = jsonOf("work", stateKey(key));
    const last = state.runs.at(-1);
    return { state, archive: jsonOf("work", archiveKey(last.id)), result: jsonOf("site", last.folder, "result.json") };
  }
  return { folder, bytesOf, jsonOf, released };
}

/** The first release's. */
export const { folder: RELEASE, bytesOf, jsonOf, released } = fixturesOf("a22bb81");

/** The manager who published in 01b5a87's bucket. */
export const MANAGER = "721ff71d358746d8a4e63b30b484c81104b1c366";

/** The result that 01b5a87 gave for an example. */
export const exampleResult = (name) => fixturesOf("01b5a87").jsonOf(`results/${name}.gz`);

/** Each release, and the keys of the portfolios in its bucket. */
export const RELEASED_BUCKETS = [
  ["a22bb81", ["harbour.json", "export.csv"]],
  ["2df96f7", ["export.csv", "roads.csv", "works.json"]],
  ["01b5a87", ["rolled.json", `people/${MANAGER}/roads.csv`, `people/${MANAGER}/River plan.outrank`]],
];
