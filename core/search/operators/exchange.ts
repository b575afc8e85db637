import type { Member } from "../archive/archive.ts";
import type { Operator, Workspace } from "../operator.ts";
import type { WeightedSum } from "../weighted-sum.ts";

/** The work of one listing. */
const STEP = 5e5;
/** So many of the best portfolios of a listing are offered to the archive. */
const LISTED = 40;
/**
 * A climb from the best member in a direction mostly ends on known ground. So on a front only this part of the climbs start
 * there, and the others at the best of a small sample, from where they may reach ground that no member is near.
 */
const [FROM_THE_BEST, SAMPLED] = [0.5, 0.01];

/** Makes the best exchange for as long as one gains, and offers the runners-up to the archive. The state is feasible. */
export function climbByExchanges({ coreSearch, archive }: Workspace, sum: WeightedSum, total: number): void {
  const climb = { keep: LISTED, slack: archive.slackUnder(sum.weights), work: STEP, total };
  coreSearch.climb(sum, climb, () => archive.offer(sum.weights));
}

/** In one direction after another, climbs from a member of the archive that has not had its turn. */
export const exchange: Operator = {
  name: "exchanges",
  part: "core",
  kind: "exchanges",
  prepare(workspace) {
    const { profile, state, archive, directions, random } = workspace;
    const tried = new WeakSet<Member>();
    return (work) => {
      const { sum } = directions.next();
      const mayStart = profile.hasOneBest || random.next() < FROM_THE_BEST ? 1 : SAMPLED;
      const start = archive.bestUnder(
        sum.weights,
        (member) => !tried.has(member) && (mayStart === 1 || random.next() < mayStart),
      );
      if (!start) return;
      tried.add(start);
      state.load(start.bits);
      climbByExchanges(workspace, sum, work);
      workspace.handOver();
    };
  },
};
