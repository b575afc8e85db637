import type { Member } from "../archive/archive.ts";
import type { Context } from "../context.ts";
import { couplingOf } from "../coupling.ts";
import { roundRelaxation } from "../moves/rounding.ts";
import type { Operator } from "../operator.ts";
import { structureOf } from "../structure.ts";

const SHALLOW_WORK = 1e6;
const MOST_LISTED = 60;

/** Lists the best portfolios in one direction after another. With one objective, it looks again whenever the best changes. */
export const shallowCore: Operator = {
  name: "core",
  part: "core",
  share: ({ problem, criteria }) => (criteria.count === 1 ? 0.2 : couplingOf(problem).overall === 0 ? 2 : 1),
  work: () => SHALLOW_WORK,
  prepare(workspace) {
    const { problem, criteria, state, archive, directions, coreSearch } = workspace;
    // In a large problem the runners-up in one direction are all but the same portfolio.
    const keep = criteria.count === 1 ? 1 : Math.min(MOST_LISTED, Math.ceil(20_000 / problem.decisionCount));
    let searched: Member | undefined;
    return (work) => {
      if (criteria.count === 1 && archive.best && archive.best === searched) return;
      const direction = directions.next();
      const { sum } = direction;
      searched = structureOf(problem).density > 0 || criteria.count === 1 ? archive.bestUnder(sum.weights) : undefined;
      if (searched) state.load(searched.bits);
      else if (structureOf(problem).density > 0) roundRelaxation(state, direction);
      const floor = searched && criteria.count === 1 ? sum.valueAt(state) : -Infinity;
      let seen = 0;
      coreSearch.visitBest(sum, { keep, floor, work }, () =>
        seen++ === 0 ? workspace.handOver() : archive.offer(sum.weights),
      );
    };
  },
};

function deepWork({ problem, budget }: Context): number {
  return (couplingOf(problem).overall === 0 ? 0.95 : 0.4) * budget;
}

/** One objective has one direction, so the shards divide a single deep enumeration, from the best of the last round. */
export const deepCore: Operator = {
  name: "deep core",
  part: "core",
  share: ({ criteria, round, archive }) => (criteria.count === 1 && round === 1 && archive.best ? 1 : 0),
  work: deepWork,
  isOnce: true,
  prepare(workspace) {
    const { state, archive, directions, shard, settings, coreSearch } = workspace;
    const start = archive.best;
    return (work) => {
      const { sum } = directions.next();
      if (start) state.load(start.bits);
      const quota = { keep: 1, floor: sum.valueAt(state), work, part: shard, parts: settings.shards };
      coreSearch.visitBest(sum, quota, () => workspace.handOver());
    };
  },
};
