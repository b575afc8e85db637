import { quote } from "../../instance/message.ts";
import { filledCells, keyword, type Row, type Sheet } from "../sheet.ts";
import { isNumber } from "./cells.ts";
import type { Table } from "./table.ts";

export const THRESHOLDS: string[] = ["indifference", "preference", "veto"];
const DESCRIBING = ["limit", "weight", "goal", ...THRESHOLDS, "unit", "decimal"];

/** The column that holds words such as "limit": the table's first, unless they plainly stand in another. */
export function labelColumnOf({ rows }: Sheet): number {
  let first = Infinity;
  for (const row of rows) {
    const cells = filledCells(row);
    if (cells.length < 2) continue;
    const label = cells.length <= 33 ? cells.find(({ text }) => /^(limit|weight):?$/i.test(text)) : undefined;
    if (label && cells.every((cell) => cell === label || isNumber(cell))) return row.cells.indexOf(label);
    first = Math.min(first, row.cells.findIndex(Boolean));
  }
  return first;
}

/** Which kind of describing row this is, if any. */
export function describingKind(row: Row, firstColumn: number): string | undefined {
  const kind = keyword(row.cells[firstColumn]?.text);
  return DESCRIBING.includes(kind) ? kind : undefined;
}

/** The describing rows by kind. */
export function describingRows(table: Table, firstColumn: number): Map<string, Row> {
  const found = new Map<string, Row>();
  for (const row of table.rows) {
    const kind = describingKind(row, firstColumn);
    if (kind && found.has(kind))
      table.error(
        row,
        firstColumn,
        `This is a second ${quote(kind)} row. Keep one; if this is a project, give it another id.`,
      );
    else if (kind) found.set(kind, row);
  }
  return found;
}
