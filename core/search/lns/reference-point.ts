import { feasibleSet } from "../../milp/formulation.ts";
import type { Deadline } from "../../milp/solver.ts";
import type { State } from "../../model/state.ts";
import { subproblemOf } from "../../model/subproblem.ts";
import { WORK } from "../../model/work.ts";
import type { Criteria, Point } from "../../preference/criteria.ts";
import { withCliques } from "../../proofs/cliques.ts";
import { exactSystem, valuesOn } from "../../proofs/portfolios.ts";
import { Budget } from "../../proofs/tree/budget.ts";
import { Tree } from "../../proofs/tree/tree.ts";

export interface Approach {
  /** The totals to come up to. */
  reference: Point;
  /** The decisions that may change, in ascending order. */
  open: Int32Array;
  work: number;
  deadline: Deadline;
}

/**
 * The reference point method (Wierzbicki, 1980): the tree moves the state's feasible portfolio to the one whose worst shortfall
 * from the reference, as a part of the reach, is least. Unlike a weighted sum, that can aim at any place on the front.
 */
export function approach(state: State, { reach }: Criteria, { reference, open, work, deadline }: Approach): void {
  const { unitsPerValue } = state.problem;
  const subproblem = subproblemOf(state, open);
  const { original, objectiveCount } = subproblem;
  const goals = Array.from(reference, (_, k) => valuesOn(subproblem, k));
  const held = goals.map((amounts, k) =>
    original.reduce((rest, item, at) => rest - amounts[at] * state.on[item], state.totals[k]),
  );
  const scale = reach.map((whole, k) => whole * unitsPerValue[k]);
  const lead = (): number =>
    reference.reduce(
      (least, total, k) => Math.min(least, (state.totals[k] - total * unitsPerValue[k]) / scale[k]),
      Infinity,
    );
  const least = new Float64Array(objectiveCount);
  let best = -Infinity;
  const keep = (): void => {
    best = lead();
    reference.forEach((total, k) => (least[k] = Math.floor(total * unitsPerValue[k] + best * scale[k] - held[k]) + 1));
    state.keep();
  };
  const visit = (decisions: Uint8Array): boolean => {
    open.forEach((decision, at) => decisions[at] !== state.on[decision] && state.step(decision));
    if (lead() > best && state.isFeasible()) keep();
    else state.undo(0);
    return false;
  };
  keep();
  const formulation = feasibleSet(subproblem, "lean");
  const sums = goals.map((amounts) => formulation.sum([...amounts.keys()], amounts));
  const system = exactSystem(formulation, sums, withCliques(formulation.milp.rows));
  const budget = new Budget(work / WORK.provers, deadline);
  Tree.of(system, { region: { least, scale }, decisionCount: open.length, visit }, budget).search();
  state.work += WORK.subproblemEntry * system.rows.index.length + work - WORK.provers * budget.left;
}
