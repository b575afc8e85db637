import { fallbacksOf } from "../analysis/risk/fallbacks.ts";
import { simulate } from "../analysis/risk/simulation.ts";
import type { Risk } from "../analysis/risk/types.ts";
import { labelOf, type Resource } from "../instance/instance.ts";
import type { Remark } from "../instance/message.ts";
import { asPercentage } from "../instance/uncertainty.ts";
import { compile } from "../model/problem.ts";
import type { Result } from "../run/result/result.ts";
import { changeSize, spoken } from "./format.ts";
import type { PlanView } from "./plan.ts";
import type { ResultView } from "./result-view.ts";
import { chanceInWords } from "./risk-words.ts";

const known = new WeakMap<PlanView, Result["risk"]>();

/** The result has the recommendation's risk. Any other plan's is simulated here, in the same way. Undefined without ranges. */
export function riskOf({ data, criteria, instanceAt }: ResultView, plan: PlanView): Result["risk"] {
  if (!data.risk || plan.index === 0) return data.risk;
  const instance = instanceAt(plan.index);
  if (!known.has(plan))
    known.set(plan, { ...simulate(instance, plan), fallbacks: fallbacksOf(compile(instance), criteria, plan) });
  return known.get(plan);
}

/** The resources, as this plan's limits have them, whose use it cannot be sure of. */
export function uncertainResources({ instanceAt }: ResultView, plan: PlanView, risk: Risk): Resource[] {
  return instanceAt(plan.index).resources.filter(({ id }) => risk.resources[id].p10 !== risk.resources[id].p90);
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
  const resource = uncertainResources(view, plan, risk)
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

/** Without ranges, all that can be said: how small an overrun of every cost would break a limit. */
export function overrunInWords({ limits }: PlanView): string | undefined {
  const tightest = limits
    .flatMap((limit) =>
      limit.max !== undefined && limit.used > 0 && limit.resource.id !== "count"
        ? { ...limit, room: limit.max / limit.used - 1 }
        : [],
    )
    .sort((a, b) => a.room - b.room)
    .at(0);
  if (!tightest || tightest.room >= 1) return undefined;
  const { resource, group, period, room } = tightest;
  const limit = `${labelOf(resource)}${group === undefined ? "" : ` for ${group}`}${period === undefined ? "" : ` in ${period}`}`;
  return `${room < 0.0005 ? "Almost any overrun" : `An overrun of ${changeSize(room)}`} would break the limit on ${limit}.`;
}
