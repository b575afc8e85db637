import type { Member } from "../archive/archive.ts";
import { roundRelaxation } from "../moves/rounding.ts";
import type { Operator } from "../operator.ts";
import { structureOf } from "../structure.ts";

/** Lists the best portfolios in one direction after another. With one objective, it looks again whenever the best changes. */
export const shallowCore: Operator = {
  name: "core",
  part: "core",
  kind: "core",
  prepare(workspace) {
    const { problem, profile, state, archive, directions, coreSearch } = workspace;
    const { hasOneBest, listedByCore: keep } = profile;
    const isTied = structureOf(problem).density > 0;
    let searched: Member | undefined;
    return (work) => {
      if (hasOneBest && archive.best && archive.best === searched) return;
      const direction = directions.next();
      const { sum } = direction;
      searched = isTied || hasOneBest ? archive.bestUnder(sum.weights) : undefined;
      if (searched) state.load(searched.bits);
      else if (isTied) roundRelaxation(state, direction);
      const floor = searched && hasOneBest ? sum.valueAt(state) : -Infinity;
      let seen = 0;
      coreSearch.visitBest(sum, { keep, floor, work }, () =>
        seen++ === 0 ? workspace.handOver() : archive.offer(sum.weights),
      );
    };
  },
};

/** One objective has one direction, so the shards divide a single deep enumeration, from the best of the last round. */
export const deepCore: Operator = {
  name: "deep core",
  part: "core",
  kind: "deepCore",
  isDue: ({ round, archive }) => round === 1 && archive.best !== undefined,
  once: "first",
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
