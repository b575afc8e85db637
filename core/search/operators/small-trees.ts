import { FEW_LIMITS, INTERLOCKED_RULES, type Parts, smallTrees } from "../lns/small-trees.ts";
import type { Operator, Workspace } from "../operator.ts";

/** Under many limits, what is left to gain is a closer fit to each. */
export const treeOnFewLimits: Operator = {
  name: "tree on a few limits",
  part: "tree",
  kind: "treeOnFewLimits",
  prepare: (workspace) => fromTheBest(workspace, FEW_LIMITS),
};

/** Where choice groups interlock, feasible portfolios lie so far apart that no chain leads from one to the next. */
export const treeOnInterlockedRules: Operator = {
  name: "tree on interlocked rules",
  part: "tree",
  kind: "treeOnInterlockedRules",
  prepare: (workspace) => fromTheBest(workspace, INTERLOCKED_RULES),
};

function fromTheBest(workspace: Workspace, parts: Parts): (work: number) => void {
  const { state, archive, directions } = workspace;
  const improve = smallTrees(workspace, parts);
  return (work) => {
    const direction = directions.next(work);
    const start = archive.bestUnder(direction.sum.weights);
    if (!start) return;
    state.load(start.bits);
    improve(direction, work);
    workspace.handOver();
  };
}
