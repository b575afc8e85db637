import { worthOpening } from "../lns/neighbourhoods.ts";
import { solveSubMip } from "../lns/sub-mip.ts";
import type { Operator } from "../operator.ts";

/** Its work, in rounds of one shard. The other shards' round takes about as long on a second thread. */
const ROUNDS_WORTH = 4;
const PATIENCE = 5;
/** HiGHS sees a limit with a confidence only as the row that stands in for it. Among so many, a few changes hardly bend that. */
const MANY_FUNDED = 1000;

/**
 * With one objective, HiGHS finishes many a problem in a second, once it has a good portfolio to beat and the decisions that
 * this settles are fixed. So the first shard begins the second round by giving it all the rest.
 */
export const highsOnTheWhole: Operator = {
  name: "HiGHS on the whole problem",
  part: "highs",
  isOnce: true,
  kind: "highsOnTheWhole",
  isDue: ({ round, shard, archive }) => round === 1 && shard === 0 && archive.best !== undefined,
  prepare: (workspace) => (work) => {
    const { problem, highs, state, archive, directions, tolerance, deadline } = workspace;
    if (!highs || !archive.best) return;
    const before = state.work;
    const direction = directions.next();
    state.load(archive.best.bits);
    const isWorthOpening = worthOpening(state, direction);
    if (!isWorthOpening) return;
    const open = problem.free.filter(isWorthOpening);
    const isFar = directions.gap > 0.03;
    const task = { open, isFar, work: ROUNDS_WORTH * work, seed: 0, tolerance, patience: PATIENCE, deadline };
    const isSolved = open.length === 0 || solveSubMip(highs, state, direction.sum, task);
    const isTrusted = !problem.risk || (tolerance > 0 && state.size > MANY_FUNDED);
    workspace.isExhausted = isSolved && state.isFeasible() && isTrusted;
    workspace.handOver();
    // The shard still owes its part of the deep core.
    workspace.budget += state.work - before;
  },
};
