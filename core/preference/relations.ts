import { credibility } from "./credibility.ts";
import { type Criteria, type Point, weightedSum } from "./criteria.ts";

export const TOLERANCE = 1e-9;
/** Totals closer than this part of the reach are equal: it absorbs the last digit of a spreadsheet formula. */
export const SAME_TOTAL = 1e-13;
/** Scores, and so regrets, that differ by less than this are not told apart. */
export const SAME_SCORE = 1e-9;

/** How x stands to y: P, I, Q, R and K of the paper's Table 1. "none" leaves room for a relation of y to x. */
export type Relation = "strict" | "indifferent" | "weak" | "incomparable" | "kPreference" | "none";

function atLeast(a: number, b: number): boolean {
  return a >= b - TOLERANCE;
}

export function dominates({ count, reach }: Criteria, x: Point, y: Point): boolean {
  let better = false;
  for (let k = 0; k < count; k++) {
    const lead = x[k] - y[k];
    if (lead < -SAME_TOTAL * reach[k]) return false;
    if (lead > SAME_TOTAL * reach[k]) better = true;
  }
  return better;
}

/** x P y. */
export function beats(criteria: Criteria, x: Point, y: Point): boolean {
  const forward = credibility(criteria, x, y);
  if (atLeast(forward, criteria.lambda) && isStrict(criteria, forward, credibility(criteria, y, x))) return true;
  return dominates(criteria, x, y);
}

/** Whether the rule of choice would never take y where it could have x. A ranked list compares no plans. */
export function displaces(criteria: Criteria, x: Point, y: Point): boolean {
  if (criteria.rule === "score") return weightedSum(criteria, x) > weightedSum(criteria, y) + SAME_SCORE;
  return criteria.rule === "outranking" && beats(criteria, x, y);
}

/** P as σ(x, y) and σ(y, x) give it, leaving dominance aside. */
export function isStrict({ lambda, beta }: Criteria, forward: number, back: number): boolean {
  if (!atLeast(forward, lambda)) return false;
  return !atLeast(back, 0.5) || (!atLeast(back, lambda) && atLeast(forward - back, beta));
}

export function relation(criteria: Criteria, x: Point, y: Point): Relation {
  if (dominates(criteria, x, y)) return "strict";
  return relationOf(criteria, credibility(criteria, x, y), credibility(criteria, y, x));
}

/** The relation that σ(x, y) and σ(y, x) give, leaving dominance aside. */
export function relationOf(criteria: Criteria, forward: number, back: number): Relation {
  const { lambda, beta, epsilon } = criteria;
  if (isStrict(criteria, forward, back)) return "strict";
  if (atLeast(forward, lambda)) {
    if (atLeast(back, lambda) && atLeast(epsilon, Math.abs(forward - back))) return "indifferent";
    return atLeast(forward, back) ? "weak" : "none";
  }
  if (atLeast(back, 0.5)) return "none";
  if (!atLeast(forward, 0.5)) return "incomparable";
  return atLeast(beta / 2, forward - back) ? "none" : "kPreference";
}
