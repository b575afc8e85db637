import { flagOf, FLAGS, type ReadOptions } from "./options.ts";

/** A word as a shell needs it. Double quotes work on Windows too, so they come first. */
export function shellWord(text: string): string {
  if (/^[\w.,:=/@+-]+$/.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", String.raw`'\''`)}'` : `"${text}"`;
}

/** The flags that say what these options say. */
export function flagsInWords(options: ReadOptions): string {
  return Object.entries(options)
    .filter(([key]) => Object.hasOwn(FLAGS, key))
    .flatMap(([key, given]) =>
      [given].flat().flatMap((value) => {
        if (typeof value !== "string") return value ? `--${flagOf(key)}` : [];
        return `--${flagOf(key)}${value.startsWith("-") ? "=" : " "}${shellWord(value)}`;
      }),
    )
    .join(" ");
}

/** Each flag that takes a list, as messages name it: "--limit cost=900". */
export function listedFlags(options: ReadOptions): string[] {
  return Object.entries(options).flatMap(([key, given]) =>
    Array.isArray(given)
      ? given.flatMap((value) => (typeof value === "string" ? `--${flagOf(key)} ${value}` : []))
      : [],
  );
}
