import type { Message } from "./message.ts";

export const MOST_BYTES = 50 * 2 ** 20;

/** Callers that know a file's size ask this before they read it. */
export function sizeError(bytes: number): Message | undefined {
  if (bytes <= MOST_BYTES) return undefined;
  const size = Math.ceil(bytes / 2 ** 20);
  return {
    message: `The file is ${size} MB, and the limit is 50 MB. Remove the columns, sheets or descriptions that the choice does not need.`,
  };
}
