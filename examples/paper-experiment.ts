import type { InstanceInput } from "../core/instance/schema.ts";
import { Random } from "../core/search/random.ts";

const CATEGORIES = ["Infrastructure", "Research", "Services"];
const REGIONS = ["East", "West"];

/**
 * An instance of the design in section 3 of the paper. The paper gives the counts, the budget and the bands; the costs,
 * values and weights are ours. With more projects than 100, the budget and the interactions grow in step.
 */
export function paperExperiment(seed: number, size: number = 100, objectiveCount: number = 9): InstanceInput {
  const random = new Random(seed);
  const between = (low: number, high: number): number => low + (high - low) * random.next();
  const objectives = Array.from({ length: objectiveCount }, (_, k) => ({
    id: `f${k + 1}`,
    name: `Objective ${k + 1}`,
    weight: 5 + random.below(16),
  }));
  const valuesOf = (amount: () => number): Record<string, number> =>
    Object.fromEntries(objectives.map(({ id }) => [id, Math.round(amount())]));
  const projects = Array.from({ length: size }, (_, j) => {
    const cost = Math.round(between(400, 1000)) / 100;
    return {
      id: `P${j + 1}`,
      costs: { budget: cost },
      values: valuesOf(() => cost * between(10, 200)),
      groups: { category: random.pick(CATEGORIES), region: random.pick(REGIONS) },
    };
  });
  const someProjects = (count: number): string[] => {
    const ids = new Set<string>();
    while (ids.size < Math.min(count, size)) ids.add(random.pick(projects).id);
    return [...ids];
  };
  const times = <Item>(perHundred: number, make: (number: number) => Item): Item[] =>
    Array.from({ length: Math.round((perHundred * size) / 100) }, (_, i) => make(i + 1));
  return {
    version: 1,
    name: `The paper's experiment, seed ${seed}`,
    objectives,
    resources: [{ id: "budget", name: "Budget", unit: "¥m", max: 2 * size }],
    projects,
    shares: [
      { resource: "budget", by: "category", min: "20%", max: "60%" },
      { resource: "budget", by: "region", min: "30%", max: "70%" },
    ],
    interactions: [
      ...times(10, (i) => {
        const members = someProjects(2 + random.below(4));
        return {
          id: `synergy-${i}`,
          projects: members,
          min: Math.max(2, members.length - 1),
          values: valuesOf(() => between(50, 450)),
        };
      }),
      ...times(4, (i) => ({
        id: `overlap-${i}`,
        projects: someProjects(2),
        values: valuesOf(() => -between(50, 450)),
      })),
    ],
    rules: times(6, () => ({ type: "atMost" as const, count: 1, projects: someProjects(2) })),
  };
}
