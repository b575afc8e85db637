// What a plan goes on costing after its end, where no limit counts it.
import type { Instance, Resource } from "../instance/instance.ts";
import { exactSum, minus, nearestNumber, toNumber } from "./decimal.ts";
import type { Ledger, Timetable, Work } from "./ledger.ts";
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
    const [total, limit] = [exactSum(amounts), lastLimitOf(resource)];
    const excess = limit === undefined ? 0 : Math.max(0, toNumber(minus(total, limit)));
    return { resource, amount: toNumber(total), limit, excess };
  });
}

function lastLimitOf({ max, saved = 0 }: Resource): number | undefined {
  if (!Array.isArray(max)) return undefined;
  // Rolling forward puts savings into the first limit, which in the end is also the last.
  return max.length === 1 ? toNumber(minus(max[0], saved)) : max.at(-1);
}
