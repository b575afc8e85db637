import { parseArgs, type ParseArgsConfig } from "node:util";
import { suggest } from "../core/instance/message.ts";
import { statementOf } from "../core/setup/flags/options.ts";
import { flagOf } from "../core/setup/flags/printing.ts";
import { SETTING_KEYS, settingOf } from "../core/setup/settings.ts";
import type { Statement } from "../core/setup/setup.ts";
import { UsageError } from "./terminal.ts";

type Options = NonNullable<ParseArgsConfig["options"]>;
export type Flags<Given extends Options> = ReturnType<typeof parseArgs<{ options: Given }>>["values"];

/** The flags of every command that reads an instance. */
export const READ_FLAGS = {
  ...Object.fromEntries(
    SETTING_KEYS.map((key) => {
      const { kind } = settingOf(key);
      return [
        flagOf(key),
        { type: kind === "tick" ? "boolean" : "string", multiple: kind === "many" || kind === "sequence" },
      ];
    }),
  ),
  setup: { type: "string" },
  "save-setup": { type: "string" },
} as const;

/** What the reading flags among a command's say. */
export function statementIn(flags: Record<string, unknown>): Statement {
  // They keep the order of their declarations, so that the order of the flags decides nothing.
  const given = SETTING_KEYS.flatMap((key) => (flagOf(key) in flags ? [[key, flags[flagOf(key)]]] : []));
  return statementOf(Object.fromEntries(given));
}

/** Parses a command that takes one file or name. With a `fallback`, that may be left out. */
export function parseCommand<const Given extends Options>(
  words: string[],
  options: Given,
  fallback?: string,
): { target: string; flags: Flags<Given> } {
  const { files, flags } = parseWords(words, options);
  const [target = fallback, ...more] = files;
  if (target === undefined) throw new UsageError("Name the file to use. See outrank --help.");
  if (more.length > 0) throw new UsageError(`Give one file, not ${more.length + 1}. Put a name with spaces in quotes.`);
  return { target, flags };
}

export function parseWords<const Given extends Options>(
  words: string[],
  options: Given,
): { files: string[]; flags: Flags<Given> } {
  const given = new Map<string, string | undefined>();
  for (const token of parseArgs({ args: words, options, strict: false, tokens: true }).tokens) {
    if (token.kind !== "option") continue;
    const { name, value } = token;
    const earlier = given.get(name) ?? value;
    // The parser would keep the last, and drop the other without a word.
    if (Object.hasOwn(READ_FLAGS, name) && Object.hasOwn(options, name) && !options[name].multiple && earlier !== value)
      throw new UsageError(`--${name} is given twice, as "${earlier}" and as "${value}". It takes one, so keep one.`);
    given.set(name, value);
    if (Object.hasOwn(options, name)) continue;
    const known = Object.keys(options).map((name) => `--${name}`);
    throw new UsageError(`There is no option ${token.rawName}. ${suggest(token.rawName, known)}`);
  }
  try {
    const { positionals, values } = parseArgs({ args: words, options, allowPositionals: true });
    return { files: positionals, flags: values };
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

export function wholeNumber(flag: string, given: string | undefined, min: number, max: number): number | undefined {
  if (given === undefined) return undefined;
  if (/^\d+$/.test(given) && Number(given) >= min && Number(given) <= max) return Number(given);
  throw new UsageError(`--${flag} takes a whole number from ${min} to ${max}, not "${given}".`);
}

export function oneOf<Choice extends string>(
  flag: string,
  given: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  const choice = choices.find((each) => each === given);
  if (given === undefined || choice) return choice;
  throw new UsageError(`--${flag} cannot be "${given}". ${suggest(given, choices)}`);
}
