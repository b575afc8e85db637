import { State } from "../model/state.ts";
import { WeightedSum } from "../search/weighted-sum.ts";
import { Random } from "../search/random.ts";
import { orderBy, Repair } from "../search/repair.ts";
import type { Study } from "./study.ts";

/**
 * The plan that a careful person makes by hand: rank the projects by weighted value for money, go down the list, and
 * pass over any that does not fit. It ignores interactions. It is repaired if it misses a minimum, where that can be done.
 */
export function byValueForMoney({ problem, criteria }: Study): State {
  const { projects, resources } = problem.instance;
  const { worth } = new WeightedSum(problem, criteria, criteria.weight);
  const ratios = projects.map(({ costs }, j) => {
    const load = resources.reduce((sum, { id, max }) => sum + costs[id] / (Math.abs(max) || 1), 0);
    return worth[j] / Math.max(load, 1e-12);
  });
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
  if (!new Repair(state, new Random(1)).run(order)) state.load(plain);
  return state;
}
