import type { State } from "../../model/state.ts";
import type { Workspace } from "../operator.ts";
import type { Direction } from "../pricer.ts";
import type { Random } from "../random.ts";
import { onFewLimits } from "./few-limits.ts";
import { aroundInterlocked } from "./interlocked.ts";
import { openFirst, worthOpening } from "./neighbourhoods.ts";
import { solveSubTree } from "./sub-tree.ts";

/** These factors settle on a number of decisions at which about two trees in three finish. */
const SIZE = { least: 10, whenFinished: 1.06, otherwise: 0.88 };

/** A way to draw small parts of a problem. */
export interface Parts {
  /** The work of one tree, and the decisions that the first is given. */
  step: number;
  firstSize: number;
  /** About `size` decisions, in ascending order. */
  draw(
    state: State,
    direction: Direction,
    random: Random,
    size: number,
    mayOpen: (decision: number) => boolean,
  ): Int32Array;
}

export const FEW_LIMITS: Parts = {
  step: 3e6,
  firstSize: 30,
  draw: (state, direction, random, size, mayOpen) =>
    openFirst(state, direction, onFewLimits(state, direction, random).filter(mayOpen), size),
};

export const INTERLOCKED_RULES: Parts = {
  step: 2e7,
  firstSize: 300,
  draw: (state, _direction, random, size, mayOpen) => aroundInterlocked(state, random, size, mayOpen),
};

/**
 * Many small trees, each over one part with the rest held. One large tree would multiply the parts' choices. The call that it
 * returns improves the state, which is feasible, and offers each step to the archive.
 */
export function smallTrees(
  { state, archive, deadline, random }: Workspace,
  parts: Parts,
): (direction: Direction, work: number) => void {
  let size = parts.firstSize;
  return (direction, work) => {
    const until = state.work + work;
    const { sum } = direction;
    while (state.work < until && !deadline.expired()) {
      const isWorthOpening = worthOpening(state, direction);
      if (!isWorthOpening) return;
      const open = parts.draw(state, direction, random, size, isWorthOpening);
      if (open.length === 0) continue;
      if (!solveSubTree(state, sum, { open, work: parts.step, deadline }))
        size = Math.max(SIZE.least, SIZE.otherwise * size);
      else if (open.length >= size) size *= SIZE.whenFinished;
      archive.offer(sum.weights);
    }
  };
}
