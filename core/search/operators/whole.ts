import { worthOpening } from "../lns/neighbourhoods.ts";
import { solveSubMip } from "../lns/sub-mip.ts";
import type { Operator, Setting, Workspace } from "../operator.ts";
import { treeNearRelaxation } from "./lns.ts";

const PATIENCE = 5;
/** With the relaxation further than this above the best portfolio, that may well be far from the best there is. */
const FAR = 0.03;
/** HiGHS sees a limit with a confidence only as the row that stands in for it. Among so many, a few changes hardly bend that. */
const MANY_FUNDED = 1000;

/**
 * With one objective, an exact method finishes many a problem in a second, once it has a good portfolio to beat and the decisions
 * that this settles are fixed. So the first shard searches only briefly, and then gives it all the rest, while the other shards
 * have their first round.
 */
export function isExactShard({ round, shard }: Setting): boolean {
  return round === 0 && shard === 0;
}

/** It mends the portfolio that HiGHS will start from, and where few decisions are in doubt it is enough by itself. */
export const treeOnTheWhole: Operator = {
  ...treeNearRelaxation,
  name: "tree on the whole problem",
  kind: "treeOnTheWhole",
  once: "last",
  isDue: isExactShard,
};

export const highsOnTheWhole: Operator = {
  name: "HiGHS on the whole problem",
  part: "highs",
  kind: "highsOnTheWhole",
  once: "last",
  isDue: ({ profile, round, shard }) => round === profile.wholeRound && shard === 0,
  prepare: (workspace) => (work) => {
    const { problem, highs, state, directions, tolerance, deadline } = workspace;
    const open = allInDoubt(workspace);
    if (!highs || !open) return;
    const task = { open, isFar: directions.gap > FAR, work, seed: 0, tolerance, patience: PATIENCE, deadline };
    const isFinished = open.length === 0 || solveSubMip(highs, state, directions.next().sum, task).isFinished;
    const isTrusted = !problem.risk || (tolerance > 0 && state.size > MANY_FUNDED);
    workspace.isExhausted = isFinished && state.isFeasible() && isTrusted;
    workspace.handOver();
  },
};

/** Moves the state to the best portfolio, and lists the decisions that a better one may change. Undefined if the relaxation is no guide. */
function allInDoubt({ problem, state, archive, directions }: Workspace): Int32Array | undefined {
  if (!archive.best) return problem.free;
  state.load(archive.best.bits);
  const isWorthOpening = worthOpening(state, directions.own);
  return isWorthOpening && problem.free.filter(isWorthOpening);
}
