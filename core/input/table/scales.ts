import { quote } from "../../instance/message.ts";
import { placedEntries } from "../../setup/places.ts";
import type { Setup } from "../../setup/setup.ts";
import { keyword } from "../../setup/text.ts";
import type { Cell } from "../sheet.ts";
import { LADDERS } from "../words/lexicon.ts";
import { isNumber, isPlaceholder } from "./cells.ts";
import { Claims } from "./claims.ts";
import { columnNamedBy } from "./named-columns.ts";
import type { Table } from "./table.ts";
import { unitKey } from "./units.ts";

/** Numbers for words, by `wordKey`. */
export type Scale = Map<string, number>;

/** In a scale, it stands for every text that is no number and is not listed. */
export const ANY_TEXT = "*";

const COMMON_LADDERS = LADDERS.map(
  ([from, rungs]): Scale =>
    new Map(rungs.split(" ").flatMap((rung, at) => rung.split("|").map((word) => [word, from + at] as const))),
);

export function wordKey(text: string): string {
  return keyword(text).replace(/['’]|\.$/g, "") || text;
}

/** The first common ladder that has every word of a column, each on a rung of its own. */
export function ladderOf(cells: Cell[]): Scale | undefined {
  if (cells.some(isNumber)) return undefined;
  const words = [...new Set(cells.filter((cell) => !isPlaceholder(cell)).map(({ text }) => wordKey(text)))];
  if (words.length === 0 || words.length > 12) return undefined;
  const ladders = COMMON_LADDERS.filter((ladder) => words.every((word) => ladder.has(word)));
  return ladders.find((ladder) => new Set(words.map((word) => ladder.get(word))).size === words.length) ?? ladders[0];
}

/** The setup's numbers for words, or for units, by column. Several entries for one column add up to one. */
export function scalesOf(table: Table, setup: Setup, key: "scale" | "units" = "scale"): Map<number, Scale> {
  const scales = new Map<number, Scale>();
  const claims = new Claims(table.notes);
  const keyOf = key === "scale" ? wordKey : unitKey;
  for (const [{ column: name, words }, where] of placedEntries(setup, key)) {
    const column = columnNamedBy(table, name, where);
    const scale: Scale = scales.get(column) ?? new Map();
    scales.set(column, scale);
    for (const { word, number } of words) {
      claims.make(`the number for ${quote(keyOf(word))} under ${quote(table.label(column))}`, number, where);
      scale.set(keyOf(word), number);
    }
  }
  return scales;
}
