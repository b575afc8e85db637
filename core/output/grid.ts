import type { Cell } from "write-excel-file/universal";

export type Value = string | number | undefined;

/** A sheet to write. Its first row is the header. */
export interface Grid {
  name: string;
  rows: Value[][];
  /** A page of prose: one wide column that wraps. */
  isProse?: boolean;
}

const LONGEST_CELL = 32_767;

/** Text is stored as text, so a name such as =1+1 never becomes a formula. */
export async function toXlsx(grids: Grid[]): Promise<Uint8Array> {
  const sheets = grids.map(({ name, rows, isProse }) => {
    const cellOf = (value: Value, row: number): Cell => {
      if (typeof value !== "string") return value ?? null;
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
  const { default: writeExcelFile } = await import("write-excel-file/universal");
  return new Uint8Array(await (await writeExcelFile(sheets).toBlob()).arrayBuffer());
}

/** With a byte-order mark, which Excel needs to see UTF-8. Text that a spreadsheet would run gets an apostrophe first. */
export function toCsv({ rows }: Grid): string {
  const field = (value: Value): string => {
    if (typeof value !== "string") return String(value ?? "");
    const inert = /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(value) ? `'${value}` : value;
    return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  return `\uFEFF${rows.map((row) => row.map(field).join(",")).join("\r\n")}\r\n`;
}

/** A value of an instance as its cell. Amounts by period have semicolons between them, and a lone one has one after it. */
export function valueOf(value: unknown): Value {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (!Array.isArray(value)) return value === null ? "none" : (value as Value);
  if (typeof value[0] === "number") return value.length > 1 ? value.join("; ") : `${value[0]};`;
  return value.join(value.some((item) => /[,;，；、]/.test(String(item))) ? "\n" : ", ");
}
