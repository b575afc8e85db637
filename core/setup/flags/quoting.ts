import type { Vocabulary } from "../vocabulary.ts";

/** Where a name or a value may stand in a flag, in double quotes. Two quotes within it are one, as in CSV. */
const QUOTED = /(?<=^|[=:,+]| of )\s*("(?:[^"]|"")*")(?=\s*(?:$|[=:,+<>!]))/g;

/** Stands for a quoted text while the rest is split. These characters are for private use, so no title has them. */
const MASK = /\uE000(\d+)\uE001/g;

/** The name of a flag's column is looked for before this many of its signs. */
const MOST_SIGNS = 5;

export interface Masked {
  /** The flag's value, with no sign left in what was quoted. */
  text: string;
  /** A part of that text as the user meant it. */
  restore: (part: string) => string;
  isQuoted: (part: string) => boolean;
}

/** Hides what is quoted from whoever splits the value. Quotes that a title has, or a cell of the flag's column, are only text. */
export function masked(given: string, { mentions }: Vocabulary): Masked {
  const hidden: string[] = [];
  const names = [...given.matchAll(/[=:<>!]|$/g)].slice(0, MOST_SIGNS).map(({ index }) => given.slice(0, index));
  const text = given.replace(QUOTED, (all, inQuotes: string) =>
    names.some((name) => mentions(name, inQuotes))
      ? all
      : `\uE000${hidden.push(inQuotes.slice(1, -1).replaceAll('""', '"')) - 1}\uE001`,
  );
  return {
    text,
    restore: (part) => part.replace(MASK, (all, at: string) => hidden[Number(at)] ?? all),
    isQuoted: (part) => part.search(MASK) >= 0,
  };
}

export function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
