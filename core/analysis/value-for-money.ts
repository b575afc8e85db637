import { overAllPeriods } from "../instance/instance.ts";
import { State } from "../model/state.ts";
import { WeightedSum } from "../search/weighted-sum.ts";
import { Random } from "../search/random.ts";
import { linkedMoves } from "../search/moves/mover.ts";
import { orderBy, Repair } from "../search/moves/repair.ts";
import type { Study } from "./study.ts";

/**
 * The plan that a careful person makes by hand: rank the projects by weighted value for money, go down the list, and
 * pass over any that does not fit. It ignores interactions. It is repaired if it misses a minimum, where that can be done.
 */
export function byValueForMoney({ problem, criteria }: Study): State {
  const { instance, constraints, projectCount } = problem;
  const { worth } = new WeightedSum(problem, criteria, criteria.weight);
  const loads = new Float64Array(problem.itemCount);
  instance.resources.forEach(({ max }, r) => {
    const limit = Math.abs(overAllPeriods(max)) || 1;
    constraints[r].items.forEach((item, at) => (loads[item] += constraints[r].amounts[at] / limit));
  });
  const ratios = Array.from({ length: projectCount }, (_, j) => worth[j] / Math.max(loads[j], 1e-12));
  const state = new State(problem);
  const order = orderBy(state, ratios);
  const overruns = (): number =>
    state.activity.reduce((count, activity, row) => count + Number(activity > problem.upper[row]), 0);
  let before = overruns();
  for (const project of order) {
    if (state.on[project] || worth[project] <= 0) continue;
    const mark = state.flipLinked(project);
    const after = overruns();
    if (after > before) state.undo(mark);
    else before = after;
    state.keep();
  }
  const plain = state.bits.slice();
  if (!new Repair(state, new Random(1), linkedMoves(state)).run(order)) state.load(plain);
  return state;
}
