import type { Context } from "../context.ts";
import { isDisputed, type Neighbourhood, openFirst, related, relaxationInduced } from "../lns/neighbourhoods.ts";
import { solveSubMip } from "../lns/sub-mip.ts";
import type { Operator, Workspace } from "../operator.ts";
import { structureOf } from "../structure.ts";

const FIRST_SIZE = 80;
/** Where the relaxation is looser than this part of the best value, it guides HiGHS nowhere. */
const WIDEST_GAP = 0.08;

function workOf({ criteria, budget }: Context): number {
  return Math.min(budget, criteria.count === 1 ? 5e8 : 1e8);
}

/** Large-neighbourhood search: HiGHS solves ever larger parts of the problem around the best portfolio, up to the whole. */
function lns(name: string, share: number, neighbourhood: Neighbourhood): Operator {
  return {
    name,
    part: "highs",
    // A shorter call would not repay loading the solver.
    share: (context) => (workOf(context) >= 1e8 ? share * structureOf(context.problem).density : 0),
    work: workOf,
    prepare: (workspace) => (work) => searchAround(workspace, neighbourhood, work),
  };
}

function searchAround(workspace: Workspace, neighbourhood: Neighbourhood, work: number): void {
  const { state, archive, directions, highs, deadline, random, criteria } = workspace;
  const until = state.work + work;
  const direction = directions.next(5);
  const { sum, surplus, bound } = direction;
  for (let size = FIRST_SIZE; highs && state.work < until && !deadline.expired(); size *= 2) {
    const start = archive.bestUnder(sum.weights);
    if (!start) return;
    state.load(start.bits);
    const gap = bound - sum.valueAt(state);
    if (gap > WIDEST_GAP * Math.abs(bound)) return;
    // Reduced-cost fixing: no better portfolio changes any other decision.
    const listed = neighbourhood(state, direction, random).filter(
      (decision) => Math.abs(surplus[decision]) <= gap || state.on[decision] !== Number(surplus[decision] > 0),
    );
    const disputed = listed.filter((decision) => isDisputed(state, direction, decision)).length;
    // The disputed decisions are often one block, of which a part is no use.
    if (neighbourhood === relaxationInduced && disputed < 6 * FIRST_SIZE) size = Math.max(size, 1.3 * disputed);
    const isWhole = listed.length <= 1.3 * size;
    const open = isWhole ? listed.toSorted() : openFirst(state, direction, listed, size);
    const subMip = { open, work: until - state.work, seed: random.below(1 << 30), deadline };
    const isSolved = open.length === 0 || solveSubMip(highs, state, sum, subMip);
    workspace.handOver();
    if (isSolved && isWhole && criteria.count === 1) workspace.isExhausted ||= state.isFeasible();
    if (!isSolved || isWhole) return;
  }
}

export const relaxationLns = lns("HiGHS near the relaxation", 1.5, relaxationInduced);
export const relatedLns = lns("HiGHS on related projects", 0.7, related);
