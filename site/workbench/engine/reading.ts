import { preview, type Preview, type PreviewRow } from "../../../core/input/preview.ts";
import type { Previous } from "../../../core/instance/previous.ts";
import type { Setup } from "../../../core/setup/setup.ts";

export type Table = NonNullable<Preview["table"]> & {
  /** Of the whole table, by kind. `rows` holds only those on show. */
  counts: Partial<Record<PreviewRow["kind"], number>>;
  rowCount: number;
};
export type Viewed = Omit<Preview, "table" | "setup"> & { table?: Table };

/** The page draws about this many cells at first, and as many again each time that it is asked for more. */
const CELLS_A_PAGE = 3000;
const MOST_ROWS_A_PAGE = 100;

export async function viewFile(bytes: Uint8Array, setup: Setup, pages: number, previous?: Previous): Promise<Viewed> {
  return shortened(await preview(bytes, () => setup, previous), pages);
}

/** Keeps the table's first rows, and of the later ones the first that have something wrong with them. */
export function shortened(
  { table, sheets, own, checked: { previous: _previous, ...checked } }: Preview,
  pages: number,
): Viewed {
  const rest = { sheets, own, checked };
  if (!table) return rest;
  const most = pages * Math.max(5, Math.min(MOST_ROWS_A_PAGE, Math.floor(CELLS_A_PAGE / table.columns.length)));
  const counts: Table["counts"] = {};
  for (const { kind } of table.rows) counts[kind] = (counts[kind] ?? 0) + 1;
  const [first, later] = [table.rows.slice(0, most), table.rows.slice(most)];
  const last = first.at(-1)?.number ?? 0;
  const troubled = new Set([
    ...table.faults.filter(({ severity }) => severity === "error").map(({ row }) => row),
    ...later.filter(({ kind }) => kind === "incomplete").map(({ number }) => number),
    ...table.faults.map(({ row }) => row),
  ]);
  const shown = new Set([...troubled].filter((row) => row > last).slice(0, most));
  const rows = [...first, ...later.filter(({ number }) => shown.has(number))];
  const faults = table.faults.filter(({ row }) => row <= last || shown.has(row));
  return { ...rest, table: { ...table, rows, faults, counts, rowCount: table.rows.length } };
}
