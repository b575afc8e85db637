// Where a plan's money goes. A breakdown adds up to its total, so it has a line for what belongs to no group.
import { amountOf, type Instance, labelOf, own, type Resource } from "../instance/instance.ts";
import { plural } from "../instance/message.ts";
import { interactionChances } from "../model/chances.ts";
import { addedUp, nearestNumber, times } from "../model/decimal.ts";
import type { Usage } from "../model/describe.ts";
import { Ledger } from "../model/ledger.ts";
import { commitmentsOf, sharedOutlayOf, totalOutlay } from "../model/outlays.ts";
import { spoken } from "./format.ts";
import { type Amounts, isPaidFor, type PlanView } from "./plan.ts";
import { dearestFirst } from "./projects.ts";
import { grouped } from "./result-view.ts";
import { costOfPlan, costResourceOf } from "./totals.ts";

export interface Slice extends Pick<Usage, "used" | "min" | "max"> {
  name: string;
}

export interface Breakdown {
  resource: Resource;
  /** Largest first. */
  slices: Slice[];
  /** What belongs to none of those. Each is left out where it comes to nothing. */
  rest: Slice[];
  total: number;
}

/** One resource, split by one kind of group. */
export interface Split extends Breakdown {
  by: string;
}

export const INTERACTIONS = "Interactions between projects";

export function groupKeys({ projects }: Instance): string[] {
  return [...new Set(projects.flatMap(({ groups }) => Object.keys(groups ?? {})))];
}

/** The splits that shares bound, and then the plan's cost by each other kind of group that does split it. */
export function splitsOf(plan: PlanView): Split[] {
  const { resources, shares } = plan.instance;
  const cost = costResourceOf(plan.instance);
  const all = groupKeys(plan.instance).flatMap((by) =>
    resources.map((resource) => ({
      resource,
      by,
      isBounded: shares.some((share) => share.by === by && share.resource === resource.id),
    })),
  );
  return [
    ...all.filter(({ isBounded }) => isBounded).map(({ resource, by }) => splitOf(plan, resource, by)),
    ...all
      .filter(({ resource, isBounded }) => !isBounded && resource === cost)
      .map(({ by }) => splitOf(plan, cost, by))
      .filter(({ slices }) => slices.filter(({ used }) => used !== 0).length > 1),
  ];
}

export function splitOf(plan: PlanView, resource: Resource, by: string): Split {
  const { projects } = plan.instance;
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
  const slices = grouped([...projects.keys()], (j) => own(projects[j].groups, by) ?? "")
    .map(([group, members]) => ({
      name: group || `No ${by}`,
      used: subtotalOf(plan, members, "costs", resource.id),
      min: tightest(group, "min"),
      max: tightest(group, "max"),
    }))
    .sort((a, b) => b.used - a.used);
  return { resource, by, slices, rest: sharedSlices(plan, resource), total: plan.usage[resource.id] };
}

/** The plan's cost by funded project. */
export function costByProject(plan: PlanView): Breakdown {
  const { resource, total } = costOfPlan(plan);
  const slices = dearestFirst(plan, "funded").map(({ project, cost }) => ({
    name: labelOf(plan.instance.projects[project]),
    used: cost,
  }));
  const { upkeep } = commitmentsOf(plan.instance, plan, resource);
  const done = upkeep === 0 ? [] : [{ name: "Running what is done", used: upkeep }];
  return { resource, slices, rest: [...done, ...sharedSlices(plan, resource)], total };
}

/** The lines of a breakdown where there is room for `most` slices. The smaller ones become one. */
export function linesOf({ slices, rest }: Breakdown, most: number): Slice[] {
  const others = slices.slice(most);
  if (others.length < 2) return [...slices, ...rest];
  const merged = { name: plural(others.length, "other"), used: addedUp(others.map(({ used }) => used)) };
  return [...slices.slice(0, most), merged, ...rest];
}

/** What some projects add to a total, without their interactions. Those that the plan does not pay for add nothing. */
export function subtotalOf(plan: PlanView, projects: number[], field: keyof Amounts, id: string): number {
  const counted = projects.filter((j) => (field === "costs" ? isPaidFor(plan, j) : plan.funded[j]));
  return addedUp(counted.map((j) => plan.amounts[j][field][id]));
}

/** What the active interactions add to it. */
export function sharedTotalOf(plan: PlanView, field: keyof Amounts, id: string): number {
  const active = new Set(plan.interactions);
  const amounts = interactionAmountsOf(plan.instance, field, id);
  return addedUp(amounts.filter((_, at) => active.has(plan.instance.interactions[at].id)));
}

/** What each interaction adds to a total when it is active, as a plan counts it. */
export function interactionAmountsOf(instance: Instance, field: keyof Amounts, id: string): number[] {
  const { interactions, resources } = instance;
  if (field === "values") {
    const chances = interactionChances(instance);
    return interactions.map(({ values }, at) => nearestNumber(times(chances[at], amountOf(values, id))));
  }
  const ledger = new Ledger(instance, resources.find((each) => each.id === id) ?? { id });
  return interactions.map((interaction) => totalOutlay([sharedOutlayOf(ledger, interaction)]));
}

function sharedSlices(plan: PlanView, { id }: Resource): Slice[] {
  const used = sharedTotalOf(plan, "costs", id);
  return used === 0 ? [] : [{ name: INTERACTIONS, used }];
}

/** Such as "allowed $19m to $42.8m". Empty for a slice that nothing bounds. */
export function bandInWords({ min, max }: Slice, unit?: string): string {
  const [low, high] = [min, max].map((bound) => spoken(bound ?? 0, unit));
  if (min === undefined) return max === undefined ? "" : `allowed up to ${high}`;
  return max === undefined ? `at least ${low}` : `allowed ${low} to ${high}`;
}
