import { distance } from "fastest-levenshtein";
import { quote } from "../../instance/message.ts";
import { folded, keyword, type Row } from "../sheet.ts";
import { STATUSES } from "../spelling.ts";
import { isNumber, type Table } from "./table.ts";

export function flagAt(table: Table, row: Row, column: number | undefined): boolean | undefined {
  const text = table.text(row, column);
  if (text === undefined) return undefined;
  if (/^(yes|y|true|1|x|✓|✔|ja|oui|wahr|vrai|是)$/.test(folded(text))) return true;
  if (!/^(no|n|false|0|-|nein|non|falsch|faux|否)$/.test(folded(text)))
    table.error(row, column, `${quote(text)} is neither yes nor no. Write one of those, or leave it blank.`);
  return false;
}

/** An export's own Status column, with words such as "In design", is not ours. A misspelling of ours still is. */
export function holdsStatuses(rows: Row[], column: number): boolean {
  const words = new Set(rows.map(({ cells }) => keyword(cells[column]?.text).slice(0, 30)).filter(Boolean));
  return words.size === 0 || [...words].some((word) => STATUSES.some((status) => distance(word, status) <= 2));
}

export function looksLikeGroups(rows: Row[], column: number): boolean {
  const cells = rows.flatMap((row) => row.cells[column] ?? []);
  const kinds = new Set(cells.map(({ text }) => folded(text))).size;
  const repeats = kinds < cells.length && (cells.length <= 20 || kinds <= cells.length / 2);
  return (
    repeats &&
    cells.slice(0, 200).filter(isNumber).length < Math.min(200, cells.length) / 2 &&
    !cells.some(({ fault }) => fault)
  );
}
