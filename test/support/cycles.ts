import { Random } from "../../core/search/random.ts";

/** 20 projects with pairs that interact, under the fernandez model and without vetoes, where strict preference often runs in a cycle. */
export function cyclic(seed) {
  const random = new Random(seed);
  const objectives = Array.from({ length: 3 + random.below(4) }, (_, k) => ({
    id: `f${k}`,
    weight: 1 + random.below(3),
    goal: random.below(5) === 0 ? "min" : "max",
    veto: null,
  }));
  const values = () => Object.fromEntries(objectives.map(({ id }) => [id, random.below(60)]));
  const projects = Array.from({ length: 20 }, (_, j) => ({
    id: `p${j}`,
    costs: { cost: 1 + random.below(40) },
    values: values(),
  }));
  const interactions = Array.from({ length: 5 }, (_, i) => ({
    id: `i${i}`,
    projects: [`p${random.below(10)}`, `p${10 + random.below(10)}`],
    values: values(),
  }));
  return {
    version: 1,
    objectives,
    resources: [{ id: "cost", max: 200 }],
    projects,
    interactions,
    preferences: { model: "fernandez" },
    search: { seed, shards: 1, effort: "quick" },
  };
}
