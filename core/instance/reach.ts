import { overAllPeriods, own } from "./instance.ts";
import type { Draft } from "./shape.ts";

export type Measurable = Pick<Draft, "projects" | "resources" | "interactions">;
type Amounts = Pick<NonNullable<NonNullable<Draft["projects"]>[number]>, "values" | "costs"> | undefined;

/**
 * The scale of an objective: the total |value| that a fractional knapsack packs into the tightest resource.
 * Percentage thresholds are percentages of this. It takes a draft because threshold order is checked with it.
 * The order of the projects does not change it, not even in the last digit.
 */
export function reachOf(instance: Measurable, objective: string): number {
  const { interactions = [] } = instance;
  const limits = limitsOf(instance);
  const valueOf = (item: Amounts): number => own(item?.values, objective) ?? 0;
  const costsOf = (item: Amounts): number[] => limits.map(({ id }) => overAllPeriods(own(item?.costs, id)));
  const open = (instance.projects ?? []).filter((project) => project?.status !== "excluded");
  const modes = open.map((project) => {
    const [value, costs] = [valueOf(project), costsOf(project)];
    if (!project?.options) return [{ size: Math.abs(value), costs }];
    return project.options.map((option) => ({
      size: Math.abs(value + valueOf(option)),
      costs: costsOf(option).map((cost, r) => cost + costs[r]),
    }));
  });
  const rooms = limits.map(({ id, max }, r) => {
    const cheapest = modes.map((each) => Math.min(...each.map(({ costs }) => costs[r])));
    const all = [...cheapest, ...interactions.map((item) => overAllPeriods(own(item?.costs, id)))];
    return max - sortedSum(all.filter((cost) => cost < 0));
  });
  const entered = modes.flatMap((each, j) => {
    const fitting = each.filter(({ costs }) => costs.every((cost, r) => cost <= rooms[r]));
    const largest = fitting.sort((a, b) => b.size - a.size).at(0);
    return largest ? { id: open[j]?.id, size: largest.size, costs: largest.costs } : [];
  });

  const spread = new Map<string | undefined, number>();
  for (const interaction of interactions) {
    const [size, members = []] = [Math.abs(valueOf(interaction)), interaction?.projects];
    if (size > 0) for (const id of members) spread.set(id, (spread.get(id) ?? 0) + size / members.length);
  }
  const packed = (sizes: number[]): number =>
    Math.min(
      ...limits.map(({ max }, r) =>
        pack(
          sizes,
          entered.map(({ costs }) => costs[r]),
          max,
        ),
      ),
    );
  const alone = packed(entered.map(({ size }) => size));
  const reach = spread.size > 0 ? Math.max(alone, packed(entered.map(({ id }) => spread.get(id) ?? 0))) : alone;
  return reach > 0 && reach < Infinity ? reach : 1;
}

export function limitsOf({ resources = [] }: Measurable): { id: string; max: number }[] {
  return resources.flatMap(({ id, max } = {}) =>
    id === undefined || max === undefined ? [] : { id, max: overAllPeriods(max) },
  );
}

function sortedSum(amounts: number[]): number {
  return Float64Array.from(amounts)
    .sort()
    .reduce((sum, amount) => sum + amount, 0);
}

function pack(sizes: number[], costs: number[], capacity: number): number {
  const priced = [...costs.keys()].filter((j) => costs[j] > 0 && sizes[j] > 0);
  priced.sort((a, b) => sizes[b] / costs[b] - sizes[a] / costs[a] || costs[a] - costs[b]);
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
