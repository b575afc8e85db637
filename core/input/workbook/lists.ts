import { quote, suggest } from "../../instance/message.ts";
import { RANGE_ADVICE, rangeIn } from "../../setup/numbers.ts";
import { keyword } from "../../setup/text.ts";
import { emptyNotes, type Notes } from "../notes.ts";
import { columnOfMeasure, type Entry, type Measures } from "../projects/measures.ts";
import { placeOf, type Row, type Sheet } from "../sheet.ts";
import { amountColumns } from "../table/amounts.ts";
import { Table } from "../table/table.ts";
import { flagAt } from "../table/yes-no.ts";

/** How to read a column. A bound is a number or a percentage; the plurals may also be a list by period. */
export type Field = "number" | "numbers" | "bound" | "bounds" | "flag" | "range" | ((text: string) => unknown);

/** A column that holds one member of an entry's key, such as one resource among its `costs`. */
export interface Member {
  key: string;
  inner: string;
  field: Field;
  /** The title that the column should have, and the one that has it. */
  title: string;
  column: number | undefined;
}

const ALIASES: Record<string, string[]> = { max: ["limit", "maximum"], min: ["minimum"] };
const FOR_PEOPLE = ["note", "notes", "comment", "comments"];

/** A column for each objective or resource. */
export function measureMembers(
  table: Table,
  measures: Measures,
  kind: keyof Measures,
  key: string,
  field: Field,
): Member[] {
  return measures[kind].map(({ fields }) => ({
    key,
    inner: String(fields.id),
    title: String(fields.id),
    field,
    column: columnOfMeasure(table, kind, fields),
  }));
}

/** Reads a sheet with one entry a row. */
export function readList(
  sheet: Sheet | undefined,
  fields: Record<string, Field>,
  notes: Notes,
  membersOf: (table: Table) => Member[] = () => [],
): Entry[] {
  if (!sheet || sheet.rows.length === 0) return [];
  const keys = Object.keys(fields);
  const table = new Table(sheet, keys, notes);
  const columns = new Map(keys.map((key) => [key, table.find(key, ...(ALIASES[key] ?? []))]));
  const members = membersOf(table);
  const used = [...columns.values(), ...members.map(({ column }) => column)];
  table.titles.forEach((title, column) => {
    if (!title || used.includes(column) || FOR_PEOPLE.includes(keyword(title))) return;
    const advice = suggest(title, [...keys, ...members.map((member) => member.title), "notes"]);
    table.error(table.header, column, `Unknown column ${quote(title)}. ${advice}`);
  });

  const numbersAt = amountColumns(table, table.rows);
  function valueAt(row: Row, column: number, field: Field): unknown {
    if (typeof field === "function") return field(table.text(row, column) ?? "");
    if (field === "flag") return flagAt(table, row, column);
    if (field === "range") {
      const text = table.text(row, column) ?? "";
      return rangeIn(text, notes) ?? table.error(row, column, `${quote(text)} is no range. ${RANGE_ADVICE}`);
    }
    if (field === "number") return numbersAt(column).read(row)?.value;
    if (field === "numbers") return numbersAt(column).readList(row);
    return field === "bound" ? numbersAt(column).readBound(row) : numbersAt(column).readBounds(row);
  }
  function isEntry(row: Row): boolean {
    if (table.titles.every((title, at) => keyword(row.cells[at]?.text) === keyword(title)))
      return table.skip(row, "it repeats the header");
    return used.some((column) => column !== undefined && row.cells[column]) || table.skip(row, "it is only a note");
  }
  return table.rows.filter(isEntry).map((row) => {
    const entry: Record<string, unknown> = {};
    for (const [key, column = -1] of columns) if (row.cells[column]) entry[key] = valueAt(row, column, fields[key]);
    for (const { key, inner, field, column = -1 } of members)
      if (row.cells[column]) entry[key] = { ...(entry[key] as object), [inner]: valueAt(row, column, field) };
    const place: Entry["place"] = ([key, inner]) =>
      table.place(
        row,
        columns.get(String(key)) ?? members.find((each) => each.key === key && each.inner === String(inner))?.column,
      );
    return { fields: entry, place };
  });
}

/** The same for a sheet that may not be meant for us. One whose header does not fit is passed over, with the reason. */
export function readListIfOurs(
  sheet: Sheet | undefined,
  fields: Record<string, Field>,
  notes: Notes,
  membersOf?: (table: Table) => Member[],
): Entry[] {
  if (!sheet || sheet.rows.length === 0) return [];
  const trial = emptyNotes();
  const { titles } = new Table(sheet, Object.keys(fields), trial);
  const header = { number: 1, cells: titles.map((text) => (text ? { text } : undefined)) };
  const [first] = Object.keys(fields);
  const hasId = titles.some((title) => keyword(title) === first);
  if (hasId) readList({ rows: [header] }, fields, trial, membersOf);
  const isBare = titles.every((title) => ["", first, "name", ...FOR_PEOPLE].includes(keyword(title)));
  const reason =
    hasId && !isBare
      ? trial.errors[0]?.message
      : `It needs a column ${quote(first)}, and columns for what each row sets.`;
  if (reason === undefined) return readList(sheet, fields, notes, membersOf);
  notes.warnings.push({ message: `This sheet was not read. ${reason}`, where: placeOf(sheet) });
  return [];
}
