export type Value = string | number | undefined;

/** A sheet to write. Its first row is the header. */
export interface Grid {
  name: string;
  rows: Value[][];
  /** A page of prose: one wide column that wraps. */
  isProse?: boolean;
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
