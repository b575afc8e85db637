import { quote } from "../../instance/message.ts";
import type { ReadOptions } from "../../setup/options.ts";
import { keyword } from "../../setup/text.ts";
import { Refusal } from "../refusal.ts";
import { Claims } from "../table/claims.ts";
import { misspelt, rangeIn } from "../table/flags.ts";
import type { Table } from "../table/table.ts";

type Range = (number | string)[];

/** The widest ranges of AACE International's five classes of estimate. */
const AACE: [name: string, range: Range][] = [
  ["1", ["-10%", "+15%"]],
  ["2", ["-15%", "+20%"]],
  ["3", ["-20%", "+30%"]],
  ["4", ["-30%", "+50%"]],
  ["5", ["-50%", "+100%"]],
];

/** "Class 3" and "3" are the same. */
export function classKey(text: string): string {
  return keyword(text).replace(/^(aace)?(class|classe|klasse|clase)(?=.)/, "");
}

export function isAaceClass(text: string): boolean {
  return AACE.some(([name]) => name === classKey(text));
}

/** The range of each class: AACE's, and those that --class-range CLASS=LOW..HIGH adds or replaces. */
export function classRangesOf(table: Table, { classes, classRange = [] }: ReadOptions): Map<string, Range> {
  const ranges = new Map(AACE);
  const claims = new Claims(table.notes);
  for (const given of classRange) {
    const where = `--class-range ${given}`;
    const [, name, text = ""] = /^(.+)=([^=]+)$/s.exec(given) ?? [];
    const range = rangeIn(table, text);
    if (!range?.every((point) => typeof point === "string"))
      throw misspelt("CLASS=LOW..HIGH in percentages, such as 3=-20%..+30%", where);
    if (!classes?.length)
      throw new Refusal({ message: "This needs --classes, with the column of the classes.", where });
    claims.make(`the range of class ${quote(classKey(name))}`, range.join(), where);
    ranges.set(classKey(name), range);
  }
  return ranges;
}
