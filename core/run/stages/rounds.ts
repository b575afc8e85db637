import type { Instance } from "../../instance/instance.ts";
import { Deadline } from "../../milp/solver.ts";
import { encodeBits } from "../../model/portfolio.ts";
import { spreadOut, thin } from "../../preference/thinning.ts";
import { mergeScenarios } from "../what-if/shards.ts";
import { changesOf } from "../what-if/variants.ts";
import type { Plan, Progress } from "./plan.ts";
import { type Review, reviewOf } from "./review.ts";
import type { ShardOutput } from "./search.ts";
import { sumAccounts } from "./shard-summary.ts";
import { stopRuleFor } from "./stop-rules.ts";

/** Each shard of the next round starts from at most this many members of the front, and as many of the rest. */
const MOST_STARTS = 250;
/** The pool that a run carries from round to round. Ranking it takes the square of this, while the shards wait. */
const MOST_KEPT = 1500;
/** What the accounts of earlier rounds still count. Without them, an operator that was passed over would look untried. */
const REMEMBERED = 0.5;

/**
 * The merge stage: pools a round's archives and plans the next round from them. If a stop rule holds, the plan gets its name as
 * `endedBy` instead, and goes to `reduce` with the same outputs.
 */
export function nextRound(plan: Plan, unordered: ShardOutput[], until?: number): Plan {
  const { instance } = plan;
  // An invalid file has no shards, and a round may lose them all. Either way there is no more work to be had.
  if (!instance || unordered.length === 0) return { ...plan, endedBy: "work" };
  const review = reviewOf(plan, instance, counted(plan, unordered), new Deadline(until));
  const endedBy = stopRuleFor(review);
  return endedBy ? { ...plan, endedBy } : { ...plan, progress: progressAfter(instance, review) };
}

function progressAfter(instance: Instance, review: Review): Progress {
  const { criteria, progress, outputs, weightsOf } = review;
  const [pool, front] = [review.pool(), review.front()];
  const inFront = new Set(front);
  const beaten = pool.filter((member) => !inFront.has(member));
  const leaders = thin(criteria, front, ({ point }) => point, MOST_STARTS, MOST_STARTS >> 2);
  const starts = [...leaders, ...beaten.slice(0, MOST_STARTS)];
  const portfolios = [...new Set([...starts, ...pool])].slice(0, MOST_KEPT).map(({ bits }) => encodeBits(bits));
  const points = leaders.map(({ point }) => point);
  const summaries = new Map(
    [...(progress?.summaries ?? []), ...outputs.map(({ summary }) => summary)].map((each) => [each.shard, each]),
  );
  return {
    round: review.roundsDone,
    agreement: review.agreement(),
    attempt: review.proof()?.attempt,
    portfolios,
    weights: portfolios.map((text) => weightsOf.get(text) ?? Array.from(criteria.weight)),
    startCount: starts.length,
    centres: spreadOut(criteria, points, instance.search.shards).map((at) => Array.from(points[at])),
    accounts: sumAccounts([
      ...sumAccounts(progress?.accounts ?? [], REMEMBERED),
      ...sumAccounts(
        outputs.flatMap(({ accounts }) => accounts ?? []),
        1 / outputs.length,
      ),
    ]),
    summaries: [...summaries.values()],
    scenarios: mergeScenarios(instance, progress?.scenarios, outputs),
  };
}

/** Whether the shards after this one have nothing to add to the round, so that a host need not start them. */
export function endsRound({ instance, progress }: Plan, { isExhausted }: ShardOutput): boolean {
  return isExhausted === true && progress !== undefined && instance !== undefined && changesOf(instance).length === 0;
}

/**
 * A round's outputs in the order of the shards. Those after one that ends the round count as empty, whether or not they were
 * searched, so that the result does not depend on how many had started.
 */
export function counted(plan: Plan, unordered: ShardOutput[]): ShardOutput[] {
  const outputs = unordered.toSorted((a, b) => a.summary.shard - b.summary.shard);
  const last = outputs.findIndex((output) => endsRound(plan, output));
  if (last < 0) return outputs;
  const spared = plan.progress?.summaries.filter(({ shard }) => shard > outputs[last].summary.shard) ?? [];
  return [
    ...outputs.slice(0, last + 1),
    ...spared.map((summary) => ({ summary: { ...summary, rounds: (summary.rounds ?? 1) + 1 }, portfolios: [] })),
  ];
}

/** Runs every round of a plan's search, and returns what `reduce` takes. */
export async function searchInRounds(
  first: Plan,
  searchRound: (plan: Plan) => Promise<ShardOutput[]>,
  merge: (plan: Plan, outputs: ShardOutput[]) => Plan | Promise<Plan>,
): Promise<{ plan: Plan; outputs: ShardOutput[] }> {
  for (let plan = first; ;) {
    const outputs = await searchRound(plan);
    plan = await merge(plan, outputs);
    if (plan.endedBy) return { plan, outputs: counted(plan, outputs) };
  }
}
