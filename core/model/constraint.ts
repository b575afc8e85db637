import { type Confidence, contingencyOf } from "./confidence.ts";
import { type Amount, type Decimal, exactSum, exceeds, nearestNumber } from "./decimal.ts";
import type { Band, Span } from "./limits.ts";

export type Source =
  | ({ kind: "resource"; index: number } & Span)
  | ({ kind: "share"; index: number; group: string } & Span)
  | { kind: "rule"; index: number }
  /** An objective's target. */
  | { kind: "objective"; index: number }
  /** A project takes at most one of its decisions, and exactly one if it must be funded. */
  | { kind: "project"; index: number };

/**
 * min ≤ Σ amount · [item is on] ≤ max. Items are numbered decisions first, then interactions; a decision is on when it
 * is taken, and an interaction when it is active.
 */
export interface Constraint {
  source: Source;
  items: number[];
  amounts: number[];
  /** By place in `amounts`: the sums of costs that have more digits than a number holds. */
  exact?: Map<number, Decimal>;
  min?: Decimal;
  max?: Decimal;
  /** With this, a contingency is added to the sum, which is then no longer linear. */
  confidence?: Confidence;
  /** What work that is done costs to run, whatever is funded. It counts as used, and has been taken off the bounds. */
  upkeep?: Decimal;
  /** What periods that have passed used, or achieved, of each bound. It has been taken off too. */
  used?: Band;
  /** What the amounts and the bounds have all been multiplied by, to keep them exact under a discount. */
  scale?: Decimal;
}

export function activityOf({ items, amounts, exact, confidence }: Constraint, on: ArrayLike<number>): Decimal {
  const counted: Amount[] = [];
  for (let at = 0; at < items.length; at++) if (on[items[at]]) counted.push(exact?.get(at) ?? amounts[at]);
  if (confidence) counted.push(contingencyOf(confidence, items, amounts, on));
  return exactSum(counted);
}

/** An activity or a bound as the user counts it: with the running costs of work that is done. */
export function usedIn({ upkeep }: Constraint, amount: Decimal): Decimal {
  return upkeep ? exactSum([amount, upkeep]) : amount;
}

export function isMet({ min, max }: Constraint, activity: Decimal): boolean {
  return !(min && exceeds(min, activity)) && !(max && exceeds(activity, max));
}

export function addTerm(constraint: Constraint, item: number, amount: Amount): void {
  if (amount === 0) return;
  if (typeof amount !== "number") (constraint.exact ??= new Map()).set(constraint.items.length, amount);
  constraint.items.push(item);
  constraint.amounts.push(nearestNumber(amount));
}
