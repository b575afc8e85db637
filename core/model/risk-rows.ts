import { sumOf } from "../instance/amounts.ts";
import { deviationOf, sumsOf } from "./confidence.ts";
import type { Constraint } from "./constraint.ts";
import { toNumber } from "./decimal.ts";
import { type LinearRow, withRows } from "./derived.ts";
import type { RiskRows } from "./exposure.ts";
import type { Problem } from "./problem.ts";

// Two linear forms of a limit with a confidence. Since x² = x for a decision, V = Σ σ²·x and S = Σ σ·x are both linear, and
// only the root in Σ μ·x + z·√((1 − ρ)·V + ρ·S²) is not.

type Limit = Required<Pick<Constraint, "items" | "amounts" | "max" | "confidence">>;
type Near = NonNullable<RiskRows["near"]>;

/**
 * The problem with each such row fitted to portfolios like `near`, by the tangent in V and S. Its error is of the second order
 * in those two sums, whichever projects make them up, but it may err either way.
 */
export function fittedNear(problem: Problem, near: Near): Problem {
  const { risk, constraints } = problem;
  if (!risk) return problem;
  const rows = risk.rows.map((row): LinearRow => {
    const limit = constraints[row] as Limit;
    const { items, amounts, confidence } = limit;
    const { shift, spread, z, correlation, settled } = confidence;
    const { squares, sum, deviation } = atTheLimit(limit, near.fractions);
    const [perSquare, perSum] = [(z * (1 - correlation)) / (2 * deviation), (z * correlation * sum) / deviation];
    return {
      row,
      amounts: amounts.map((amount, at) => {
        const own = spread[items[at]] * amount;
        return amount * (1 + shift[items[at]]) + perSquare * own * own + perSum * own;
      }),
      max: toNumber(limit.max) - perSquare * (squares + settled.squares) - perSum * settled.sum - settled.shifts,
    };
  });
  return withRows(problem, rows, { ...risk, near });
}

/**
 * The problem with rows that every feasible portfolio meets. Taking the items in any order, the rises in √V add up to at most
 * √V for any portfolio (Edmonds's polymatroid inequality), and with α² + β² ≤ 1, α·a + β·b ≤ √(a² + b²). The firmest items go
 * first, so that the row is tight for the portfolios that hold them.
 */
export function provable(problem: Problem): Problem {
  const { risk, constraints, upper, itemCount } = problem;
  if (!risk) return problem;
  const { fractions, firmness } = risk.near ?? everything(itemCount);
  const rows = risk.rows
    .filter((row) => upper[row] < Infinity)
    .map((row): LinearRow => {
      const limit = constraints[row] as Limit;
      const { items, amounts, confidence } = limit;
      const { shift, spread, z, correlation, settled } = confidence;
      const { squares, sum, deviation } = atTheLimit(limit, fractions);
      const [perRoot, perSum] = [(1 - correlation) * Math.sqrt(squares), correlation * sum].map(
        (part) => ((1 - 1e-12) * z * part) / deviation,
      );
      const own = amounts.map((amount, at) => spread[items[at]] * amount);
      const keys = own.map((each, at) => firmness[items[at]] / (each * each || Number.MIN_VALUE));
      const cut = amounts.map((amount, at) => amount * (1 + shift[items[at]]) + perSum * own[at]);
      let before = settled.squares;
      for (const at of [...items.keys()].sort((a, b) => (keys[a] === keys[b] ? a - b : keys[b] - keys[a]))) {
        const square = own[at] * own[at];
        if (square > 0) cut[at] += (perRoot * square) / (Math.sqrt(before + square) + Math.sqrt(before));
        before += square;
      }
      const held = [settled.shifts, perRoot * Math.sqrt(settled.squares), perSum * settled.sum];
      return {
        row,
        amounts: cut,
        max: toNumber(limit.max) - sumOf(held),
        size: sumOf([...amounts, ...held].map(Math.abs)),
      };
    });
  return withRows(problem, rows, risk);
}

export function everything(itemCount: number): Near {
  const ones = new Float64Array(itemCount).fill(1);
  return { fractions: ones, firmness: ones };
}

/** V, S and the deviation of so much of a portfolio, or so many times it, as just reaches the limit. */
function atTheLimit(limit: Limit, fractions: Float64Array): Record<"squares" | "sum" | "deviation", number> {
  const { items, amounts, confidence } = limit;
  let sums = sumsOf(confidence, items, amounts, fractions);
  if (sums.squares === 0) sums = sumsOf(confidence, items, amounts, everything(fractions.length).fractions);
  const { estimates, shifts, squares, sum } = sums;
  const max = toNumber(limit.max);
  const useAt = (scale: number): number =>
    scale * (estimates + shifts) + confidence.z * deviationOf(confidence, scale * squares, scale * sum);
  let [low, high] = [1e-6, 1e3];
  const reaches = useAt(low) < max && useAt(high) > max;
  for (let step = 0; step < 30 && reaches; step++) {
    const middle = Math.sqrt(low * high);
    if (useAt(middle) < max) low = middle;
    else high = middle;
  }
  const scale = reaches ? low : 1;
  return {
    squares: scale * squares,
    sum: scale * sum,
    deviation: deviationOf(confidence, scale * squares, scale * sum) || Infinity,
  };
}
