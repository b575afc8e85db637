import { isDisputed } from "../lns/neighbourhoods.ts";
import { solveSubMip } from "../lns/sub-mip.ts";
import { orderBy } from "../moves/repair.ts";
import type { Operator } from "../operator.ts";

/** HiGHS's root heuristics need about this much work, so it may overrun a short round, up to so many times over. */
const NEEDED_WORK = 5e8;
const MOST_OVERRUN = 4;
/** The second shard opens this many decisions, and each later one so many times more. */
const FIRST_SIZE = 300;
const GROWTH = 1.6;

/**
 * Where no shard has found a feasible portfolio, the other exact operators have nothing to start from. HiGHS then searches from
 * the relaxation alone, as RENS does (Berthold, 2014): the fractional decisions are open, and as many of the most doubtful as
 * the shard's size allows. Shards differ in that size and in their seeds, and the first takes the whole problem.
 */
export const highsFromScratch: Operator = {
  name: "HiGHS from scratch",
  part: "highs",
  once: "first",
  kind: "highsFromScratch",
  isDue: ({ round, archive }) => round > 0 && !archive.best,
  prepare: (workspace) => (work) => {
    const { highs, state, directions, random, shard, deadline } = workspace;
    if (!highs) return;
    const direction = directions.own;
    for (const decision of state.problem.free)
      if (Number(direction.fractions[decision] > 0.5) !== state.on[decision]) state.flip(decision);
    const isFractional = (decision: number): boolean => isDisputed(state, direction, decision);
    const doubts = direction.surplus.map((gain, decision) => (isFractional(decision) ? 1 : -Math.abs(gain)));
    const byDoubt = orderBy(state, doubts);
    let size = shard === 0 ? Infinity : Math.max(FIRST_SIZE, 1.5 * byDoubt.filter(isFractional).length);
    for (let step = 1; step < shard; step++) size *= GROWTH;
    const open = byDoubt.slice(0, size).sort();
    const allowed = Math.max(work, Math.min(NEEDED_WORK, MOST_OVERRUN * work));
    solveSubMip(highs, state, direction.sum, { open, work: allowed, seed: random.below(1 << 30), deadline });
    workspace.handOver();
  },
};
