import { listAt } from "../../model/sparse.ts";
import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import { structureOf } from "../structure.ts";
import { Chain } from "./chain.ts";

/** Flips a decision together with whatever must follow it. */
export interface Mover {
  make(decision: number): void;
  /** What `make` would add to the violation, in typical projects. */
  violationChange(decision: number): number;
}

/** A shared cost is saved only when its last user leaves, so each user that leaves an overdrawn one counts as this much help. */
const TOWARDS_CLOSING = 1e-6;

/** Follows "requires" and "together" rules and nothing else, as the published algorithm does. */
export function linkedMoves(state: State): Mover {
  return {
    make(decision) {
      state.flipLinked(decision);
      state.keep();
    },
    violationChange: (decision) => state.violationChange(decision),
  };
}

/** Follows every logic row, by ejection chains. `surplus` says how to choose where a chain can. */
export function chainMoves(state: State, surplus: () => Float64Array): Mover {
  const chain = new Chain(state);
  const { limits, sharedLimits, uses } = structureOf(state.problem);
  const violation = (): number => {
    let total = state.brokenRows;
    for (let at = 0; at < limits.length; at++) {
      const excess = state.excess(limits[at], state.activity[limits[at]]);
      if (excess > 0) total += excess - 1;
    }
    state.work += WORK.rowScan * limits.length;
    return total;
  };
  const sharesOverdrawnCost = (decision: number): boolean => {
    const { memberships, decisionCount, upper } = state.problem;
    const isOverdrawn = (row: number): boolean => state.activity[row] > upper[row];
    if (!sharedLimits.some(isOverdrawn)) return false;
    return listAt(memberships, decision).some(
      (i) => state.on[decisionCount + i] && listAt(uses, decisionCount + i).some(isOverdrawn),
    );
  };
  return {
    make(decision) {
      const mark = chain.begin();
      if (!chain.flip(decision, surplus())) state.undo(mark);
      state.keep();
    },
    violationChange(decision) {
      state.work += WORK.moveTrial;
      if (!state.problem.entangled[decision] && !chain.isTied(decision)) return state.violationChange(decision);
      const before = violation() + (state.on[decision] && sharesOverdrawnCost(decision) ? TOWARDS_CLOSING : 0);
      const mark = chain.begin();
      const after = chain.flip(decision, surplus()) ? violation() : Infinity;
      state.undo(mark);
      return after - before;
    },
  };
}

/** Gives a decision this value: with what must follow where that can be done, and else alone. */
export function force(mover: Mover, state: State, decision: number, value: number): void {
  if (state.on[decision] !== value) mover.make(decision);
  if (state.on[decision] !== value) state.flip(decision);
}
