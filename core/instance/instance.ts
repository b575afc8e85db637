import { resolveAmount } from "./amounts.ts";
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
export type Option = NonNullable<Project["options"]>[number];
export type Override = Item<"overrides">;
export type Scenario = Item<"scenarios">;
export type Stakeholder = Item<"stakeholders">;
export type Share = Item<"shares">;
export type Interaction = Filled<Item<"interactions">, "min" | "max" | "values" | "costs">;
export type Rule = Item<"rules">;
type PreferencesInput = NonNullable<InstanceInput["preferences"]>;
export type Preferences = Filled<PreferencesInput, Exclude<keyof PreferencesInput, "rule" | "atLine">>;
type SearchInput = NonNullable<InstanceInput["search"]>;
export type SearchSettings = Filled<SearchInput, Exclude<keyof SearchInput, "steady" | "steadyWithin" | "roll">>;

/** How a funded project is carried out: the id of its option if it has any, and its first period if the plan has any. */
export interface Choice {
  option?: string;
  start?: string;
}

export interface Begun extends Partial<Pick<Project, "underway" | "status">> {
  past?: { endedAgo?: number; rest?: object };
}

export type ProjectPast = NonNullable<Project["past"]>;

/** By project id. */
export type Choices = Record<string, Choice>;

/** A valid instance with its defaults filled in and its thresholds as numbers. It is itself valid input. */
export interface Instance {
  version: 1;
  name?: string;
  description?: string;
  periods?: string[];
  pastPeriods?: string[];
  rowIds?: true | string[];
  objectives: Objective[];
  resources: Resource[];
  projects: Project[];
  shares: Share[];
  interactions: Interaction[];
  rules: Rule[];
  overrides?: Override[];
  scenarios?: Scenario[];
  stakeholders?: Stakeholder[];
  preferences: Preferences;
  search: SearchSettings;
}

/** Ids are users' text, so a lookup must not find `toString` on the prototype. */
export function own<Value>(record: Record<string, Value> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** A list of costs counts as its sum. */
export function amountOf(record: Record<string, number | number[]> | undefined, key: string): number {
  return overAllPeriods(own(record, key));
}

export function labelOf(item: { id: string; name?: string }): string {
  return item.name?.trim() || item.id;
}

/** The groups that projects name under one key, in order of first appearance. */
export function groupsOf(projects: { groups?: Record<string, string> }[], by: string): string[] {
  return [...new Set(projects.map((project) => own(project.groups, by) ?? ""))].filter(Boolean);
}

/** A cost or a limit as a list by period. */
export function profileOf(given: number | number[] | undefined): number[] {
  return Array.isArray(given) ? given : [given ?? 0];
}

/** A cost or a limit over all periods, in floating point. Feasibility uses `model/decimal.ts` instead. */
export function overAllPeriods(given: number | (number | undefined)[] | undefined): number {
  return Array.isArray(given) ? given.reduce((sum: number, amount) => sum + (amount ?? 0), 0) : (given ?? 0);
}

/** How far a project has come. It is undefined for one that is not under way. */
export function progressOf({ underway, status }: Begun): { elapsed: number; option?: string } | undefined {
  if (!underway || status === "done") return undefined;
  return underway === true ? { elapsed: 0 } : { elapsed: underway.elapsed ?? 0, option: underway.option };
}

/** What the user said is left of work under way, if they did. */
export function restOf(project: Begun): ProjectPast["rest"] {
  return project.past?.rest && progressOf(project) ? (project.past.rest as ProjectPast["rest"]) : undefined;
}

/** Whether a plan took this project to its end. Unlike one that the user marks as done, it is still bound by its rules. */
export function isCarriedOut({ status, past }: Begun): boolean {
  return status === "done" && past?.endedAgo !== undefined;
}

export function chanceOf({ chance = 1 }: Pick<Project, "chance">): number {
  return resolveAmount(chance, 1);
}

/** Whether funding a project also takes a choice of start or option. */
export function hasChoices({ periods, projects }: Instance): boolean {
  return periods !== undefined || projects.some(({ options }) => options);
}
