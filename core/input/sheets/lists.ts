import { quote, suggest } from "../../instance/message.ts";
import { keyword, type Row, type Sheet } from "../sheet.ts";
import { amountColumns } from "./amounts.ts";
import { columnOfMeasure, type Entry, type Measures } from "./measures.ts";
import type { Notes } from "./notes.ts";
import { Table } from "./table.ts";

/** How to read one column of a list: as a number, as a number or percentage, or as text through a function. */
export type Field = "number" | "bound" | ((text: string, row: Record<string, unknown>) => unknown);

const ALIASES: Record<string, string[]> = { max: ["limit", "maximum"], min: ["minimum"] };
const FOR_PEOPLE = ["note", "notes", "comment", "comments"];

/** Reads a sheet with one entry a row. With `measures`, further columns hold values and costs. */
export function readList(
  sheet: Sheet | undefined,
  fields: Record<string, Field>,
  notes: Notes,
  measures?: Measures,
): Entry[] {
  if (!sheet || sheet.rows.length === 0) return [];
  const keys = Object.keys(fields);
  const table = new Table(sheet, keys, notes);
  const columns = new Map(keys.map((key) => [key, table.find(key, ...(ALIASES[key] ?? []))]));
  const amounts = (["objectives", "resources"] as const).flatMap((kind) =>
    (measures?.[kind] ?? []).map(({ fields: measure }) => ({
      key: kind === "objectives" ? "values" : "costs",
      id: String(measure.id),
      column: columnOfMeasure(table, kind, measure),
    })),
  );
  const used = [...columns.values(), ...amounts.map(({ column }) => column)];
  table.titles.forEach((title, column) => {
    if (!title || used.includes(column) || FOR_PEOPLE.includes(keyword(title))) return;
    table.error(
      table.header,
      column,
      `Unknown column ${quote(title)}. ${suggest(title, [...keys, ...amounts.map(({ id }) => id), "notes"])}`,
    );
  });

  const numbersAt = amountColumns(table, table.rows);
  const repeatsHeader = ({ cells }: Row): boolean =>
    table.titles.every((title, at) => keyword(cells[at]?.text) === keyword(title));
  const isEntry = (row: Row): boolean =>
    repeatsHeader(row)
      ? table.skip(row, "it repeats the header")
      : used.some((column) => column !== undefined && row.cells[column]) || table.skip(row, "it is only a note");
  return table.rows.filter(isEntry).map((row) => {
    const entry: Record<string, unknown> = {};
    for (const [key, column] of columns) {
      const field = fields[key];
      if (column === undefined || !row.cells[column]) continue;
      if (typeof field === "function") entry[key] = field(table.text(row, column) ?? "", entry);
      else entry[key] = field === "bound" ? numbersAt(column).readBound(row) : numbersAt(column).read(row)?.value;
    }
    for (const { key, id, column } of amounts) {
      const amount = column === undefined ? undefined : numbersAt(column).read(row);
      if (amount) entry[key] = { ...(entry[key] as object), [id]: amount.value };
    }
    const place: Entry["place"] = ([key, inner]) =>
      table.place(
        row,
        columns.get(String(key)) ?? amounts.find((each) => each.key === key && each.id === inner)?.column,
      );
    return { fields: entry, place };
  });
}

/** A cell's list of ids: one a line, or else between semicolons, or else between commas. A lone id may hold either. */
export function splitList(text: string, isId: (text: string) => boolean): string[] {
  const between = (part: string, marks: RegExp[]): string[] => {
    const mark = isId(part) ? undefined : marks.find((each) => each.test(part));
    return mark ? part.split(mark).flatMap((piece) => (piece.trim() ? between(piece.trim(), marks) : [])) : [part];
  };
  return between(text, [/[\r\n]+/, /[;；]/, /[,，、]/]);
}
