// What a plan goes on costing after its end, where no limit counts it.
import type { Instance, Resource } from "../instance/instance.ts";
import { exactSum, minus, nearestNumber, toNumber } from "./decimal.ts";
import type { Ledger, Timetable, Work } from "./ledger.ts";
import { grantedBy } from "./limits.ts";
import { type Chosen, ledgersOf, paidWork } from "./outlays.ts";

/** What a plan uses of one resource in each period once all of it is built, in the last period's prices. */
export interface RunningCost {
  resource: Resource;
  /** For what is funded and what is done. A negative amount is a saving. */
  amount: number;
  /** The last period's own limit, without what earlier periods left. Undefined unless the resource is limited by period. */
  limit?: number;
  /** How far the amount is over that limit, or 0. */
  excess: number;
}

/** What one project costs to run for a period once it is built, in the last period's prices. */
export function runningCostOf({ periods = [] }: Timetable, ledger: Ledger, { project, option }: Work): number {
  return nearestNumber(ledger.runningCostOf(project, option, periods.length - 1));
}

/** One for each resource that anything in the plan goes on using or saving. */
export function runningCostsOf(instance: Instance, plan: Chosen): RunningCost[] {
  if (!instance.periods) return [];
  const paid = paidWork(instance, plan);
  return ledgersOf(instance).flatMap((ledger) => {
    const amounts = paid.map((work) => runningCostOf(instance, ledger, work));
    if (!amounts.some(Boolean)) return [];
    const { resource } = ledger;
    const [total, limit] = [exactSum(amounts), Array.isArray(resource.max) ? grantedBy(resource).at(-1) : undefined];
    const excess = limit === undefined ? 0 : Math.max(0, toNumber(minus(total, limit)));
    return { resource, amount: toNumber(total), limit, excess };
  });
}
