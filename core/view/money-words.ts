// Running costs, the cost of waiting and what the past has left, in the words that every output shares.
import { type Format, formatAmount } from "../instance/amounts.ts";
import { type Instance, labelOf, type Objective, type Resource } from "../instance/instance.ts";
import { listOf, type Remark } from "../instance/message.ts";
import type { PortfolioFacts } from "../model/evaluate.ts";
import { availableOf } from "../model/limits.ts";
import type { Chosen } from "../model/outlays.ts";
import { runningCostsOf } from "../model/running-costs.ts";
import { targetLeft } from "../model/targets.ts";
import { escalationOf, waitingCostsOf } from "../model/waiting-costs.ts";

export interface Quantity {
  resource: Resource;
  amount: number;
}

/** Such as "takes $2m of Capital, and saves 3 days of Crew". */
export function changesInWords(quantities: Quantity[], verb: "takes" | "adds", format: Format): string {
  const clause = (word: string, some: Quantity[]): string[] => {
    const link = word === "adds" ? "to" : "of";
    const parts = some.map(
      ({ resource, amount }) => `${format(Math.abs(amount), resource.unit)} ${link} ${labelOf(resource)}`,
    );
    return parts.length > 0 ? [`${word} ${listOf(parts)}`] : [];
  };
  const costs = quantities.filter(({ amount }) => amount >= 0);
  const savings = quantities.filter(({ amount }) => amount < 0);
  return [...clause(verb, costs), ...clause("saves", savings)].join(", and ");
}

/** Such as ", in FY31 prices". It is empty where none of these prices changes. */
export function lastPricesInWords({ periods = [] }: Instance, quantities: Pick<Quantity, "resource">[]): string {
  return quantities.some(({ resource }) => escalationOf(resource) !== 0) ? `, in ${periods.at(-1)} prices` : "";
}

export function runningInWords(instance: Instance, plan: Chosen, format: Format = formatAmount): Remark | undefined {
  const costs = runningCostsOf(instance, plan);
  if (costs.length === 0) return undefined;
  const hasDone = instance.projects.some(({ status }) => status === "done");
  return {
    label: `Once it is all built, running the plan ${changesInWords(costs, "takes", format)} each period`,
    text: `That is for the funded projects${hasDone ? " and those that are done" : ""}${lastPricesInWords(instance, costs)}.`,
  };
}

export function waitingInWords(instance: Instance, plan: Chosen, format: Format = formatAmount): Remark | undefined {
  const costs = waitingCostsOf(instance, plan);
  if (costs.length === 0) return undefined;
  return {
    label: `As prices ${costs.every(({ amount }) => amount > 0) ? "rise" : "change"}, waiting ${changesInWords(costs, "adds", format)}`,
    text: "That is against building each project as early as it could start. The plan's totals include it.",
  };
}

/** Such as "2 left of 10". Undefined unless the past has taken something off a limit on the resource's total. */
export function limitLeftInWords(
  instance: Instance,
  resource: Resource,
  format: Format = formatAmount,
): string | undefined {
  const { max, unit } = resource;
  if (typeof max !== "number") return undefined;
  const left = availableOf(instance, resource) ?? max;
  return left === max ? undefined : `${format(left, unit)} left of ${format(max, unit)}`;
}

/** Such as "10", or once the past has counted towards it "10 (2 left)". What is left is the figure for the plan's total. */
export function targetInWords(
  instance: Instance,
  objective: Objective,
  { interactions }: Pick<PortfolioFacts, "interactions">,
  format: Format = formatAmount,
): string {
  const { target = 0, unit, goal } = objective;
  const left = targetLeft(instance, objective, interactions) ?? target;
  const whole = format(target, unit);
  if (format(left, unit) === whole) return whole;
  return `${whole} (${goal === "max" && left <= 0 && target > 0 ? "already reached" : `${format(left, unit)} left`})`;
}
