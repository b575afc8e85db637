import { onFewLimits } from "../lns/few-limits.ts";
import { openFirst, worthOpening } from "../lns/neighbourhoods.ts";
import { solveSubTree } from "../lns/sub-tree.ts";
import type { Operator } from "../operator.ts";

/** The work of one small tree. */
const STEP = 3e6;
/** The decisions that it is given. These factors settle where about two trees in three finish. */
const SIZE = { first: 30, least: 10, whenFinished: 1.06, otherwise: 0.88 };

/**
 * Under many limits, what is left to gain is a closer fit to each. One large tree multiplies those fits' choices, so this
 * makes many small ones, each over a few limits with the rest held.
 */
export const treeOnFewLimits: Operator = {
  name: "tree on a few limits",
  part: "tree",
  kind: "treeOnFewLimits",
  prepare(workspace) {
    const { state, archive, deadline, random, directions } = workspace;
    let size = SIZE.first;
    return (work) => {
      const until = state.work + work;
      const direction = directions.next(work);
      const { sum } = direction;
      const start = archive.bestUnder(sum.weights);
      if (!start) return;
      state.load(start.bits);
      while (state.work < until && !deadline.expired()) {
        const isWorthOpening = worthOpening(state, direction);
        if (!isWorthOpening) return;
        const open = openFirst(state, direction, onFewLimits(state, direction, random).filter(isWorthOpening), size);
        if (open.length === 0) continue;
        if (!solveSubTree(state, sum, { open, work: STEP, deadline }))
          size = Math.max(SIZE.least, SIZE.otherwise * size);
        else if (open.length >= size) size *= SIZE.whenFinished;
        archive.offer(sum.weights);
      }
      workspace.handOver();
    };
  },
};
