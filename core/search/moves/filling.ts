import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import type { Direction } from "../pricer.ts";
import { Chain } from "./chain.ts";

/** Uses up a feasible portfolio's room: takes each decision in `order` that gains, with its chain, unless the chains run long. */
export function fill(state: State, { sum, surplus }: Direction, order: Int32Array): void {
  const chain = new Chain(state);
  let value = sum.valueAt(state);
  const until = state.work + 1000 * order.length;
  for (const decision of order) {
    if (state.work > until) break;
    if (state.on[decision] || !(chain.isTied(decision) || state.mayFit(decision))) continue;
    const mark = chain.begin();
    if (!chain.flip(decision, surplus) || sum.valueAt(state) <= value || !state.isFeasible()) state.undo(mark);
    state.keep();
    value = sum.valueAt(state);
  }
  state.work += WORK.sweepDecision * order.length;
}
