import type { Portfolio } from "../model/portfolio.ts";
import type { Criteria } from "../preference/criteria.ts";
import { beats } from "../preference/relations.ts";
import { combine, type Linear, linear, type Milp } from "../milp/milp.ts";
import { type Prover, refute, rivalsOf, type Verdict } from "./refutation.ts";

/** Widens every condition on credibilities beyond the relations' own tolerance. */
const SLACK = 1e-7;

/**
 * Proves that no feasible y outranks the portfolio x strictly; dominance is left to the Pareto proof. The model is a
 * relaxation of P. With a = σ(y, x) and b = σ(x, y), it holds a ≤ 1 − `behind` and b ≥ 1 − `ahead`, and asks for
 * a ≥ λ and either b < 0.5, or b < λ and a − b ≥ β. docs/method.md argues that no rival is lost.
 */
export function proveUnbeaten(prover: Prover, portfolio: Portfolio): Verdict {
  const { problem, criteria } = prover;
  const { weight, indifference, preference, preVeto, veto, lambda, beta } = criteria;
  const rivals = rivalsOf(problem, portfolio);
  const { milp } = rivals.formulation;
  const [behind, ahead] = [linear([], []), linear([], [])];
  const add = (sum: Linear, factor: number, column: number): void => {
    sum.columns.push(column);
    sum.values.push(factor);
  };
  let least = 0;
  const guide = rivals.leads.map((lead, k): [number, Linear] => {
    const units = problem.unitsPerValue[k];
    const [lowest, highest] = milp.rangeOf(lead);
    // Comparisons are made in floating point, so each threshold is moved by a hair in the rival's favour.
    const hair = 1e-6 + 1e-12 * (Math.abs(portfolio.point[k]) * units + highest - lowest);
    const range = { lowest: Math.max(lowest, -largestShortfall(criteria, k) * units - hair), highest };
    const [from, to] = [indifference[k] * units, preference[k] * units];
    milp.addRow(range.lowest, lead, Infinity);
    add(behind, weight[k], atLeastRamp(milp, lead, range, from + hair, to + hair));
    add(ahead, weight[k], atMostRamp(milp, lead, range, from - hair, to - hair));
    if (veto[k] < Infinity) {
      // Fernandez: c · (1 − d) ≥ c − d. ELECTRE III: discordance counts only above c, and a c under 0.5 wins anyway.
      const middle = ((preVeto[k] + veto[k]) / 2) * units - SLACK * veto[k] * units;
      const [start, end] = criteria.crisp ? [preVeto[k] * units, veto[k] * units] : [middle, middle];
      add(ahead, 1, atMostRamp(milp, lead, range, start - hair, end - hair));
    }
    const factor = weight[k] / (criteria.reach[k] * units);
    least += factor * range.lowest;
    return [factor, lead];
  });
  const byHalf = linear([milp.addColumn("binary")], [1]);
  milp.addRow(-Infinity, behind, 1 - lambda + SLACK);
  milp.addRow(1 - lambda - SLACK, combine([1, ahead], [0.5 - lambda, byHalf]), Infinity);
  milp.addRow(beta - SLACK, combine([1, ahead], [-1, behind], [Math.max(0, beta - lambda + 0.5), byHalf]), Infinity);
  return refute(prover, rivals, combine(...guide), least, (rival) => beats(criteria, rival.point, portfolio.point));
}

/** A rival further behind than this on objective k has σ < λ, whatever it does on the others. */
function largestShortfall(
  { weight, indifference, preference, preVeto, veto, lambda, crisp }: Criteria,
  k: number,
): number {
  const needed = lambda - SLACK;
  const concordance = 1 - weight[k];
  if (concordance < needed) return indifference[k] + ((1 - needed) / weight[k]) * (preference[k] - indifference[k]);
  if (veto[k] === Infinity) return Infinity;
  const discordance = 1 - (needed * (crisp ? 1 : weight[k])) / concordance;
  return preVeto[k] + discordance * (veto[k] - preVeto[k]);
}

interface Range {
  lowest: number;
  highest: number;
}

/** A column that is at least ramp(−lead, from, to). */
function atLeastRamp(milp: Milp, lead: Linear, { lowest }: Range, from: number, to: number): number {
  const [part, whole] = [milp.addColumn("fraction"), milp.addColumn("binary")];
  if (-lowest <= from) return part;
  milp.addRow(0, linear([part, whole], [1, -1]), Infinity);
  milp.addRow(-from, combine([1, lead], [1, linear([part, whole], [to - from, Math.max(0, -lowest - to)])]), Infinity);
  return part;
}

/** A column that is at most ramp(lead, from, to). */
function atMostRamp(milp: Milp, lead: Linear, { lowest, highest }: Range, from: number, to: number): number {
  const [part, any] = [milp.addColumn("fraction"), milp.addColumn("binary")];
  // A ramp narrower than a unit is taken for a step, which no lead under a whole unit climbs.
  const [start, width] = to - from < 1 ? [Math.max(1, from), 0] : [from, to - from];
  if (highest < start) {
    milp.fix(part, 0);
    return part;
  }
  milp.addRow(-Infinity, linear([part, any], [1, -1]), 0);
  milp.addRow(lowest, combine([1, lead], [-1, linear([part, any], [width, start - lowest])]), Infinity);
  return part;
}
