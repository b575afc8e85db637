import { sumOf } from "../../instance/amounts.ts";
import { Deadline } from "../../milp/solver.ts";
import { encodeBits } from "../../model/portfolio.ts";
import { leastBeaten } from "../../preference/ranking.ts";
import { simdTable } from "../../preference/simd-table.ts";
import { spreadOut, thin } from "../../preference/thinning.ts";
import { canonical } from "../canonical.ts";
import { compiled } from "../compiled.ts";
import { budgetsOf, MOST_ROUNDS, toleranceOf } from "../effort.ts";
import { paretoUnion, revive, withRecombined } from "./merge.ts";
import { isPlainlyInfeasible } from "../verdict/no-portfolio.ts";
import type { Plan } from "./plan.ts";
import { mergeScenarios } from "../what-if/shards.ts";
import { changesOf } from "../what-if/variants.ts";
import type { ShardOutput } from "./search.ts";
import { agreementOn, hasSettled, hasStoodStill, tryToProve } from "./settling.ts";
import { sumAccounts } from "./shard-summary.ts";

export { MOST_ROUNDS };

/** Each shard of the next round starts from at most this many members of the front, and as many of the rest. */
const MOST_STARTS = 250;
/** The pool that a run carries from round to round. Ranking it takes the square of this, while the shards wait. */
const MOST_KEPT = 1500;
/** What the accounts of earlier rounds still count. Without them, an operator that was passed over would look untried. */
const REMEMBERED = 0.5;

/**
 * The merge stage: pools a round's archives and plans the next round from them. Undefined when the search is over, because the
 * work is spent, the time is, the front has settled, or no portfolio can exist. The plan and outputs then go to `reduce` as they are.
 */
export function nextRound(plan: Plan, unordered: ShardOutput[], until?: number): Plan | undefined {
  if (!plan.instance || unordered.length === 0) return undefined;
  const { problem, criteria } = compiled(canonical(plan.instance).instance);
  const outputs = counted(plan, unordered);
  const { progress } = plan;
  const round = (progress?.round ?? 0) + 1;
  const { rounds } = budgetsOf(problem);
  if (round >= rounds.length || outputs.some(({ summary }) => summary.stop === "time")) return undefined;
  const { shards } = problem.instance.search;
  if (outputs.some(({ isExhausted }) => isExhausted)) return undefined;

  const deadline = new Deadline(until);
  const sources = [...(progress ? [progress] : []), ...outputs];
  const weightsOf = new Map(
    sources.toReversed().flatMap(({ portfolios, weights }) => portfolios.map((text, at) => [text, weights?.[at]])),
  );
  const isFirstBlank = round === 1 && weightsOf.size === 0;
  // A scenario may have a plan where the instance itself has none.
  if (isFirstBlank && !problem.instance.scenarios?.length && isPlainlyInfeasible(problem, deadline)) return undefined;
  const revived = withRecombined({ problem, criteria }, revive(problem, weightsOf.keys()), deadline);
  const pool = paretoUnion(criteria, revived);
  const { front } = leastBeaten(simdTable(criteria), pool);
  const isStill = outputs.every(
    ({ summary, accounts }) => summary.stop === "converged" && !accounts?.some(({ earned }) => earned),
  );
  const tolerance = toleranceOf(plan.instance, plan.archive !== undefined);
  // Where a patient HiGHS has kept the user waiting as long as several whole shards do, the last round is left out.
  const isOverspent = criteria.count === 1 && outputs[0].summary.work > 3 * sumOf(rounds);
  if (isOverspent && tolerance > 0 && round === MOST_ROUNDS - 1) return undefined;
  const agreement = agreementOn(criteria, front, revived, progress, outputs);
  // After a blank first round, HiGHS has yet to search from scratch.
  if ((isStill && !isFirstBlank) || hasSettled(problem, agreement, round, tolerance === 0)) return undefined;
  const earlier = paretoUnion(criteria, revive(problem, progress?.portfolios ?? []));
  if (tolerance > 0 && hasStoodStill(criteria, earlier, front, round === MOST_ROUNDS - 1)) return undefined;
  const bound = front.length > 0 ? tryToProve({ problem, criteria }, front[0], progress, deadline) : undefined;
  const { score = 0, bound: most = Infinity } = bound?.attempt ?? {};
  if (bound?.isClosed || most - score < tolerance * Math.abs(score)) return undefined;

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
    ...plan,
    progress: {
      round,
      agreement,
      attempt: bound?.attempt,
      portfolios,
      weights: portfolios.map((text) => weightsOf.get(text) ?? Array.from(criteria.weight)),
      startCount: starts.length,
      centres: spreadOut(criteria, points, shards).map((at) => Array.from(points[at])),
      accounts: sumAccounts([
        ...sumAccounts(progress?.accounts ?? [], REMEMBERED),
        ...sumAccounts(
          outputs.flatMap(({ accounts }) => accounts ?? []),
          1 / outputs.length,
        ),
      ]),
      summaries: [...summaries.values()],
      scenarios: mergeScenarios(plan.instance, progress?.scenarios, outputs),
    },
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
  merge: (plan: Plan, outputs: ShardOutput[]) => Plan | undefined | Promise<Plan | undefined>,
): Promise<{ plan: Plan; outputs: ShardOutput[] }> {
  for (let plan = first; ;) {
    const outputs = await searchRound(plan);
    const next = await merge(plan, outputs);
    if (!next) return { plan, outputs: counted(plan, outputs) };
    plan = next;
  }
}
