import type { InstanceInput } from "./schema.ts";

type Item<Key extends keyof InstanceInput> = NonNullable<InstanceInput[Key]> extends (infer Each)[] ? Each : never;
type Filled<Shape, Keys extends keyof Shape> = Shape & Required<Pick<Shape, Keys>>;

export interface Thresholds {
  indifference: number;
  preference: number;
  preVeto: number | null;
  veto: number | null;
}

export type ObjectiveInput = Item<"objectives">;
export type Objective = Omit<Filled<ObjectiveInput, "goal" | "weight">, keyof Thresholds> & Thresholds;
export type Resource = Item<"resources">;
export type Project = Filled<Item<"projects">, "values" | "costs" | "status">;
export type Share = Item<"shares">;
export type Interaction = Filled<Item<"interactions">, "min" | "max" | "values" | "costs">;
export type Rule = Item<"rules">;
export type Preferences = Required<NonNullable<InstanceInput["preferences"]>>;
export type SearchSettings = Required<NonNullable<InstanceInput["search"]>>;

/** A valid instance with its defaults filled in and its thresholds as numbers. It is itself valid input. */
export interface Instance {
  version: 1;
  name?: string;
  description?: string;
  objectives: Objective[];
  resources: Resource[];
  projects: Project[];
  shares: Share[];
  interactions: Interaction[];
  rules: Rule[];
  preferences: Preferences;
  search: SearchSettings;
}

/** Ids are users' text, so a lookup must not find `toString` on the prototype. */
export function own<Value>(record: Record<string, Value> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

export function amountOf(record: Record<string, number> | undefined, key: string): number {
  return own(record, key) ?? 0;
}

export function labelOf(item: { id: string; name?: string }): string {
  return item.name?.trim() || item.id;
}

/** The groups that projects name under one key, in order of first appearance. */
export function groupsOf(projects: { groups?: Record<string, string> }[], by: string): string[] {
  return [...new Set(projects.map((project) => own(project.groups, by) ?? ""))].filter(Boolean);
}

export function totalOf(projects: Project[], field: "values" | "costs", id: string): number {
  return projects.reduce((sum, project) => sum + project[field][id], 0);
}
