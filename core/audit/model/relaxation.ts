import { type Confidence, deviationOf, sumsOf } from "../../model/confidence.ts";
import type { Constraint } from "../../model/constraint.ts";
import { toNumber } from "../../model/decimal.ts";

/**
 * A linear row that every portfolio within a limit with a confidence meets. The limit is Σ μ·x + z·√((1 − ρ)·V + ρ·S²) ≤ max,
 * where V = Σ σ²·x and S = Σ σ·x. With T for S and D for the root when every x is 1, the Cauchy-Schwarz inequality puts the
 * root at no less than ((1 − ρ)·V + ρ·T·S) / D. The proofs have a tighter row, but theirs comes out of a search, and this one
 * can be checked by hand.
 */
export function relaxed(
  { items, amounts, max }: Constraint,
  confidence: Confidence,
): Pick<Constraint, "items" | "amounts"> & { min?: number; max?: number } {
  const { shift, spread, z, correlation, settled } = confidence;
  const all = sumsOf(confidence, items, amounts, new Uint8Array(shift.length).fill(1));
  const deviation = deviationOf(confidence, all.squares, all.sum) || Infinity;
  const reserveFor = (squares: number, sum: number): number =>
    (z * ((1 - correlation) * squares + correlation * all.sum * sum)) / deviation;
  return {
    items,
    amounts: amounts.map((amount, at) => {
      const own = spread[items[at]] * amount;
      return amount * (1 + shift[items[at]]) + reserveFor(own * own, own);
    }),
    max: max && toNumber(max) - settled.shifts - reserveFor(settled.squares, settled.sum),
  };
}
