import type { Portfolio } from "../model/portfolio.ts";
import { dominates, SAME_TOTAL } from "../preference/relations.ts";
import { combine, type Linear } from "../milp/milp.ts";
import { type Prover, refute, rivalsOf, type Verdict } from "./refutation.ts";

/**
 * Proves that no feasible portfolio is as good on every objective and better on one. With one objective, an open
 * verdict's `lead` is the most that can be gained, as a part of the reach.
 */
export function provePareto(prover: Prover, portfolio: Portfolio): Verdict {
  const { problem, criteria } = prover;
  const rivals = rivalsOf(problem, portfolio);
  const { milp } = rivals.formulation;
  const reachInUnits = criteria.reach.map((reach, k) => reach * problem.unitsPerValue[k]);
  let least = 0.5 / Math.max(...reachInUnits);
  rivals.leads.forEach((lead, k) => {
    const same = Math.floor(SAME_TOTAL * reachInUnits[k]);
    milp.addRow(-same, lead, Infinity);
    least -= same / reachInUnits[k];
  });
  // Totals are whole numbers of units, so a rival that dominates is a whole unit ahead somewhere.
  const sum = combine(...rivals.leads.map((lead, k): [number, Linear] => [1 / reachInUnits[k], lead]));
  const perPart = Math.max(...reachInUnits);
  milp.addRow(least * perPart, combine([perPart, sum]), Infinity);
  return refute(prover, rivals, sum, least, (rival) => dominates(criteria, rival.point, portfolio.point));
}
