import { readJson } from "./read-json.ts";
import { Refusal } from "./refusal.ts";
import { type Checked, validate } from "./validate.ts";

/** Reads and validates the contents of an instance file. */
export async function read(bytes: Uint8Array): Promise<Checked> {
  try {
    const { data, locate } = readJson(new TextDecoder().decode(bytes));
    return validate(data, locate);
  } catch (error) {
    if (error instanceof Refusal) return { errors: error.messages, warnings: [] };
    throw error;
  }
}
