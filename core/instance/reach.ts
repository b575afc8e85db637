import { own } from "./instance.ts";
import type { Draft } from "./shape.ts";

type Amounts = Record<string, number | undefined> | undefined;

/**
 * The scale of an objective: the total |value| that a fractional knapsack packs into the tightest resource.
 * Percentage thresholds are percentages of this. It takes a draft because threshold order is checked with it.
 */
export function reachOf(instance: Pick<Draft, "projects" | "resources" | "interactions">, objective: string): number {
  const sizeOf = (item?: { values?: Amounts }): number => Math.abs(own(item?.values, objective) ?? 0);
  const projects = (instance.projects ?? []).filter((project) => project?.status !== "excluded");
  const sizes = projects.map(sizeOf);
  let reach = Infinity;
  for (const resource of instance.resources ?? []) {
    const { id, max } = resource ?? {};
    if (id === undefined || max === undefined) continue;
    const costs = projects.map((project) => own(project?.costs, id) ?? 0);
    reach = Math.min(reach, pack(sizes, costs, Math.max(0, max)));
  }
  if (reach > 0 && reach < Infinity) return reach;
  return (instance.interactions ?? []).reduce((total: number, item) => total + sizeOf(item), 0) || 1;
}

function pack(sizes: number[], costs: number[], capacity: number): number {
  let total = 0;
  const priced: number[] = [];
  costs.forEach((cost, j) => {
    if (cost > 0) priced.push(j);
    else total += sizes[j];
  });
  priced.sort((a, b) => sizes[b] / costs[b] - sizes[a] / costs[a]);
  let left = capacity;
  for (const j of priced) {
    const part = Math.min(1, left / costs[j]);
    total += part * sizes[j];
    left -= part * costs[j];
  }
  return total;
}
