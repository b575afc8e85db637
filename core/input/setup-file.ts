import * as v from "valibot";
import { type CheckedOptions, checkSetupFile, optionsOf, readOptionsSchema } from "../setup/flags/options.ts";
import { inSetup } from "../setup/places.ts";
import type { Setup } from "../setup/setup.ts";
import type { Vocabulary } from "../setup/vocabulary.ts";
import { decodeText } from "./files/encoding.ts";
import { readJson } from "./files/json.ts";
import { sizeError } from "./limits.ts";
import { Refusal } from "./refusal.ts";

/** Reads a setup file: the reading options as JSON. Bad input gives `errors`; it never throws. */
export function readSetup(bytes: Uint8Array): CheckedOptions {
  try {
    const tooLarge = sizeError(bytes.length);
    if (tooLarge) throw new Refusal(tooLarge);
    const { data, locate } = readJson(decodeText(bytes, undefined).text);
    return checkSetupFile(data, locate);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return {
      errors: error.messages.map(({ message, where }) => ({ message, where: inSetup(where), code: "setupFile" })),
    };
  }
}

/** The text of a setup file that says this setup. The vocabulary is that of the table which it is for. */
export function writeSetup(setup: Setup, vocabulary?: Vocabulary): string {
  return `${JSON.stringify({ version: 1, ...v.parse(readOptionsSchema, optionsOf(setup, vocabulary)) }, null, 2)}\n`;
}
