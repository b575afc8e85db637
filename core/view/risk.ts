import { fallbacksOf } from "../analysis/risk/fallbacks.ts";
import { simulate } from "../analysis/risk/simulation.ts";
import type { Risk } from "../analysis/risk/types.ts";
import type { Variant } from "../analysis/types.ts";
import { labelOf, type Resource } from "../instance/instance.ts";
import type { Remark } from "../instance/message.ts";
import { asPercentage } from "../instance/uncertainty.ts";
import { isStill } from "../model/difference.ts";
import { availableOf } from "../model/limits.ts";
import { compile } from "../model/problem.ts";
import type { Result } from "../run/result/result.ts";
import { changeOf, tradeInWords } from "./effects.ts";
import { spoken } from "./format.ts";
import { targetInWords } from "./money-words.ts";
import type { PlanView } from "./plan.ts";
import type { ResultView } from "./result-view.ts";
import { chanceInWords } from "./risk-words.ts";

const known = new WeakMap<PlanView, Result["risk"]>();

/** The result has the recommendation's risk. Any other plan's is simulated here, in the same way. Undefined without ranges. */
export function riskOf({ data, criteria }: ResultView, plan: PlanView): Result["risk"] {
  if (!data.risk || plan.index === 0) return data.risk;
  const { instance } = plan;
  if (!known.has(plan))
    known.set(plan, { ...simulate(instance, plan), fallbacks: fallbacksOf(compile(instance), criteria, plan) });
  return known.get(plan);
}

/** The resources, as this plan's limits have them, whose use it cannot be sure of. */
export function uncertainResources({ instance }: PlanView, risk: Risk): Resource[] {
  return instance.resources.filter(({ id }) => risk.resources[id].p10 !== risk.resources[id].p90);
}

/** Such as "A 78% chance of staying within Capital". */
export function chanceTitleOf(resource: Resource, risk: Risk): string {
  const { chance, chanceByPeriod } = risk.resources[resource.id];
  if (resource.max === undefined) return `What ${labelOf(resource)} may come to`;
  return `The chance of staying within ${labelOf(resource)}${chanceByPeriod ? " in every period" : ""} is ${chanceInWords(chance)}`;
}

/** For the first screen and the first slide: the limit that is most at risk, and each target's chance. */
export function riskHeadlineOf(view: ResultView, plan: PlanView): Remark | undefined {
  const risk = riskOf(view, plan);
  if (!risk) return undefined;
  const targets = view.data.instance.objectives.flatMap((objective) => {
    const { chance, p10, p90 } = risk.objectives[objective.id];
    return chance === undefined || p10 === p90
      ? []
      : `The chance of meeting the target for ${labelOf(objective)} is ${chanceInWords(chance)}.`;
  });
  const resource = uncertainResources(plan, risk)
    .sort((a, b) => risk.resources[a.id].chance - risk.resources[b.id].chance)
    .at(0);
  if (!resource) return { label: "The benefits are uncertain", text: targets.join(" ") };
  const { id, unit, confidence } = resource;
  const { p80, chanceByPeriod } = risk.resources[id];
  const asked =
    confidence === undefined
      ? []
      : `${asPercentage(confidence)} was asked${chanceByPeriod ? " of each period on its own" : ""}.`;
  const likely = `Four times in five it comes to no more than ${spoken(p80, unit)}, against estimates of ${spoken(plan.usage[id], unit)}.`;
  return { label: chanceTitleOf(resource, risk), text: [asked, likely, targets].flat().join(" ") };
}

/** What a resource may come to, beside the plan's estimate of it. `limit` is one on its total. */
export function outlookOf(
  plan: PlanView,
  resource: Resource,
  risk: Risk,
): { estimate: number; contingency: number; limit?: number } {
  const estimate = plan.usage[resource.id];
  return {
    estimate,
    contingency: changeOf(estimate, risk.resources[resource.id].p80),
    limit: Array.isArray(resource.max) ? undefined : availableOf(plan.instance, resource),
  };
}

/** What a target costs the recommendation. */
export interface TargetPrice {
  /** It has no full stop. */
  finding: string;
  /** The plan without the target, where that differs. */
  portfolio?: Variant;
}

export function targetPricesOf(view: ResultView): TargetPrice[] {
  const { instance, analysis } = view.data;
  return (analysis.withoutTarget ?? []).flatMap(({ id, portfolio }) => {
    const objective = instance.objectives.find((each) => each.id === id);
    if (!objective || !portfolio) return [];
    const first = view.planAt(0);
    const target = `the target of ${targetInWords(instance, objective, first, spoken)} for ${labelOf(objective)}`;
    const trade = isStill(portfolio) ? undefined : tradeInWords(view, first.values, portfolio.values);
    return trade
      ? { finding: `Without ${target}: ${trade}`, portfolio }
      : { finding: `No better plan was found without ${target}` };
  });
}
