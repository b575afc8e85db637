// What each period uses, against what it has.
import { labelOf, own, profileOf, type Resource } from "../instance/instance.ts";
import { addedUp } from "../model/decimal.ts";
import type { Usage } from "../model/describe.ts";
import { Ledger } from "../model/ledger.ts";
import { outlayByPeriod, outlayOf } from "../model/outlays.ts";
import { changeOf } from "./effects.ts";
import { heading } from "./format.ts";
import { isPaidFor, type PlanView } from "./plan.ts";
import { grouped } from "./result-view.ts";

export interface PeriodUse {
  used: number;
  /** The part of that which goes on running what is built. */
  running: number;
  /** The period's own limit, and that with what earlier periods left unspent. */
  limit: number;
  available: number;
}

/** A fund or a team that is limited period by period, with its use in each. */
export interface Capacity {
  name: string;
  unit?: string;
  uses: PeriodUse[];
}

/** Each period's running costs: those of the whole plan, or of one group. */
function runningOf(plan: PlanView, { resource, by, group }: Pick<Usage, "resource" | "by" | "group">): number[] {
  const { instance } = plan;
  const ledger = new Ledger(instance, resource);
  const outlays = plan.work
    .filter(({ project }, j) => isPaidFor(plan, j) && (by === undefined || own(project.groups, by) === group))
    .map((work) => outlayOf(ledger, work));
  return outlayByPeriod(instance, outlays, "running");
}

export function capacityOf(plan: PlanView, resource: Resource): Capacity {
  const usage = own(plan.usageByPeriod, resource.id) ?? [];
  const running = runningOf(plan, { resource });
  let saved = 0;
  const uses = profileOf(resource.max).map((limit, t) => {
    const available = addedUp([limit, saved]);
    saved = resource.carryOver ? changeOf(usage[t], available) : 0;
    return { used: usage[t], running: running[t], limit, available };
  });
  return { name: heading(resource), unit: resource.unit, uses };
}

/** The resources that are limited by period, and then the groups whose shares are. */
export function capacitiesOf(plan: PlanView): Capacity[] {
  const { resources, periods = [] } = plan.instance;
  const bounded = plan.limits.filter(
    ({ by, period, max }) => by !== undefined && period !== undefined && max !== undefined,
  );
  const teams = grouped(bounded, ({ resource, group }) => `${group}: ${labelOf(resource)}`).map(([name, rows]) => {
    const running = runningOf(plan, rows[0]);
    const uses = periods.map((period, t): PeriodUse => {
      const limits = rows.filter((row) => row.period === period);
      const limit = Math.min(...limits.map(({ max = Infinity }) => max));
      return { used: limits[0].used, running: running[t], limit, available: limit };
    });
    return { name, unit: rows[0].resource.unit, uses };
  });
  return [...resources.flatMap((each) => (Array.isArray(each.max) ? capacityOf(plan, each) : [])), ...teams];
}
