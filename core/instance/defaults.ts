import { amountOf, type Instance, type Preferences, type SearchSettings } from "./instance.ts";
import { reachOf } from "./reach.ts";
import type { InstanceInput } from "./schema.ts";
import { resolveThresholds } from "./thresholds.ts";

export const DEFAULT_PREFERENCES: Preferences = { model: "electre3", lambda: 0.67, beta: 0.2, epsilon: 0.1 };

/** swarmSize, c1, c2, repMax and iterMax are the paper's. It gives no inertia, velocity limit or age. */
const DEFAULT_SEARCH: SearchSettings = {
  seed: 1,
  shards: 8,
  effort: "normal",
  nightly: true,
  algorithm: "tuned",
  without: [],
  swarmSize: 8,
  inertia: 0.7,
  c1: 2,
  c2: 2,
  maxVelocity: 0.5,
  maxAge: 10,
  repMax: 50,
  iterMax: 100_000,
};

/** `defaults`, with each value that is given in its place. */
export function overlay<Shape extends object>(defaults: Shape, given: Partial<Shape> = {}): Shape {
  return { ...defaults, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
}

export function fillDefaults(input: InstanceInput): Instance {
  const preferences = overlay(DEFAULT_PREFERENCES, input.preferences);
  const everyAmount = (given: Record<string, number> | undefined, keys: { id: string }[]): Record<string, number> =>
    Object.fromEntries(keys.map(({ id }) => [id, amountOf(given, id)]));
  return {
    version: 1,
    ...(input.name !== undefined && { name: input.name }),
    ...(input.description !== undefined && { description: input.description }),
    objectives: input.objectives.map((objective) => ({
      ...objective,
      goal: objective.goal ?? "max",
      weight: objective.weight ?? 1,
      ...resolveThresholds(objective, reachOf(input, objective.id), preferences.model),
    })),
    resources: input.resources,
    projects: input.projects.map((project) => ({
      ...project,
      values: everyAmount(project.values, input.objectives),
      costs: everyAmount(project.costs, input.resources),
      status: project.status ?? "candidate",
    })),
    shares: input.shares ?? [],
    interactions: (input.interactions ?? []).map((interaction) => {
      const max = Math.min(interaction.max ?? Infinity, interaction.projects.length);
      const { min = max, values = {}, costs = {} } = interaction;
      return { ...interaction, min, max, values, costs };
    }),
    rules: input.rules ?? [],
    preferences,
    search: overlay(DEFAULT_SEARCH, input.search),
  };
}
