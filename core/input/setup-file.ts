import * as v from "valibot";
import { type Finding, formatPath, type Locate, locateAll, type Message, quote, suggest } from "../instance/message.ts";
import { type ReadOptions, readOptionsSchema } from "../setup/options.ts";
import { choiceOf } from "../setup/text.ts";
import { decodeText } from "./files/encoding.ts";
import { readJson } from "./files/json.ts";
import { sizeError } from "./limits.ts";
import { Refusal } from "./refusal.ts";

/** `options` is there exactly when `errors` is empty. */
export interface Setup {
  options?: ReadOptions;
  errors: Message[];
}

const KEYS = Object.keys(readOptionsSchema.entries);

/** Reads a setup file: the reading options as JSON. Bad input gives `errors`; it never throws. */
export function readSetup(bytes: Uint8Array): Setup {
  try {
    const tooLarge = sizeError(bytes.length);
    if (tooLarge) throw new Refusal(tooLarge);
    const { data, locate } = readJson(decodeText(bytes, undefined).text);
    return checkSetup(data, locate);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { errors: error.messages.map(({ message, where }) => ({ message, where: inSetup(where) })) };
  }
}

/** Checks the options that a program gives. It may have others of its own among them, which are ignored. */
export function checkOptions(options: ReadOptions): Setup {
  const known = Object.entries(options).filter(
    ([key, value]) => value !== undefined && value !== null && KEYS.includes(choiceOf(key, KEYS)),
  );
  return checkSetup(Object.fromEntries(known), formatPath);
}

/** The text of a setup file that `readSetup` turns back into these options. */
export function writeSetup(options: ReadOptions): string {
  return `${JSON.stringify({ version: 1, ...v.parse(readOptionsSchema, options) }, null, 2)}\n`;
}

export function inSetup(where: string | undefined): string {
  return where ? `the setup, ${where}` : "the setup";
}

/** A key may be spelt as its flag is, and a list of one may go without its brackets. */
function checkSetup(data: unknown, locate: Locate): Setup {
  const refuse = (findings: Finding[]): Setup => ({ errors: locateAll(findings, (path) => inSetup(locate(path))) });
  if (typeof data !== "object" || data === null || Array.isArray(data) || "projects" in data) {
    const message =
      'A setup is one object of reading flags, such as { "limit": ["cost=900"] }, with no projects in it.';
    return refuse([{ path: [], message }]);
  }
  const findings: Finding[] = [];
  const fields: Record<string, unknown> = {};
  for (const [given, value] of Object.entries(data)) {
    const key = choiceOf(given, KEYS) as keyof ReadOptions;
    if (given === "$schema" || (given === "version" && value === 1)) continue;
    const report = (message: string): void => void findings.push({ path: [given], message });
    if (given === "version") report("This release reads version 1.");
    else if (!KEYS.includes(key)) report(`Unknown key ${quote(given)}. ${suggest(given, KEYS)}`);
    else if (key in fields) report(`The key ${quote(key)} is given twice. Keep one.`);
    else
      fields[key] =
        typeof value === "string" && readOptionsSchema.entries[key].wrapped.type === "array" ? [value] : value;
  }
  const parsed = v.safeParse(readOptionsSchema, fields);
  for (const { path = [], message, input } of parsed.issues ?? []) {
    const keys = path.map(({ key }) => key as string | number);
    findings.push({ path: keys, message: input === undefined ? "This key is missing. Add it." : `${message}.` });
  }
  return parsed.success && findings.length === 0 ? { options: parsed.output, errors: [] } : refuse(findings);
}
