import { tidy } from "../../setup/text.ts";
import type { Row } from "../sheet.ts";
import type { AmountColumn } from "./amounts.ts";
import { isPlaceholder } from "./cells.ts";
import { ladderOf, wordKey } from "./scales.ts";
import type { Table } from "./table.ts";
import { flagNameOf } from "./titles.ts";

/** Reads a column of words by a common ladder, if it has no scale yet and one fits, and shows the numbers. */
export function useLadder(table: Table, column: number, rows: Row[], amounts: AmountColumn): void {
  const cells = rows.map((row) => row.cells[column]).filter((cell) => cell !== undefined);
  const ladder = amounts.scale ? undefined : ladderOf(cells);
  if (!ladder) return;
  amounts.scale = ladder;
  const rungs = new Map(cells.filter((cell) => !isPlaceholder(cell)).map(({ text }) => [wordKey(text), tidy(text)]));
  const pairs = [...rungs].map(([key, word]) => [word, ladder.get(key) ?? 0] as const).sort((a, b) => b[1] - a[1]);
  const message = `The words here were read as ${pairs.map((pair) => pair.join(" = ")).join(", ")}.`;
  const example = {
    scale: [{ column: flagNameOf(table, column), words: pairs.map(([word, number]) => ({ word, number })) }],
  };
  table.warn(table.header, column, message, {
    code: "ladder",
    remedies: [{ purpose: "give other numbers", setting: "scale", example }],
  });
}
