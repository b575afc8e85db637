import { decodeText } from "../core/input/files/encoding.ts";
import { MOST_UNPACKED_BYTES } from "../core/input/limits.ts";
import { Refusal } from "../core/input/refusal.ts";
import { readBytes, sizeOf } from "./files.ts";
import type { UsageError } from "./terminal.ts";

const MEGABYTE = 2 ** 20;

/** The text of what should be a `result.json`. That holds its instance and more, so it has the room that it has in a plan file. */
export function resultText(file: string, refusal: (fault: string) => UsageError): string {
  const size = sizeOf(file);
  if (size > MOST_UNPACKED_BYTES)
    throw refusal(`it is ${Math.ceil(size / MEGABYTE)} MB, and the limit is ${MOST_UNPACKED_BYTES / MEGABYTE} MB`);
  try {
    return decodeText(readBytes(file), undefined).text;
  } catch (error) {
    throw error instanceof Refusal ? refusal("it is not a result") : error;
  }
}
