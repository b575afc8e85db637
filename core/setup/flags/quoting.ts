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
  /** Whether a part is a whole title. A name in quotes ends with them. */
  isTitle: (part: string) => boolean;
}

/** Hides what is quoted from whoever splits the value. Quotes that a title has, or a cell of the flag's column, are only text. */
export function masked(given: string, { mentions, isTitle }: Vocabulary): Masked {
  const hidden: string[] = [];
  const names = [...given.matchAll(/[=:<>!]|$/g)].slice(0, MOST_SIGNS).map(({ index }) => given.slice(0, index));
  const text = given.replace(QUOTED, (all, inQuotes: string) =>
    names.some((name) => mentions(name, inQuotes))
      ? all
      : `\uE000${hidden.push(inQuotes.slice(1, -1).replaceAll('""', '"')) - 1}\uE001`,
  );
  const restore = (part: string): string => part.replace(MASK, (all, at: string) => hidden[Number(at)] ?? all);
  const isQuoted = (part: string): boolean => part.search(MASK) >= 0;
  const isOneName = (part: string): boolean => part.match(MASK)?.[0] === part;
  return { text, restore, isQuoted, isTitle: (part) => (isQuoted(part) ? isOneName(part) : isTitle(part)) };
}

export function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
