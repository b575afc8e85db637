import type { PreviewColumn } from "../../../core/input/preview-columns.ts";
import type { Condition } from "../../../core/setup/entries.ts";
import { numberIn } from "../../../core/setup/numbers.ts";
import type { ConditionKey } from "../../../core/setup/settings.ts";
import { folded } from "../../../core/setup/text.ts";

/** A condition that lists values. */
export type Listing = Extract<Condition, { values: string[] }>;

/** A condition with its column, that leaves out or marks no row yet. */
export function idleCondition(key: ConditionKey, { name, words, kind }: PreviewColumn): Condition {
  if (!words && kind === "amount") return { column: name, sign: ">=" };
  return { column: name, sign: words && key === "where" ? "!=" : "=", values: [] };
}

/** Which of a column's texts pass. With no value listed, a filter leaves nothing out, and a mark marks nothing. */
export function passing(key: ConditionKey, { sign, values }: Listing, texts: string[]): string[] {
  if (values.length === 0) return key === "where" ? texts : [];
  const listed = new Set(values.map(folded));
  return texts.filter((text) => listed.has(folded(text)) === (sign === "="));
}

/**
 * The condition after one text was ticked or unticked. A new filter lists what was unticked, so that a status which first
 * appears in next month's export is not left out unseen.
 */
export function toggled(key: ConditionKey, condition: Listing, texts: string[], text: string): Listing {
  const { column, values } = condition;
  const sign = values.length > 0 ? condition.sign : key === "where" ? "!=" : "=";
  const isIt = (value: string): boolean => folded(value) === folded(text);
  const isListed = passing(key, condition, texts).includes(text) === (sign === "=");
  return { column, sign, values: isListed ? values.filter((value) => !isIt(value)) : [...values, text] };
}

/** The same condition with another sign. It keeps its number, if it has one. */
export function withSign(condition: Condition, sign: Condition["sign"]): Condition {
  const { column } = condition;
  const texts = "values" in condition ? condition.values : [condition.bound ?? []].flat().map(String);
  if (sign === "=" || sign === "!=") return { column, sign, values: texts };
  return { column, sign, bound: texts.length === 1 ? numberIn(texts[0], { mark: "." }) : undefined };
}
