// What a plan comes to: what it brings, and what it uses of each limit.
import { type Format, formatAmount, formatPart } from "../instance/amounts.ts";
import { amountOf, type Instance, labelOf, type Objective, own, type Resource } from "../instance/instance.ts";
import { plural } from "../instance/message.ts";
import { addedUp } from "../model/decimal.ts";
import type { PortfolioFacts } from "../model/evaluate.ts";
import { availableOf } from "../model/limits.ts";
import { targetLeft } from "../model/targets.ts";
import type { Nearest } from "../run/result/result.ts";
import { COUNT } from "../setup/entries.ts";
import { changeOf } from "./effects.ts";
import { changeSize, heading, spoken, tidied } from "./format.ts";
import { limitLeftInWords } from "./money-words.ts";
import type { PlanView } from "./plan.ts";

/** Any plan of a result has this much, even one that is shown only beside the others. */
export type Totalled = PortfolioFacts & { instance: Instance } & Partial<Pick<Nearest, "shortfalls">>;

export interface Total {
  objective: Objective;
  amount: number;
}

/** A plan's use of one resource. */
export interface Use {
  resource: Resource;
  total: number;
  /** The part of that which the limit counts, and the part that falls after the last period, where no limit does. */
  used: number;
  later: number;
  /** Undefined where the resource has no limit of its own. */
  available?: number;
  /** From 0 to 1. Undefined where nothing is available. */
  fullness?: number;
}

export function totalsOf({ instance, values }: Totalled): Total[] {
  return instance.objectives.map((objective) => ({ objective, amount: values[objective.id] }));
}

export function usesOf({ instance, usage, usageByPeriod }: Totalled): Use[] {
  return instance.resources.map((resource) => {
    const [total, byPeriod] = [usage[resource.id], own(usageByPeriod, resource.id)];
    const later = byPeriod ? changeOf(addedUp(byPeriod), total) : 0;
    const used = addedUp([total, -later]);
    const available = availableOf(instance, resource);
    const fullness = available && available > 0 ? Math.min(1, used / available) : undefined;
    return { resource, total, used, later, available, fullness };
  });
}

/** Such as "$4m of $5m". */
export function partInWords({ resource: { unit }, used, available }: Use, format: Format = spoken): string {
  return available === undefined ? format(used, unit) : formatPart(used, available, unit, format);
}

/** What must be said beside that, such as "2 left of 10" and "and $1m after the plan". */
export function qualificationsOf({ instance }: Totalled, { resource, later }: Use, format: Format = spoken): string[] {
  const left = limitLeftInWords(instance, resource, format);
  return [...(left ? [left] : []), ...(later === 0 ? [] : [`and ${format(later, resource.unit)} after the plan`])];
}

export function useInWords(plan: Totalled, use: Use, format: Format = spoken): string {
  const [part, notes] = [partInWords(use, format), qualificationsOf(plan, use, format)];
  return notes.length > 0 ? `${part} (${notes.join(", ")})` : part;
}

/** Such as "meets its target of 10". Undefined for an objective without one, or whose target the nearest plan misses. */
export function targetMetInWords(plan: Totalled, objective: Objective, format: Format = spoken): string | undefined {
  if (objective.target === undefined || own(plan.shortfalls, objective.id)) return undefined;
  const { target, unit, goal } = objective;
  const left = targetLeft(plan.instance, objective, plan.interactions) ?? target;
  const whole = `its target of ${format(target, unit)}`;
  if (format(left, unit) === format(target, unit)) return `meets ${whole}`;
  return goal === "max" && left <= 0
    ? `meets ${whole}, counting what is done`
    : `meets the ${format(left, unit)} left of ${whole}`;
}

/** Each resource and then each objective, by name, with its figure. */
export function figuresOf(plan: Totalled, format: Format = spoken): [name: string, figure: string][] {
  return [
    ...usesOf(plan).map((use): [string, string] => [labelOf(use.resource), useInWords(plan, use, format)]),
    ...totalsOf(plan).map(({ objective, amount }): [string, string] => [
      labelOf(objective),
      [format(amount, objective.unit), targetMetInWords(plan, objective, format)].filter(Boolean).join(", which "),
    ]),
  ];
}

/** What is called a cost is an amount of the first resource, unless that only counts projects. */
export function costResourceOf({ resources }: Instance): Resource {
  return resources.find(({ id }) => id !== COUNT) ?? resources[0];
}

export function costOfPlan(plan: Totalled): Use {
  return usesOf(plan)[plan.instance.resources.indexOf(costResourceOf(plan.instance))];
}

/** The same against the tightest limit on the whole of it, which may be a limit on its total. */
export function costAgainstBudget(plan: Totalled): Use {
  const cost = costOfPlan(plan);
  const total = usesOf(plan).find(({ resource }) => resource.totalOf === cost.resource.id);
  return total && (total.available ?? Infinity) < (cost.available ?? Infinity) ? total : cost;
}

/** Such as "Fund 18 of 30 projects". What is done is no longer one of them. */
export function verdictInWords({ instance, projects }: Totalled): string {
  const open = instance.projects.filter(({ status }) => status !== "done");
  return `Fund ${formatAmount(projects.length)} of ${plural(open.length, "project")}`;
}

/** Without ranges, all that can be said: how small an overrun of every cost would break a limit. */
export function overrunInWords({ limits }: PlanView): string | undefined {
  const tightest = limits
    .flatMap((limit) =>
      limit.max !== undefined && limit.used > 0 && limit.resource.id !== COUNT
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

/** An amount for each resource and then each objective. A limit on another resource's total has that one's amounts. */
export function measuredAmounts(
  { resources, objectives }: Instance,
  costs: Record<string, number | number[]> | undefined,
  values: Record<string, number> | undefined,
): number[] {
  return [
    ...resources
      .map(({ id, totalOf = id }) => totalOf)
      .map((id) => (Array.isArray(own(costs, id)) ? tidied(amountOf(costs, id)) : amountOf(costs, id))),
    ...objectives.map(({ id }) => amountOf(values, id)),
  ];
}

/** The titles of those. */
export function measureTitles({ resources, objectives }: Instance): string[] {
  return [...resources, ...objectives].map(heading);
}
