import type { Instance } from "../../instance/instance.ts";
import { Deadline } from "../../milp/solver.ts";
import { encodeBits } from "../../model/portfolio.ts";
import { spreadOut, thin } from "../../preference/thinning.ts";
import { deriveSeed } from "../../search/random.ts";
import { budgetsOf, MOST_CHALLENGE_ROUNDS } from "../effort.ts";
import { mergeScenarios } from "../what-if/shards.ts";
import { changesOf } from "../what-if/variants.ts";
import { revive, withBeaters } from "./merge.ts";
import type { Challenge, Plan, Progress } from "./plan.ts";
import { Reporter } from "./reported.ts";
import { type Review, reviewOf } from "./review.ts";
import type { ShardOutput } from "./task.ts";
import { extendSummary, sumAccounts } from "./shard-summary.ts";
import { stopRuleFor } from "./stop-rules.ts";
import type { EndedBy } from "../result/result.ts";

/** Each shard of the next round starts from at most this many members of the front, and as many of the rest. */
const MOST_STARTS = 250;
/** The pool that a run carries from round to round. Ranking it takes the square of this, while the shards wait. */
const MOST_KEPT = 1500;
/** What the accounts of earlier rounds still count. Without them, an operator that was passed over would look untried. */
const REMEMBERED = 0.5;
/** The reducer itself challenges this part of the reported front. */
const UNTESTED = 0.2;

/**
 * The merge stage: pools a round's archives and plans the next round from them. If a stop rule holds, the plan gets its name as
 * `endedBy` instead, and goes to `reduce` with the same outputs.
 */
export function nextRound(plan: Plan, unordered: ShardOutput[], until?: number): Plan {
  const { instance } = plan;
  // An invalid file has no shards, and a round may lose them all. Either way there is no more work to be had.
  if (!instance || unordered.length === 0) return { ...plan, endedBy: "work" };
  const review = reviewOf(plan, instance, counted(plan, unordered), new Deadline(until));
  const endedBy = plan.progress?.challenge?.after ?? stopRuleFor(review);
  if (!endedBy) return { ...plan, progress: progressAfter(instance, review) };
  const challenge = challengeAfter(review, endedBy);
  return challenge ? { ...plan, progress: progressAfter(instance, review, challenge) } : { ...plan, endedBy };
}

/**
 * The last work goes to the front that will be reported, for as long as much of that has not withstood an attack. A front that
 * the shards agree on needs none.
 */
function challengeAfter(review: Review, after: EndedBy): Challenge | undefined {
  const { problem, criteria, progress, outputs } = review;
  const rounds = (progress?.challenge?.rounds ?? 0) + 1;
  if (after === "agreed" || rounds > MOST_CHALLENGE_ROUNDS || budgetsOf(problem).challengeRound === 0) return undefined;
  if (outputs.some(({ summary }) => summary.stop === "time")) return undefined;
  const withstood = withstoodIn(progress, outputs);
  const reporter = new Reporter(criteria, revive(problem, withstood));
  const reported = reporter.choose(review.front(), (member) => member, review.pool());
  const targets = reported.filter((member) => !reporter.hasWithstood(member)).map(({ bits }) => encodeBits(bits));
  return targets.length > UNTESTED * reported.length ? { after, rounds, targets, withstood } : undefined;
}

export function withstoodIn(progress: Progress | undefined, outputs: ShardOutput[]): string[] {
  return [progress?.challenge, ...outputs].flatMap((each) => each?.withstood ?? []);
}

function progressAfter(instance: Instance, review: Review, challenge?: Challenge): Progress {
  const { problem, criteria, progress, outputs, weightsOf } = review;
  const [pool, front] = [review.pool(), review.front()];
  const inFront = new Set(front);
  const beaten = pool.filter((member) => !inFront.has(member));
  const leaders = thin(criteria, front, ({ point }) => point, MOST_STARTS, MOST_STARTS >> 2);
  const starts = withBeaters(criteria, [...leaders, ...beaten], leaders.length + MOST_STARTS);
  const tested = revive(problem, challenge ? [...challenge.targets, ...challenge.withstood] : []);
  const kept = withBeaters(criteria, [...new Set([...starts, ...tested, ...pool])], MOST_KEPT);
  const portfolios = [...new Set(kept.map(({ bits }) => encodeBits(bits)))];
  const points = leaders.map(({ point }) => point);
  const summaries = new Map(
    [...(progress?.summaries ?? []), ...outputs.map(({ summary }) => summary)].map((each) => [each.shard, each]),
  );
  return {
    round: review.roundsDone,
    sightings: review.best()?.sightings,
    attempt: review.proof()?.attempt,
    portfolios,
    weights: portfolios.map((text) => weightsOf.get(text) ?? Array.from(criteria.weight)),
    startCount: challenge ? portfolios.length : starts.length,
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
    challenge,
  };
}

/** Whether the shards after this one have nothing to add to the round, so that a host need not start them. */
export function endsRound({ instance }: Plan, { isExhausted }: ShardOutput): boolean {
  return isExhausted === true && instance !== undefined && changesOf(instance).length === 0;
}

/**
 * A round's outputs in the order of the shards. Those after one that ends the round count as empty, whether or not they were
 * searched, so that the result does not depend on how many had started.
 */
export function counted(plan: Plan, unordered: ShardOutput[]): ShardOutput[] {
  const outputs = unordered.toSorted((a, b) => a.summary.shard - b.summary.shard);
  const last = outputs.findIndex((output) => endsRound(plan, output));
  if (last < 0) return outputs;
  const { seed = 1, shards = 0 } = plan.instance?.search ?? {};
  const spared = [...Array(shards).keys()].slice(outputs[last].summary.shard + 1).map((shard): ShardOutput => {
    const before = plan.progress?.summaries.find((summary) => summary.shard === shard);
    const idle = { shard, seed: deriveSeed(seed, shard), generations: 0, work: 0, seconds: 0, convergence: [] };
    return { summary: extendSummary(before, { ...idle, stop: before?.stop ?? "converged" }), portfolios: [] };
  });
  return [...outputs.slice(0, last + 1), ...spared];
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
