import type { Reading } from "../../instance/validate.ts";
import type { Cell, Row } from "../sheet.ts";
import type { Table } from "./table.ts";

/** For each role, its columns. */
export type Roles = Record<string, (number | undefined)[]>;

/** Says what each column was taken for. A column that the instance does not `repeat` keeps its cells, for the results. */
export function describeColumns(
  table: Table,
  roles: Roles,
  projects: Row[][],
  repeat: (column: number) => boolean,
): Reading["columns"] {
  const width = projects.reduce((most, [{ cells }]) => Math.max(most, cells.length), table.titles.length);
  return Array.from({ length: width }, (_, column) => column).flatMap((column) => {
    const role = Object.keys(roles).filter((each) => roles[each].includes(column));
    const cells = repeat(column)
      ? undefined
      : projects.map((lines) => valueOf(lines.flatMap((row) => row.cells[column] ?? [])));
    if (!table.titles[column] && role.length === 0 && !cells?.some((cell) => cell !== null)) return [];
    const name = table.titles[column] || table.label(column);
    table.notes.survey?.roles.set(column, role);
    return { name, role: role.join(" and ") || "not used", ...(cells && { cells }) };
  });
}

/** A number stays one unless that would change how it looks, as it would "007". */
function valueOf(cells: Cell[]): string | number | null {
  const text = cells.length < 2 ? cells[0]?.text : [...new Set(cells.map((cell) => cell.text))].join("; ");
  if (text === undefined) return null;
  return text.length < 17 && Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}
