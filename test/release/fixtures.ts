import { readFileSync } from "node:fs";
import { join } from "node:path";
import { archiveKey, stateKey } from "../../functions/shared/keys.ts";

/** What release a22bb81 stored: see record.ts. These files never change. */
export const RELEASE = join(import.meta.dirname, "a22bb81");
export const bytesOf = (...path) => readFileSync(join(RELEASE, ...path));
export const jsonOf = (...path) => JSON.parse(bytesOf(...path).toString());

/** A portfolio's record, and the archive and result of its last run. */
export function released(key) {
  const state = jsonOf("work", stateKey(key));
  const { id, folder } = state.runs.at(-1);
  return { state, archive: jsonOf("work", archiveKey(id)), result: jsonOf("site", folder, "result.json") };
}
