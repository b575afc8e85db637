import {
  chanceOf,
  type ObjectiveInput,
  type Option,
  overAllPeriods,
  own,
  type Resource,
} from "../instance/instance.ts";
import type { Draft } from "../instance/shape.ts";
import { estimateOf } from "./ledger.ts";
import { availableOf } from "./limits.ts";
import type { PastOfPlan } from "./past.ts";

export type Measurable = Pick<Draft, "objectives" | "projects" | "resources" | "interactions" | "pastPeriods">;
type DraftProject = NonNullable<Draft["projects"]>[number];
type Amounts = Pick<NonNullable<DraftProject>, "values" | "costs"> | undefined;

/** A project under one option, and its cost of each resource over all periods. */
interface Mode {
  option: Amounts;
  costs: number[];
}

/**
 * The scale of each objective: the one that it states, or else the total |value| that a fractional knapsack packs into the tightest resource.
 * Percentage thresholds are percentages of this. It takes a draft because threshold order is checked with it.
 * The order of the projects does not change it, not even in the last digit.
 */
export function reachesOf(instance: Measurable): (objective: string) => number {
  const { interactions = [] } = instance;
  const limits = capacitiesOf(instance);
  const entrants = entrantsOf(instance, limits);
  return (objective) => {
    const stated = instance.objectives?.find((each) => each?.id === objective)?.reach;
    if (stated !== undefined) return stated;
    const valueOf = (item: Amounts): number => own(item?.values, objective) ?? 0;
    const sizes: number[] = [];
    const entered = entrants.map(({ project, modes }) => {
      const sizeOf = ({ option }: Mode): number =>
        Math.abs(valueOf(project) + valueOf(option)) * chanceOf(project ?? {});
      const largest = modes.reduce((best, mode) => (sizeOf(mode) > sizeOf(best) ? mode : best));
      sizes.push(sizeOf(largest));
      return largest;
    });
    const costs = limits.map((_, r) => entered.map((mode) => mode.costs[r]));
    const packed = (amounts: number[]): number =>
      limits.length > 0 ? Math.min(...limits.map(({ max }, r) => pack(amounts, costs[r], max))) : sortedSum(amounts);

    const spread = new Map<string | undefined, number>();
    for (const interaction of interactions) {
      const [size, members = []] = [Math.abs(valueOf(interaction)), interaction?.projects];
      if (size > 0) for (const id of members) spread.set(id, (spread.get(id) ?? 0) + size / members.length);
    }
    const shared = spread.size > 0 ? packed(entrants.map(({ project }) => spread.get(project?.id) ?? 0)) : 0;
    const reach = Math.max(packed(sizes), shared);
    return reach > 0 && reach < Infinity ? reach : 1;
  };
}

/** What an objective's percentage thresholds are of. Rolling forward keeps that as it was, unless it is stated. */
export function thresholdScaleOf(
  { reach, past }: Pick<ObjectiveInput, "reach" | "past">,
  computed: () => number,
): number {
  return reach ?? past?.reach ?? computed();
}

/** The projects that could be funded if all negative costs were taken, each with the options for which that holds. */
function entrantsOf(
  { projects = [], interactions = [] }: Measurable,
  limits: { id: string; max: number }[],
): { project: DraftProject; modes: Mode[] }[] {
  // A malformed part of a draft is undefined, which the ledger takes for a part that is absent.
  const costOf = (item: object | undefined, option: object | undefined, id: string): number =>
    estimateOf(item ?? {}, option as Option | undefined, "costs", id);
  const open = projects
    .filter((project) => project?.status !== "excluded" && project?.status !== "done")
    .map((project) => ({
      project,
      modes: (project?.options ?? [undefined]).map((option) => ({
        option,
        costs: limits.map(({ id }) => costOf(project, option, id)),
      })),
    }));
  const rooms = limits.map(({ id, max }, r) => {
    const cheapest = open.map(({ modes }) => modes.reduce((least, { costs }) => Math.min(least, costs[r]), 0));
    return (
      max -
      sortedSum([...cheapest, ...interactions.map((item) => costOf(item, undefined, id))].filter((cost) => cost < 0))
    );
  });
  for (const each of open) each.modes = each.modes.filter(({ costs }) => costs.every((cost, r) => cost <= rooms[r]));
  return open.filter(({ modes }) => modes.length > 0);
}

/** What each resource has left, over all periods. */
export function capacitiesOf(instance: Measurable): { id: string; max: number }[] {
  return (instance.resources ?? []).flatMap((resource = {}) => {
    const { id, max, past } = resource;
    if (id === undefined || max === undefined) return [];
    const isReduced = past && typeof max === "number";
    return {
      id,
      max: (isReduced ? availableOf(instance as PastOfPlan, resource as Resource) : undefined) ?? overAllPeriods(max),
    };
  });
}

function sortedSum(amounts: number[]): number {
  return Float64Array.from(amounts)
    .sort()
    .reduce((sum, amount) => sum + amount, 0);
}

function pack(sizes: number[], costs: number[], capacity: number): number {
  const priced = [...costs.keys()].filter((j) => costs[j] > 0 && sizes[j] > 0);
  const ratios = sizes.map((size, j) => size / costs[j]);
  priced.sort((a, b) => ratios[b] - ratios[a] || costs[a] - costs[b]);
  return fill(sortedSum(sizes.filter((_, j) => costs[j] <= 0)), priced, sizes, costs, capacity);
}

/** Adds to `total` what fits of each size in turn. */
export function fill(total: number, order: number[], sizes: number[], costs: number[], capacity: number): number {
  let left = Math.max(0, capacity);
  for (const j of order) {
    const part = Math.min(1, left / costs[j]);
    total += part * sizes[j];
    left -= part * costs[j];
  }
  return total;
}
