import type { SearchPart } from "../../instance/schema.ts";
import type { Context } from "../context.ts";
import { couplingOf } from "../coupling.ts";
import { isDisputed, openFirst, relaxationInduced, worthOpening } from "../lns/neighbourhoods.ts";
import { solveSubMip } from "../lns/sub-mip.ts";
import { solveSubTree } from "../lns/sub-tree.ts";
import type { Operator, Workspace } from "../operator.ts";
import type { WeightedSum } from "../weighted-sum.ts";

/** An exact method for a part of the problem. */
interface Solver {
  part: SearchPart;
  /** The decisions that it is given first, and the work of one call with one objective and with several. HiGHS is too slow for those. */
  firstSize: number;
  work: [number, number];
  /** It is not worth starting with less work than this. */
  leastWork: number;
  /** Moves the state to the best that it finds, and returns whether it finished. */
  solve(workspace: Workspace, sum: WeightedSum, open: Int32Array, work: number): boolean;
}

const HIGHS: Solver = {
  part: "highs",
  firstSize: 80,
  work: [3e8, 0],
  leastWork: 1e8,
  solve: ({ highs, state, random, deadline }, sum, open, work) =>
    highs !== undefined && solveSubMip(highs, state, sum, { open, work, seed: random.below(1 << 30), deadline }),
};

const TREE: Solver = {
  part: "tree",
  firstSize: 50,
  work: [1e8, 2e7],
  leastWork: 1e7,
  solve: ({ state, deadline }, sum, open, work) => solveSubTree(state, sum, { open, work, deadline }),
};

/** Large-neighbourhood search: the solver takes ever larger parts of the problem around the best portfolio, up to the whole. */
function lns(name: string, share: number, solver: Solver): Operator {
  const workOf = ({ criteria, budget }: Context): number => Math.min(budget, solver.work[criteria.count === 1 ? 0 : 1]);
  return {
    name,
    part: solver.part,
    share(context) {
      const { overall, intricacy } = couplingOf(context.problem);
      if (workOf(context) < solver.leastWork) return 0;
      return share * (context.criteria.count === 1 ? overall : intricacy * context.directions.ground);
    },
    work: workOf,
    prepare: (workspace) => (work) => searchAround(workspace, solver, work),
  };
}

function searchAround(workspace: Workspace, solver: Solver, work: number): void {
  const { state, archive, deadline, random, criteria, directions } = workspace;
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
    if (isSolved && isWhole && criteria.count === 1) workspace.isExhausted ||= state.isFeasible();
    if (!isSolved || isWhole) return;
  }
}

export const highsNearRelaxation = lns("HiGHS near the relaxation", 1.3, HIGHS);
export const treeNearRelaxation = lns("tree near the relaxation", 0.8, TREE);
