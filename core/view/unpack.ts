import type { PortfolioFacts } from "../model/evaluate.ts";
import { rank } from "../preference/ranking.ts";
import type { Result } from "../run/result/result.ts";
import type { PackedResult } from "./packed.ts";
import { resultViewOf } from "./result-view.ts";

/** The result that a report was made from. Where the report lacks the front's ranks, they are worked out among its members. */
export function unpackResult(data: PackedResult): Result {
  const { plans: _plans, frequency: _frequency, ownOrder: _order, history: _history, ...kept } = data;
  const { frontCount, rankedCount, scenarios, stakeholders, compromise, ...result } = kept;
  const { planAt, outlineAt, differenceAt, criteria, points } = resultViewOf(data);
  const isPlain = !data.instance.periods && data.instance.interactions.length === 0;
  const factsAt = (index: number): PortfolioFacts => {
    // Evaluating hundreds of large plans is slow, and without periods or interactions it would add nothing.
    const plan = isPlain ? { ...outlineAt(index), usageByPeriod: undefined, interactions: [] } : planAt(index);
    const { projects, choices, values, usage, usageByPeriod, interactions } = plan;
    return { projects, choices, values, usage, usageByPeriod, interactions };
  };
  const members = points.slice(0, frontCount).map((point, index) => ({ point, index }));
  const ranks = new Map(rank(criteria, members).map(({ member, ...standing }) => [member.index, standing]));
  const first = { strict: 0, weak: 0, flowRank: 0, netFlow: 0 };
  const pool = Array.from({ length: rankedCount - frontCount }, (_, at) => {
    const { values, usage } = data.plans[frontCount + at];
    return { ...differenceAt(frontCount + at), values, usage };
  });
  return {
    ...result,
    front: members.map(({ index }) => ({
      ...factsAt(index),
      ...(data.plans[index].rank ?? ranks.get(index) ?? { ...first, strict: 1 }),
    })),
    analysis: { ...result.analysis, pool },
    scenarios: scenarios?.map(({ plan, ...rest }) => ({
      ...rest,
      recommendation: plan === undefined ? undefined : { ...factsAt(plan), ...first },
    })),
    stakeholders: stakeholders?.map(({ plan, ...rest }) => ({ ...rest, best: factsAt(plan) })),
    compromise: compromise && { ...factsAt(compromise.plan), regrets: compromise.regrets, proved: compromise.proved },
  };
}
