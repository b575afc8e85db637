import type { PreviewColumn } from "../../../core/input/preview.ts";
import type { ReadOptions } from "../../../core/setup/options.ts";
import { folded } from "../../../core/setup/text.ts";
import type { Choices } from "../controls/Choice.tsx";

/** The page keeps what the user says in the command line's own flags, so a saved setup needs no translating. */
export type ListFlag =
  | {
      [Key in keyof ReadOptions]-?: ReadOptions[Key] extends string[] | undefined ? Key : never;
    }[keyof ReadOptions]
  | "after";

/** A release took one `after` only, so a setup may give it without brackets. */
export function textsOf(options: ReadOptions, flag: ListFlag): string[] {
  return [options[flag] ?? []].flat();
}

/** One entry of a flag, such as "Cost=900". `column` is absent for `count`, and for a run of years. */
export interface Flagged {
  flag: ListFlag;
  at: number;
  name: string;
  column?: PreviewColumn;
  sign: string;
  rest: string;
}

function titled(columns: PreviewColumn[], name: string): PreviewColumn | undefined {
  const isIt = ({ title, flagName }: PreviewColumn): boolean => flagName === name || folded(title) === folded(name);
  return columns.find(isIt) ?? columns.find(({ letter }) => letter === name);
}

/** A setup that was written by hand may name a column by a part of its title. */
export function columnNamed(columns: PreviewColumn[], name: string): PreviewColumn | undefined {
  const [only, other] = columns.filter(({ title }) => folded(title).includes(folded(name)));
  return titled(columns, name) ?? (other || name === "count" ? undefined : only);
}

/** A title may itself hold "=", so the sign is the first that follows a whole title. */
export function entriesOf(options: ReadOptions, columns: PreviewColumn[], ...flags: ListFlag[]): Flagged[] {
  return flags.flatMap((flag) =>
    textsOf(options, flag).map((given, at) => {
      const signs = [...given.matchAll(flag === "share" ? /[:=]|$/g : /!=|[<>]=?|=|$/g)];
      const { 0: sign, index } = signs.find((each) => titled(columns, given.slice(0, each.index))) ?? signs[0];
      const name = given.slice(0, index);
      return { flag, at, name, column: columnNamed(columns, name), sign, rest: given.slice(index + sign.length) };
    }),
  );
}

export function added(options: ReadOptions, flag: ListFlag, text: string): ReadOptions {
  return { ...options, [flag]: [...textsOf(options, flag), text] };
}

export function replaced(options: ReadOptions, { flag, at }: Flagged, text: string): ReadOptions {
  return { ...options, [flag]: textsOf(options, flag).with(at, text) };
}

export function removed(options: ReadOptions, ...entries: Flagged[]): ReadOptions {
  const rest = (flag: ListFlag): string[] =>
    textsOf(options, flag).filter((_, at) => !entries.some((entry) => entry.flag === flag && entry.at === at));
  return { ...options, ...Object.fromEntries(entries.map(({ flag }) => [flag, rest(flag)])) };
}

export function titleOf({ name, column }: Pick<Flagged, "name" | "column">): string {
  if (column) return column.title || `Column ${column.letter}`;
  return name === "count" ? "Number of projects" : name;
}

/** Whether an entry is what declares the objective or the resource with this id. */
export function declares({ name, column }: Pick<Flagged, "name" | "column">, id: string): boolean {
  const ids = column ? [column.title, `${column.title} (${column.letter})`, `Column ${column.letter}`] : [name];
  return ids.some((each) => folded(each) === folded(id));
}

export function columnChoices(columns: PreviewColumn[]): Choices<PreviewColumn> {
  return columns.flatMap((column) => (column.kind === "empty" ? [] : [[column, titleOf({ name: "", column })]]));
}
