import type { PreviewColumn } from "../../../core/input/preview.ts";
import { valuesIn } from "../../../core/input/table/flags.ts";
import { folded } from "../../../core/setup/text.ts";
import type { Flagged } from "./flags.ts";

/** Each flag that takes a condition, with what the rows that pass it are. */
export const CONDITIONS = {
  where: "Consider only",
  mandatory: "Must be funded",
  excluded: "Must not be funded",
  underway: "Under way",
  done: "Done",
  baseline: "In today's plan",
} as const;

export type ConditionFlag = keyof typeof CONDITIONS;
export type Test = Pick<Flagged, "sign" | "rest">;

/** Which of a column's texts pass. No test at all filters nothing out, and marks nothing. */
export function passing(flag: ConditionFlag, test: Test | undefined, texts: string[]): string[] {
  if (!test) return flag === "where" ? texts : [];
  const known = new Set(texts.map(folded));
  const listed = new Set(valuesIn(test.rest, (text) => known.has(folded(text))).map(folded));
  return texts.filter((text) => listed.has(folded(text)) === (test.sign === "="));
}

/**
 * The test after one text was ticked or unticked. A new filter lists what was unticked, so that a status which first
 * appears in next month's export is not left out unseen.
 */
export function toggled(flag: ConditionFlag, test: Test | undefined, texts: string[], text: string): Test | undefined {
  const sign = test?.sign ?? (flag === "where" ? "!=" : "=");
  const before = passing(flag, test, texts);
  const listed = texts.filter((each) => (before.includes(each) !== (each === text)) === (sign === "="));
  return listed.length > 0 ? { sign, rest: listed.join() } : undefined;
}

export function isListable({ words }: PreviewColumn, test: Test | undefined): boolean {
  return words !== undefined && (!test || test.sign === "=" || test.sign === "!=");
}
