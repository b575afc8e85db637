import writeExcelFile, { type Cell } from "write-excel-file/universal";
import type { Grid, Value } from "./grid.ts";

const LONGEST_CELL = 32_767;
const MOST_PLACES_SHOWN = 4;

/** Text is stored as text, so a name such as =1+1 never becomes a formula. */
export async function toXlsx(grids: Grid[]): Promise<Uint8Array> {
  const sheets = grids.map(({ name, rows, isProse }) => {
    const cellOf = (value: Value, row: number): Cell => {
      if (typeof value !== "string") return value === undefined ? null : numberCell(value);
      // Excel reads _x000D_ as an escape, so a literal one has its underscore escaped.
      const text = value.slice(0, LONGEST_CELL).replace(/_(?=x[\da-fA-F]{4}_)/g, "_x005F_");
      if (isProse) return { value: text, wrap: true, ...(!text.endsWith(".") && { fontWeight: "bold" }) };
      return row === 0 ? { value: text, fontWeight: "bold", backgroundColor: "#E9F1FA" } : text;
    };
    const widthOf = (column: number): number =>
      Math.max(...rows.slice(0, 200).map((row) => String(row[column] ?? "").length));
    const columns = rows[0].map((_, column) => ({
      width: isProse ? 110 : Math.min(70, Math.max(9, widthOf(column) + 2)),
    }));
    return {
      sheet: name,
      data: rows.map((row, at) => row.map((value) => cellOf(value, at))),
      columns,
      stickyRowsCount: isProse ? undefined : 1,
    };
  });
  return new Uint8Array(await (await writeExcelFile(sheets).toBlob()).arrayBuffer());
}

/** A figure that was worked out keeps all its digits, so that sums come out, and shows only a few. */
function numberCell(value: number): Cell {
  if (Number(value.toFixed(MOST_PLACES_SHOWN)) === value || Math.abs(value) < 0.001) return value;
  return { value, type: Number, format: Math.abs(value) < 1 ? "0.00###" : "0.00" };
}
