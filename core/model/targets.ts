import { amountOf, type Instance, type Objective, progressOf } from "../instance/instance.ts";
import { standingsOf } from "../instance/standing.ts";
import { expectedValue, expectedValues, interactionChances } from "./chances.ts";
import { addTerm, type Constraint } from "./constraint.ts";
import { type Amount, exactSum, minus, nearestNumber, times } from "./decimal.ts";
import type { Decisions } from "./decisions.ts";
import { discountFactors } from "./discount.ts";
import { begunWork, discounted, doneWork, type Work } from "./ledger.ts";
import { lookbackOf, periodsSince } from "./past.ts";

/** A value, and its start counted from the period in which the target was set. A target discounts from there. */
interface Gain {
  value: Amount;
  start: number;
}

/** Both sides are multiplied by the discounts' common denominator, which keeps them exact, and scaled back by a power of ten. */
export function targetConstraint(instance: Instance, decisions: Decisions, index: number): Constraint[] {
  const objective = instance.objectives[index];
  if (objective.target === undefined) return [];
  const lookback = lookbackOf(instance, objective, "target");
  const whole = discountFactors(objective, lookback + (instance.periods?.length ?? 1));
  const factors = whole.map((digits) => ({ digits, places: String(whole[0]).length - 1 }));
  const achieved = exactSum(achievedOf(instance, objective).map(({ value, start }) => times(value, factors[start])));
  const constraint: Constraint = {
    source: { kind: "objective", index },
    items: [],
    amounts: [],
    [objective.goal === "min" ? "max" : "min"]: minus(times(objective.target, factors[0]), achieved),
    scale: factors[0],
  };
  const startOf = (item: number): number => {
    if (item >= decisions.count) return 0;
    const project = instance.projects[decisions.projectOf[item]];
    return startSince(instance, lookback, { project, start: decisions.startOf[item] });
  };
  expectedValues(instance, decisions.modes, objective.id).forEach((value, item) =>
    addTerm(constraint, item, times(value, factors[startOf(item)])),
  );
  return [constraint];
}

/**
 * The target as a figure to set beside a plan's total, which leaves out what is done and is discounted from today's first period.
 * Only under a discount does it depend on the plan's `active` interactions, since those are never discounted.
 */
export function targetLeft(instance: Instance, objective: Objective, active: string[] = []): number | undefined {
  const lookback = lookbackOf(instance, objective, "target");
  if (objective.target === undefined || lookback === 0) return objective.target;
  const [standings, chances, isActive] = [standingsOf(instance), interactionChances(instance), new Set(active)];
  const funded = new Set(instance.projects.filter((_, j) => standings[j]?.fund));
  const inFull: Gain[] = [
    ...begunWork(instance).flatMap((work) => (funded.has(work.project) ? gainFrom(instance, objective, work) : [])),
    ...instance.interactions.flatMap(({ id, values }, i) =>
      isActive.has(id) ? { value: times(amountOf(values, objective.id), chances[i]), start: 0 } : [],
    ),
  ];
  const sum = (gains: Gain[], from: (gain: Gain) => number): number =>
    gains.reduce((total, gain) => total + discounted(objective, nearestNumber(gain.value), from(gain)), 0);
  const owed = objective.target - sum([...achievedOf(instance, objective), ...inFull], ({ start }) => start);
  const left = discounted(objective, owed, -lookback) + sum(inFull, () => 0);
  return Number(left.toPrecision(14));
}

/** What has been finished since the target was set. */
function achievedOf(instance: Instance, objective: Objective): Gain[] {
  const lookback = lookbackOf(instance, objective, "target");
  if (lookback === 0) return [];
  const counts = (past: { start?: string; doneBy?: string } = {}): boolean =>
    past.start !== undefined && past.doneBy !== undefined && periodsSince(instance, past.doneBy) < lookback;
  const chances = interactionChances(instance);
  return [
    ...doneWork(instance).flatMap((work) => (counts(work.project.past) ? gainFrom(instance, objective, work) : [])),
    ...instance.interactions.flatMap(({ values, past }, i) =>
      counts(past) ? { value: times(amountOf(values, objective.id), chances[i]), start: 0 } : [],
    ),
  ];
}

function gainFrom(instance: Instance, objective: Objective, work: Work): Gain {
  const value = expectedValue(work.project, work.option, objective.id);
  return { value, start: startSince(instance, lookbackOf(instance, objective, "target"), work) };
}

/** Work that had begun when the target was set counts in full. */
function startSince(instance: Instance, lookback: number, { project, start }: Omit<Work, "option">): number {
  const hasBegun = project.status === "done" || progressOf(project);
  return Math.max(0, lookback + (hasBegun ? -periodsSince(instance, project.past?.start) : start));
}
