import { sumOf } from "../instance/amounts.ts";
import {
  amountOf,
  type Instance,
  type Objective,
  own,
  type Preferences,
  type Project,
  type SearchSettings,
} from "../instance/instance.ts";
import { reachesOf, thresholdScaleOf } from "./reach.ts";
import type { InstanceInput } from "../instance/schema.ts";
import { resolveThresholds } from "../instance/thresholds.ts";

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

/** The stakeholders' mean share of weight for an objective, unless the objectives have weights of their own. */
function defaultWeight({ objectives, stakeholders = [] }: InstanceInput, id: string): number {
  if (stakeholders.length === 0 || objectives.some(({ weight }) => weight !== undefined)) return 1;
  const shares = stakeholders.map(({ weights }) => amountOf(weights, id) / sumOf(Object.values(weights)));
  return Number((sumOf(shares) / shares.length).toPrecision(12));
}

export function fillObjectives(input: InstanceInput, reachOf: (objective: string) => number): Objective[] {
  const model = input.preferences?.model ?? DEFAULT_PREFERENCES.model;
  return input.objectives.map((objective) => ({
    ...objective,
    goal: objective.goal ?? "max",
    weight: objective.weight ?? defaultWeight(input, objective.id),
    ...resolveThresholds(
      objective,
      thresholdScaleOf(objective, () => reachOf(objective.id)),
      model,
    ),
  }));
}

export function fillProjects({ projects, objectives, resources }: InstanceInput): Project[] {
  const everyAmount = <Amount>(
    given: Record<string, Amount> | undefined,
    keys: { id: string }[],
  ): Record<string, Amount | 0> => Object.fromEntries(keys.map(({ id }) => [id, own(given, id) ?? 0]));
  return projects.map((project) => ({
    ...project,
    values: everyAmount(project.values, objectives),
    costs: everyAmount(project.costs, resources),
    status: project.status ?? "candidate",
  }));
}

export function fillDefaults(input: InstanceInput): Instance {
  return {
    version: 1,
    ...(input.name !== undefined && { name: input.name }),
    ...(input.description !== undefined && { description: input.description }),
    ...(input.periods && { periods: input.periods }),
    ...(input.pastPeriods && { pastPeriods: input.pastPeriods }),
    ...(input.rowIds && { rowIds: input.rowIds }),
    objectives: fillObjectives(input, reachesOf(input)),
    resources: input.resources,
    projects: fillProjects(input),
    shares: input.shares ?? [],
    interactions: (input.interactions ?? []).map((interaction) => {
      const max = Math.min(interaction.max ?? Infinity, interaction.projects.length);
      const { min = max, values = {}, costs = {} } = interaction;
      return { ...interaction, min, max, values, costs };
    }),
    rules: input.rules ?? [],
    ...(input.overrides?.length && { overrides: input.overrides }),
    ...(input.scenarios?.length && { scenarios: input.scenarios }),
    ...(input.stakeholders?.length && { stakeholders: input.stakeholders }),
    preferences: overlay(DEFAULT_PREFERENCES, input.preferences),
    search: overlay(DEFAULT_SEARCH, input.search),
  };
}
