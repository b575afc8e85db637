import { type Instance, labelOf, own, profileOf, type Resource } from "../instance/instance.ts";
import type { Usage } from "../model/describe.ts";
import { Ledger } from "../model/ledger.ts";
import { outlayByPeriod, outlayOf } from "../model/outlays.ts";
import { heading } from "./format.ts";
import { isPaidFor, type PlanView } from "./plan.ts";
import { grouped, type ResultView, sum } from "./result-view.ts";

export type Slice = Pick<Usage, "used" | "min" | "max"> & { group: string };

/** One resource, split by one kind of group. */
export interface Split {
  resource: Resource;
  by: string;
}

/** The splits that shares bound, and then the first resource by each other kind of group that does split it. */
export function spendingOf(view: ResultView, plan: PlanView): Split[] {
  const { instance } = view.data;
  const { resources, shares } = instance;
  const splits = groupKeys(instance).flatMap((by) => resources.map((resource) => ({ resource, by })));
  const isBounded = ({ resource, by }: Split): boolean =>
    shares.some((share) => share.by === by && share.resource === resource.id);
  const divides = (split: Split): boolean => slicesOf(view, plan, split).filter(({ used }) => used !== 0).length > 1;
  return [
    ...splits.filter(isBounded),
    ...splits.filter((split) => !isBounded(split) && split.resource === resources[0] && divides(split)),
  ];
}

export function slicesOf({ data }: ResultView, plan: PlanView, { resource, by }: Split): Slice[] {
  const { projects } = data.instance;
  const bands = new Map(
    grouped(
      plan.limits.filter((limit) => limit.by === by && limit.resource.id === resource.id && limit.period === undefined),
      ({ group }) => group ?? "",
    ),
  );
  const tightest = (group: string, side: "min" | "max"): number | undefined => {
    const bounds = bands.get(group)?.flatMap((band) => band[side] ?? []) ?? [];
    return bounds.length > 0 ? Math[side === "min" ? "max" : "min"](...bounds) : undefined;
  };
  return grouped([...projects.keys()], (j) => own(projects[j].groups, by) ?? "")
    .map(([group, members]) => ({
      group: group || `No ${by}`,
      used: sum(members.filter((j) => isPaidFor(plan, j)).map((j) => plan.amounts[j].costs[resource.id])),
      min: tightest(group, "min"),
      max: tightest(group, "max"),
    }))
    .sort((a, b) => b.used - a.used);
}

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
function runningOf(
  { data: { instance } }: ResultView,
  plan: PlanView,
  { resource, by, group }: Pick<Usage, "resource" | "by" | "group">,
): number[] {
  const ledger = new Ledger(instance, resource);
  const outlays = plan.work
    .filter(({ project }, j) => isPaidFor(plan, j) && (by === undefined || own(project.groups, by) === group))
    .map((work) => outlayOf(ledger, work));
  return outlayByPeriod(instance, outlays, "running");
}

export function capacityOf(view: ResultView, plan: PlanView, resource: Resource): Capacity {
  const usage = own(plan.usageByPeriod, resource.id) ?? [];
  const running = runningOf(view, plan, { resource });
  let saved = 0;
  const uses = profileOf(resource.max).map((limit, t) => {
    const available = limit + saved;
    // Rounded, so that what floating point leaves of an exact fit is not shown as savings.
    saved = resource.carryOver ? Number((available - usage[t]).toFixed(9)) : 0;
    return { used: usage[t], running: running[t], limit, available };
  });
  return { name: heading(resource), unit: resource.unit, uses };
}

/** The resources that are limited by period, and then the groups whose shares are. */
export function capacitiesOf(view: ResultView, plan: PlanView): Capacity[] {
  const { resources, periods = [] } = view.instanceAt(plan.index);
  const bounded = plan.limits.filter(
    ({ by, period, max }) => by !== undefined && period !== undefined && max !== undefined,
  );
  const teams = grouped(bounded, ({ resource, group }) => `${group}: ${labelOf(resource)}`).map(([name, rows]) => {
    const running = runningOf(view, plan, rows[0]);
    const uses = periods.map((period, t): PeriodUse => {
      const limits = rows.filter((row) => row.period === period);
      const limit = Math.min(...limits.map(({ max = Infinity }) => max));
      return { used: limits[0].used, running: running[t], limit, available: limit };
    });
    return { name, unit: rows[0].resource.unit, uses };
  });
  return [...resources.flatMap((each) => (Array.isArray(each.max) ? capacityOf(view, plan, each) : [])), ...teams];
}

export function groupKeys({ projects }: Instance): string[] {
  return [...new Set(projects.flatMap(({ groups }) => Object.keys(groups ?? {})))];
}
