import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import type { Direction } from "../pricer.ts";
import { structureOf } from "../structure.ts";
import { Chain } from "./chain.ts";
import { orderBy } from "./repair.ts";

/**
 * Builds a portfolio afresh from the direction's relaxation: the decisions that it takes most fully come first, each with its
 * chain, while they fit. Choices that must be made are then made whether they fit or not, so a limit may be left broken.
 */
export function roundRelaxation(state: State, { fractions, surplus, order }: Direction): void {
  const { lower, upper, projectOf } = state.problem;
  const { limits, logic } = structureOf(state.problem);
  const { on, activity } = state;
  const chain = new Chain(state);
  const overdraft = (): number => {
    state.work += WORK.rowScan * limits.length;
    return limits.reduce((sum, row) => sum + (activity[row] > upper[row] ? state.excess(row, activity[row]) : 0), 0);
  };
  const isWanted = (decision: number): boolean => {
    for (let at = logic.start[decision]; at < logic.start[decision + 1]; at++)
      if (logic.value[at] > 0 && activity[logic.index[at]] < lower[logic.index[at]]) return true;
    return false;
  };
  const keys = fractions.slice();
  order.forEach((decision, place) => (keys[decision] -= (1e-3 * place) / order.length));
  const ranked = orderBy(state, keys);
  const funded = new Set<number>();
  const add = (decision: number, mostOverdraft: number): void => {
    const mark = chain.begin();
    const isKept =
      chain.flip(decision, surplus) &&
      state.trail.subarray(mark, state.trailLength).every((flipped) => on[flipped]) &&
      overdraft() <= mostOverdraft;
    if (isKept) for (const added of state.trail.subarray(mark, state.trailLength)) funded.add(projectOf[added]);
    else state.undo(mark);
    state.keep();
  };

  state.load(new Uint8Array(state.bits.length));
  for (const decision of ranked)
    if (fractions[decision] > 0.01 && !on[decision] && !funded.has(projectOf[decision])) add(decision, overdraft());
  for (const decision of ranked)
    if (state.brokenRows > 0 && !on[decision] && isWanted(decision)) add(decision, Infinity);
}
