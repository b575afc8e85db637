import { isDisputed, openFirst, relaxationInduced, worthOpening } from "../lns/neighbourhoods.ts";
import { solveSubMip } from "../lns/sub-mip.ts";
import { solveSubTree } from "../lns/sub-tree.ts";
import type { Operator, Workspace } from "../operator.ts";
import type { WeightedSum } from "../weighted-sum.ts";

/** An exact method for a part of the problem. */
interface Solver {
  /** The decisions that it is given first. */
  firstSize: number;
  /** Moves the state to the best that it finds, and returns whether it finished. */
  solve(workspace: Workspace, sum: WeightedSum, open: Int32Array, work: number): boolean;
}

const HIGHS: Solver = {
  firstSize: 80,
  solve: ({ highs, state, random, deadline }, sum, open, work) =>
    highs !== undefined &&
    solveSubMip(highs, state, sum, { open, work, seed: random.below(1 << 30), deadline }).isFinished,
};

const TREE: Solver = {
  firstSize: 50,
  solve: ({ state, deadline }, sum, open, work) => solveSubTree(state, sum, { open, work, deadline }),
};

/** Large-neighbourhood search: the solver takes ever larger parts of the problem around the best portfolio, up to the whole. */
function searchAround(workspace: Workspace, solver: Solver, work: number): void {
  const { state, archive, deadline, random, profile, directions } = workspace;
  const direction = directions.next(work);
  const until = state.work + work;
  const { sum } = direction;
  for (let size = solver.firstSize; state.work < until && !deadline.expired(); size *= 1.8) {
    const start = archive.bestUnder(sum.weights);
    if (!start) return;
    state.load(start.bits);
    const isWorthOpening = worthOpening(state, direction);
    if (!isWorthOpening) return;
    const listed = relaxationInduced(state, direction, random).filter(isWorthOpening);
    const disputed = listed.filter((decision) => isDisputed(state, direction, decision)).length;
    // The disputed decisions are often one block, of which a part is no use.
    if (disputed < 6 * solver.firstSize) size = Math.max(size, 1.3 * disputed);
    const isWhole = listed.length <= 1.3 * size;
    const open = isWhole ? listed.toSorted() : openFirst(state, direction, listed, size);
    const isSolved = open.length === 0 || solver.solve(workspace, sum, open, until - state.work);
    workspace.handOver();
    if (isSolved && isWhole && profile.hasOneBest) workspace.isExhausted ||= state.isFeasible();
    if (!isSolved || isWhole) return;
  }
}

export const highsNearRelaxation: Operator = {
  name: "HiGHS near the relaxation",
  part: "highs",
  kind: "highsNearRelaxation",
  prepare: (workspace) => (work) => searchAround(workspace, HIGHS, work),
};

export const treeNearRelaxation: Operator = {
  name: "tree near the relaxation",
  part: "tree",
  kind: "treeNearRelaxation",
  prepare: (workspace) => (work) => searchAround(workspace, TREE, work),
};
