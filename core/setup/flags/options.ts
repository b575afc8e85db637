// The released form of a setup, in which each setting is the text of its flag. Only the edges of the product know it.
import * as v from "valibot";
import {
  type Finding,
  formatPath,
  type Locate,
  locateAll,
  type Message,
  quote,
  suggest,
  textOfPlace,
} from "../../instance/message.ts";
import { partsSchema } from "../parts.ts";
import { inSetup } from "../places.ts";
import { isSettingKey, SETTING_KEYS, type SettingKey, settingOf, SETTINGS } from "../settings.ts";
import { entriesOf, inForce, type Misspelt, type Setup, type Statement } from "../setup.ts";
import { choiceOf } from "../text.ts";
import { NO_TABLE, type Vocabulary } from "../vocabulary.ts";
import { printEntry } from "./printing.ts";

const TEXT = "Use text in double quotes";

const texts = v.optional(v.array(v.string(TEXT), "Use a list in square brackets"));

const GIVEN = {
  one: v.optional(v.string(TEXT)),
  many: texts,
  sequence: texts,
  tick: v.optional(v.boolean("Use true or false")),
};

/** A release took one `after` only, so a program may still give it without brackets. */
const textOrTexts = v.optional(v.union([v.string(), v.array(v.string())], "Use a list of texts in square brackets"));

type Flags = { [Key in SettingKey]: (typeof GIVEN)[(typeof SETTINGS)[Key]["kind"]] };

const flags = Object.fromEntries(SETTING_KEYS.map((key) => [key, GIVEN[settingOf(key).kind]])) as Flags;

export const readOptionsSchema = v.object({ ...flags, after: textOrTexts, ...partsSchema.entries });

/** How to read a file, in the words of the command line's flags: `limit` holds "COLUMN=AMOUNT", and so on. */
export type ReadOptions = v.InferOutput<typeof readOptionsSchema>;

/** What these options say. */
export function statementOf(options: ReadOptions): Statement {
  return (vocabulary) => {
    const misspelt: Misspelt[] = [];
    const settings = Object.entries(options).map(([key, given]): [string, unknown] => {
      if (!isSettingKey(key) || given === undefined) return [key, given];
      const { kind, syntax } = settingOf(key);
      if (!syntax) return [key, given];
      const entries = ([given].flat() as string[]).flatMap((text) => {
        const entry = syntax.parse(text, vocabulary);
        if (entry === undefined) misspelt.push({ setting: key, text });
        return entry === undefined ? [] : [entry];
      });
      return [key, kind === "one" ? entries[0] : kind === "sequence" ? entries.flat() : entries];
    });
    return { ...Object.fromEntries(settings), ...(misspelt.length > 0 && { misspelt }) };
  };
}

/** A later export may lack this one's words, and may have decimal commas. */
const UNKNOWN_TABLE: Vocabulary = { ...NO_TABLE, mark: "," };

/** The options that say this setup: to the table with this vocabulary, and to an export that lacks its words. */
export function optionsOf(given: Setup, vocabulary: Vocabulary = NO_TABLE): ReadOptions {
  const { misspelt = [], ...setup } = inForce(given);
  const options: Record<string, unknown> = { ...setup };
  if (setup.resources) options.resources = setup.resources.map(({ guessed: _guessed, ...fields }) => fields);
  for (const key of SETTING_KEYS) {
    const { kind } = settingOf(key);
    const printed = [
      ...entriesOf(setup, key).map((entry) => printEntry(key, entry, vocabulary, UNKNOWN_TABLE)),
      ...misspelt.flatMap(({ setting, text }) => (setting === key ? text : [])),
    ];
    if (kind !== "tick" && printed.length > 0) options[key] = kind === "one" ? printed[0] : printed;
  }
  return options;
}

/** `statement` is there exactly when `errors` is empty. */
export interface CheckedOptions {
  statement?: Statement;
  errors: Message[];
}

const KEYS = Object.keys(readOptionsSchema.entries);

/** Checks the options that a program gives. It may have others of its own among them, which are ignored. */
export function checkOptions(options: ReadOptions): CheckedOptions {
  const known = Object.entries(options).filter(
    ([key, value]) => value !== undefined && value !== null && KEYS.includes(choiceOf(key, KEYS)),
  );
  return checkSetupFile(Object.fromEntries(known), formatPath);
}

/** A key may be spelt as its flag is, and a list of one may go without its brackets. */
export function checkSetupFile(data: unknown, locate: Locate): CheckedOptions {
  const refuse = (findings: Finding[]): CheckedOptions => ({
    errors: locateAll(
      findings.map((finding) => ({ ...finding, code: "setupFile" })),
      (path) => inSetup(textOfPlace(locate(path))),
    ),
  });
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
  if (!parsed.success || findings.length > 0) return refuse(findings);
  return { statement: statementOf(parsed.output), errors: [] };
}
