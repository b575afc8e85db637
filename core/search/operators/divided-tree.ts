import { worthOpening } from "../lns/neighbourhoods.ts";
import { SubTree } from "../lns/sub-tree.ts";
import type { Operator } from "../operator.ts";
import { structureOf } from "../structure.ts";

/** By this round the quicker operators have had their turn. */
const ROUND = 3;
/** With more decisions in doubt than this, a tree sees too little of them. */
const MOST_OPEN = 500;
/** Parts differ greatly in size, so each shard takes several. */
const PARTS_EACH = 4;

/** With one objective and few decisions in doubt, the shards divide one branch-and-bound tree over all of them. */
export const dividedTree: Operator = {
  name: "divided tree",
  part: "tree",
  isOnce: true,
  share: ({ problem, criteria, round }) =>
    Number(criteria.count === 1 && round === ROUND && structureOf(problem).density > 0),
  work: ({ budget }) => 0.8 * budget,
  prepare: (workspace) => (work) => {
    const { problem, state, archive, directions, shard, settings, deadline } = workspace;
    if (!archive.best) return;
    const until = state.work + work;
    const direction = directions.next();
    state.load(archive.best.bits);
    const open = problem.free.filter(worthOpening(state, direction) ?? (() => false));
    if (open.length === 0 || open.length > MOST_OPEN) return;
    const tree = new SubTree(state, direction.sum, open, deadline);
    const parts = partsOf(open, direction.fractions, PARTS_EACH * settings.shards).filter(
      (_, at) => at % settings.shards === shard,
    );
    parts.forEach((held, at) =>
      tree.search(Math.min(1, 2 / (parts.length - at)) * Math.max(0, until - state.work), held),
    );
    workspace.handOver();
  },
};

/** Every way to fix the most fractional decisions, at least `count` if there are enough, and nearest to the relaxation first. */
function partsOf(open: Int32Array, fractions: Float64Array, count: number): [number, number][][] {
  const doubt = (decision: number): number => Math.abs(fractions[decision] - 0.5);
  const split = [...open].sort((a, b) => doubt(a) - doubt(b)).slice(0, 32 - Math.clz32(count - 1));
  const distance = (held: [number, number][]): number =>
    held.reduce((sum, [decision, value]) => sum + Math.abs(fractions[decision] - value), 0);
  return Array.from({ length: 1 << split.length }, (_, mask) =>
    split.map((decision, at): [number, number] => [decision, (mask >> at) & 1]),
  ).sort((a, b) => distance(a) - distance(b));
}
