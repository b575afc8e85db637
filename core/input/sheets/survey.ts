import { LONGEST_LISTS, MOST_PROJECTS } from "../../instance/schema.ts";
import type { ReadOptions } from "../options.ts";
import { Refusal } from "../refusal.ts";
import { filledCells, type Row, type Sheet, tooManyRows } from "../sheet.ts";
import { isNumber } from "./cells.ts";
import { columnOfFlag, flaggedTitles, ROW_NUMBERS } from "./columns.ts";
import { describingKind, describingRows, labelColumnOf } from "./describing.ts";
import type { Notes } from "./notes.ts";
import { type Profile, profileColumns } from "./profile.ts";
import { classifyRows, type Judged } from "./rows.ts";
import { Table } from "./table.ts";

/** The table of projects, with what each of its rows and columns is before any is given a role. */
export interface Survey {
  table: Table;
  /** The column in which words such as "limit" stand, and the rows that they start. */
  labelColumn: number;
  described: Map<string, Row>;
  profiles: Profile[];
  id?: number;
  rows: Judged[];
  /** The projects' rows that the flags leave out, and why. */
  leftOut: Map<Row, "filtered" | "incomplete">;
  /** By column, once they are known. */
  roles: Map<number, string[]>;
}

export function surveyTable(sheet: Sheet, declared: string[], options: ReadOptions, notes: Notes): Survey {
  const labelColumn = labelColumnOf(sheet);
  const isSpecial = (row: Row): boolean => describingKind(row, labelColumn) !== undefined;
  const expected = ["id", "name", ...declared, ...flaggedTitles(options)];
  const table = new Table(sheet, expected, notes, { isSpecial, mayLackHeader: true });
  if (table.header.number === 0)
    table.warn(undefined, undefined, "The table has no header, so its columns go by their letters: A, B and so on.");
  const described = describingRows(table, labelColumn);
  // The validator would say the same, but only after every number had been read.
  const weights = described.get("weight");
  if (weights && filledCells(weights).filter(isNumber).length > LONGEST_LISTS.objectives)
    throw new Refusal({ message: tooManyRows(LONGEST_LISTS.objectives, "objectives"), where: table.place(weights) });
  const body = table.rows.filter((row) => !isSpecial(row));
  const profiles = profileColumns(table.titles, body);
  const id = idColumn(table, options);
  const rows = classifyRows(table, body, profiles, id);
  const tooMany = rows.filter(({ kind }) => kind === "project")[MOST_PROJECTS];
  if (tooMany && !options.where && !options.merge)
    throw new Refusal({ message: tooManyRows(MOST_PROJECTS, "projects"), where: table.place(tooMany.row) });
  notes.columns = table.titles.filter(Boolean).map((name) => ({ name, role: "not used" }));
  return (notes.survey = { table, labelColumn, described, profiles, id, rows, leftOut: new Map(), roles: new Map() });
}

function idColumn(table: Table, { id }: ReadOptions): number | undefined {
  if (id === undefined) return table.distinct(table.findAll("id", "project id"))[0];
  return id === ROW_NUMBERS && table.find(id) === undefined ? undefined : columnOfFlag(table, id, `--id ${id}`);
}

export function projectRowsOf({ rows }: Survey): Row[] {
  return rows.flatMap(({ kind, row }) => (kind === "project" ? row : []));
}
