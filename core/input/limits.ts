import type { Message } from "../instance/message.ts";
import { MOST_INTERACTIONS, MOST_PROJECTS } from "../instance/schema.ts";
import { keyword } from "../setup/text.ts";

/** What a reader takes in before it refuses. The limits on the instance itself are in its schema. */
export const MOST_BYTES = 50 * 2 ** 20;
export const MOST_UNPACKED_BYTES = 200 * 2 ** 20;
export const DEEPEST = 32;
export const MOST_COLUMNS = 1000;
/** Cells of a spreadsheet, or values in JSON. */
export const MOST_VALUES = 4_000_000;
/** Objects and lists in JSON, which take far more memory than other values. The largest instance has 1.3 million. */
export const MOST_CONTAINERS = 1_500_000;
/** Room in a sheet for rows that are no project or interaction: titles, notes and totals. */
export const SPARE_ROWS = 1000;

/** How many entries a sheet of this name may hold, and what they are called. */
export function rowLimitOf(sheet: string): [most: number, noun: string] {
  return ["interactions", "rules"].includes(keyword(sheet))
    ? [MOST_INTERACTIONS, keyword(sheet)]
    : [MOST_PROJECTS, "projects"];
}

/** How a result begins, as Outrank writes it or a formatter lays it out. It holds its instance and more, so it has more room. */
const RESULT_START = /^\s*\{\s*"version":\s*1,\s*"status":/;
export const START_BYTES = 100;

export function beginsAsResult(bytes?: Uint8Array): boolean {
  return RESULT_START.test(new TextDecoder().decode(bytes?.subarray(0, START_BYTES)));
}

/** Callers that know a file's size ask this before they read it, or any more than its `start`. */
export function sizeError(bytes: number, start?: Uint8Array): Message | undefined {
  if (bytes <= MOST_BYTES) return undefined;
  if (bytes <= MOST_UNPACKED_BYTES && beginsAsResult(start)) return undefined;
  const size = Math.ceil(bytes / 2 ** 20);
  return {
    message: `The file is ${size} MB, and the limit is 50 MB. Remove the columns, sheets or descriptions that the choice does not need.`,
    code: "tooLarge",
  };
}
