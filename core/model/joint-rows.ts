import { type Instance, labelOf } from "../instance/instance.ts";
import { quote } from "../instance/message.ts";
import type { Constraint } from "./constraint.ts";
import { type Amount, plus } from "./decimal.ts";
import { resourceOf } from "./describe.ts";

// Work that may move between periods can be short of them all together, though it would fit any one. So limits are also added up.

/** The upper limits of each period on the same resource and group. None, if this row is no such limit. */
export function everyPeriodOf(constraints: Constraint[], like: Constraint): Constraint[] {
  const keyOf = ({ source, max, confidence }: Constraint): string | undefined =>
    "period" in source && source.period !== undefined && !("cumulative" in source) && max && !confidence
      ? JSON.stringify({ ...source, period: undefined })
      : undefined;
  const key = keyOf(like);
  return key === undefined ? [] : constraints.filter((each) => keyOf(each) === key);
}

/** By item, what it puts on these rows together. */
export function amountsOn(rows: Constraint[]): Map<number, Amount> {
  const amounts = new Map<number, Amount>();
  for (const { items, amounts: terms, exact } of rows)
    items.forEach((item, at) => amounts.set(item, plus(amounts.get(item) ?? 0, exact?.get(at) ?? terms[at])));
  return amounts;
}

/** Such as `Days for Team "Web" in Q1`. Of several rows, it names no period. */
export function scopeOf(instance: Instance, [{ source }, ...others]: Constraint[]): string {
  const group = source.kind === "share" ? ` for ${instance.shares[source.index].by} ${quote(source.group)}` : "";
  const period = "period" in source && others.length === 0 ? instance.periods?.[source.period ?? -1] : undefined;
  const when = period === undefined ? "" : ` ${"cumulative" in source ? "by the end of" : "in"} ${period}`;
  return labelOf(resourceOf(instance, source) ?? { id: "" }) + group + when;
}
