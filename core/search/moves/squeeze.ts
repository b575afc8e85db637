import { listAt } from "../../model/sparse.ts";
import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import { Incumbent } from "../incumbent.ts";
import type { Direction } from "../pricer.ts";
import type { Random } from "../random.ts";
import { structureOf } from "../structure.ts";
import { Chain } from "./chain.ts";

/** The first penalty for overstepping a limit by one typical project, and the most loss that a step may bring, in typical projects' worth. */
const FIRST_PENALTY = 1;
const MOST_LOSS = 0.2;
/** Factors on a limit's penalty after each step: while it is overstepped, and while none is. */
const PENALTY_AFTER = { broken: 1.01, feasible: 0.9 };

/**
 * For limits that leave almost no room, as when the customers all but fill the depots. A step takes another way to fund one project,
 * together with the best other way for one of those that are then in an overstepped limit. A limit's penalty grows for as long as it
 * is overstepped. Only `open` decisions are taken. It ends at the best feasible portfolio, and is false if it met none.
 */
export function squeeze(
  state: State,
  { sum, surplus }: Direction,
  open: Int32Array,
  { work, random }: { work: number; random: Random },
): boolean {
  const { on, activity, problem } = state;
  const { rows, projectOf, lower, upper, rowWeight, decisionCount } = problem;
  const { logic, uses } = structureOf(problem);
  const limits = Int32Array.from(new Set(Array.from(open).flatMap((decision) => [...listAt(uses, decision)])));
  const waysOf = new Map<number, number[]>();
  for (const decision of open) waysOf.set(projectOf[decision], [...(waysOf.get(projectOf[decision]) ?? []), decision]);
  const typical = open.reduce((total, decision) => total + Math.abs(sum.worth[decision]), 0) / open.length;
  const penalties = new Float64Array(lower.length).fill(FIRST_PENALTY * typical);
  const overstep = (row: number): number => Math.max(0, activity[row] - upper[row], lower[row] - activity[row]);
  const merit = (): number => {
    let total = sum.valueAt(state);
    for (let at = 0; at < limits.length; at++)
      total -= penalties[limits[at]] * rowWeight[limits[at]] * overstep(limits[at]);
    state.work += WORK.penaltyRow * limits.length;
    return total;
  };
  const chain = new Chain(state);
  /** Adds to the state's trail, and leaves that as it was if the chain fails. */
  const take = (decision: number): boolean => {
    const mark = chain.begin();
    const isMade = !on[decision] && chain.flip(decision, surplus);
    if (!isMade) state.undo(mark);
    return isMade;
  };
  const takeBestRelief = (row: number): void => {
    const mark = state.trailLength;
    let [relief, most] = [-1, merit()];
    for (const crowding of listAt(rows, row).filter((item) => item < decisionCount && on[item] === 1)) {
      for (const way of waysOf.get(projectOf[crowding]) ?? []) {
        const reached = take(way) ? merit() : -Infinity;
        if (reached > most) [relief, most] = [way, reached];
        state.undo(mark);
      }
    }
    if (relief >= 0) take(relief);
  };

  for (const decision of open) {
    if (listAt(logic, decision).some((row) => activity[row] < lower[row])) take(decision);
    state.keep();
  }
  const best = new Incumbent(state);
  // Without a limit there is nothing to squeeze into, and a step may cost no work, so the walk would never end.
  for (const until = state.work + work; limits.length > 0 && state.work < until;) {
    const before = merit();
    const first = random.pick(open);
    if (!take(first)) continue;
    const overstepped = listAt(uses, first).find((row) => overstep(row) > 0);
    if (overstepped !== undefined) takeBestRelief(overstepped);
    if (merit() < before - MOST_LOSS * typical * random.next()) state.undo(0);
    state.keep();
    if (state.brokenRows === 0) best.note(sum.valueAt(state));
    for (const row of limits) {
      if (overstep(row) > 0) penalties[row] *= PENALTY_AFTER.broken;
      else if (state.brokenRows === 0) penalties[row] *= PENALTY_AFTER.feasible;
    }
  }
  return best.restore();
}
