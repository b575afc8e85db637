import { listOf, plural, quote, suggest } from "../../instance/message.ts";
import { flagOf, type ReadOptions } from "../../setup/options.ts";
import { folded } from "../../setup/text.ts";
import { Refusal } from "../refusal.ts";
import { columnLetters, parseAddress } from "../sheet.ts";
import type { Table } from "./table.ts";

/** What a flag may name in place of a column, unless the table has one of that name. */
export const COUNT = "count";
export const ROW_NUMBERS = "row";

const MOST_LISTED = 60;

export function isCount(table: Table, name: string): boolean {
  return folded(name) === COUNT && table.find(name) === undefined;
}

/** The column that a flag names: by its title, its letter, or a part of its title that no other has. */
export function columnOfFlag(table: Table, name: string, where: string): number {
  const exact = table.find(name) ?? byLetter(table, name.trim());
  if (exact !== undefined) return exact;
  const wanted = wordsOf(name);
  const having = (test: (title: string) => boolean): number[] =>
    table.distinct([...table.titles.keys()].filter((column) => wanted.trim() && test(table.titles[column])));
  const anywhere = having((title) => wordsOf(title).replaceAll(" ", "").includes(wanted.replaceAll(" ", "")));
  const asWords = having((title) => wordsOf(title).includes(wanted));
  const [column, other] = asWords.length > 0 ? asWords : anywhere;
  // What stands in brackets only qualifies a title: "Loan (without grant)" is not the grant.
  const isOutside = (title: string): boolean =>
    /[([]/.test(name) ||
    wordsOf(title.replace(/\([^()]*\)|\[[^[\]]*\]/g, " "))
      .replaceAll(" ", "")
      .includes(wanted.replaceAll(" ", ""));
  if (column !== undefined && other === undefined && isOutside(table.titles[column])) {
    const message = `${quote(name)} was taken for the column ${quote(table.titles[column])}.`;
    if (asWords.length === 0) table.notes.warnings.push({ message, where });
    return column;
  }
  const guess = suggest(name, table.titles.filter(Boolean));
  const advice =
    anywhere.length > 0
      ? `Did you mean ${listOf(
          anywhere.map((at) => described(table, at)),
          MOST_LISTED,
          "or",
        )}? Give the whole title, or the letter.`
      : guess.startsWith("Did you mean")
        ? guess
        : listColumns(table);
  throw new Refusal({ message: `There is no column ${quote(name)} in row ${table.header.number}. ${advice}`, where });
}

/** What a flag can call the column without doubt. */
export function flagNameOf(table: Table, column: number): string {
  const title = table.titles[column];
  const [only, other] = table.distinct(title ? table.findAll(title) : []);
  return only === column && other === undefined ? title : columnLetters(column);
}

export function listColumns(table: Table): string {
  const titled = [...table.titles.keys()].filter((column) => table.titles[column]);
  const isFilled = (column: number): boolean => table.rows.some(({ cells }) => cells[column]);
  const shown = (titled.length > MOST_LISTED ? titled.filter(isFilled) : titled).slice(0, MOST_LISTED);
  const more = titled.length - shown.length;
  const rest = more > 0 ? `, and ${plural(more, "more", "more")} that "outrank check" lists` : "";
  return `The columns are ${shown.map((column) => described(table, column)).join(", ")}${rest}.`;
}

/** The column titles that the flags may be naming, with or without their amounts. */
export function flaggedTitles({
  id,
  name,
  merge,
  limit = [],
  maximize = [],
  minimize = [],
  rank = [],
  atLeast = [],
  atMost = [],
}: ReadOptions): string[] {
  return [...limit, ...maximize, ...minimize, ...rank, ...atLeast, ...atMost]
    .flatMap((given) => [given, given.replace(/=[^=]*$/, "")])
    .concat(id ?? [], name ?? [], merge ?? [])
    .filter((title) => !/^[A-Z]$/.test(title));
}

function described(table: Table, column: number): string {
  return `${quote(table.titles[column])} (${columnLetters(column)})`;
}

function byLetter(table: Table, name: string): number | undefined {
  const column = /^[A-Z]{1,3}$/.test(name) ? parseAddress(name).column : Infinity;
  return column < table.titles.length || table.rows.some(({ cells }) => cells[column]) ? column : undefined;
}

/** In lower case, with one space around each word. */
export function wordsOf(text: string): string {
  const spaced = text.normalize("NFKC").replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\d)(?=\p{Lo})|(?<=\p{Lo})(?=\d)/gu, " ");
  return ` ${spaced
    .toLowerCase()
    .replace(/[^\p{L}\p{N}#%]+/gu, " ")
    .trim()} `;
}

/** The column under one of our own titles, unless it is a measure. Of twins that differ it is the first. */
export function knownColumn(table: Table, taken: number[], ...titles: string[]): number | undefined {
  const [column, twin] = table.distinct(table.findAll(...titles)).filter((each) => !taken.includes(each));
  if (twin !== undefined)
    table.warn(table.header, twin, `An earlier column is called ${quote(titles[0])} too, and was taken.`);
  return column;
}

/** The same for a flag that takes every column of a title, since a tracker repeats one for each label or link. */
export function columnsOfFlag(table: Table, name: string, where: string): number[] {
  const titled = table.findAll(name);
  if (titled.length > 0) return titled;
  const wanted = wordsOf(name);
  const [title, other] = new Set(table.titles.filter((each) => wanted.trim() && wordsOf(each).includes(wanted)));
  const twins = title !== undefined && other === undefined && !/^[A-Z]{1,3}$/.test(name) ? table.findAll(title) : [];
  return twins.length > 1 ? twins : [columnOfFlag(table, name, where)];
}

/** A pattern for any of these words, as `wordsOf` spaces them. */
export function anyWord(list: string): RegExp {
  return new RegExp(` (?:${list}) `, "u");
}

/** The column that a flag of one column names, if it was given. */
export function flaggedColumn(
  table: Table,
  key: "merge" | "byPeriod" | "option" | "earliest" | "latest" | "duration" | "lag" | "chance",
  options: ReadOptions,
): number | undefined {
  const given = options[key];
  return given === undefined ? undefined : columnOfFlag(table, given, `--${flagOf(key)} ${given}`);
}
