import type { Member } from "../archive/archive.ts";
import type { Operator, Workspace } from "../operator.ts";
import type { WeightedSum } from "../weighted-sum.ts";

/** The work of one listing. */
const STEP = 1e6;
/** So many of the best portfolios of a listing are offered to the archive. */
const LISTED = 40;

/** Makes the best exchange for as long as one gains, and offers the runners-up to the archive. The state is feasible. */
export function climbByExchanges({ coreSearch, archive }: Workspace, sum: WeightedSum, total: number): void {
  const climb = { keep: LISTED, slack: archive.slackUnder(sum.weights), work: STEP, total };
  coreSearch.climb(sum, climb, () => archive.offer(sum.weights));
}

/** In one direction after another, climbs from the best member of the archive that has not had its turn. */
export const exchange: Operator = {
  name: "exchanges",
  part: "core",
  kind: "exchanges",
  prepare(workspace) {
    const { state, archive, directions } = workspace;
    const tried = new WeakSet<Member>();
    return (work) => {
      const { sum } = directions.next();
      const start = archive.bestUnder(sum.weights, (member) => !tried.has(member));
      if (!start) return;
      tried.add(start);
      state.load(start.bits);
      climbByExchanges(workspace, sum, work);
      workspace.handOver();
    };
  },
};
