// What the periods that have passed used. Rolling forward records it, and the limits are on what it leaves.
import { type Instance, own, type Resource } from "../instance/instance.ts";
import { type Decimal, exactSum } from "./decimal.ts";

/** A project or an interaction. */
export interface PastSpender {
  past?: { spent?: Record<string, number[]> };
}

/** The part of an instance that knows its past. */
export interface PastOfPlan extends Pick<Instance, "pastPeriods"> {
  projects?: PastSpender[];
  interactions?: PastSpender[];
}

/** How many periods before the plan's first this one began. It is 0 for one that has not passed. */
export function periodsSince({ pastPeriods = [] }: Pick<Instance, "pastPeriods">, period: string | undefined): number {
  const at = period === undefined ? -1 : pastPeriods.lastIndexOf(period);
  return at < 0 ? 0 : pastPeriods.length - at;
}

/** How many of the periods that have passed count against a figure, such as a resource's "max". */
export function lookbackOf(
  history: Pick<Instance, "pastPeriods">,
  { past }: { past?: { since?: Record<string, string> } },
  figure: string,
): number {
  return periodsSince(history, own(past?.since, figure));
}

/** What these spent of a resource in the last so many periods. */
export function spentBy(spenders: PastSpender[], { id, totalOf = id }: Resource, periods: number): Decimal {
  return exactSum(periods === 0 ? [] : spenders.flatMap(({ past }) => lastOf(own(past?.spent, totalOf), periods)));
}

export function spentInAll(
  { projects = [], interactions = [] }: PastOfPlan,
  resource: Resource,
  periods: number,
): Decimal {
  return spentBy(periods === 0 ? [] : [...projects, ...interactions], resource, periods);
}

export function lastOf(list: number[] | undefined, count: number): number[] {
  return list?.slice(Math.max(0, list.length - count)) ?? [];
}
