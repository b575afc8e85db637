import { amountOf, type Instance } from "../instance/instance.ts";
import { activityOf, type Constraint, constraintsOf, isMet, projectIndex } from "./constraints.ts";
import { type Decimal, exactSum, toNumber } from "./decimal.ts";

export interface Evaluation {
  projects: string[];
  values: Record<string, number>;
  usage: Record<string, number>;
  interactions: string[];
  /** The total of each constraint, in the order of `constraintsOf`. */
  activities: Decimal[];
  broken: Constraint[];
  /** Mandatory projects and excluded ones are respected, and nothing is broken. */
  feasible: boolean;
}

/** Takes 1 or 0 for each project. */
export type Evaluator = (funded: ArrayLike<number>) => Evaluation;

/** The slow, plain evaluation in exact decimals. The front's figures come from here, never from the search. */
export function evaluatorOf(instance: Instance, constraints: Constraint[] = constraintsOf(instance)): Evaluator {
  const { projects, interactions, objectives, resources } = instance;
  const indexOf = projectIndex(instance);
  const members = interactions.map((interaction) => interaction.projects.map(indexOf));
  return (funded) => {
    const on = new Uint8Array(projects.length + interactions.length);
    on.set(funded);
    interactions.forEach(({ min, max }, i) => {
      const count = members[i].reduce((total, j) => total + funded[j], 0);
      on[projects.length + i] = count >= min && count <= max ? 1 : 0;
    });
    const chosen = projects.filter((_, j) => on[j]);
    const active = interactions.filter((_, i) => on[projects.length + i]);
    const counted = [...chosen, ...active];
    const total = (id: string): number => toNumber(exactSum(counted.map(({ values }) => amountOf(values, id))));
    const activities = constraints.map((constraint) => activityOf(constraint, on));
    const broken = constraints.filter((constraint, r) => !isMet(constraint, activities[r]));
    const respected = projects.every(({ status }, j) => status !== (on[j] ? "excluded" : "mandatory"));
    return {
      projects: chosen.map(({ id }) => id),
      values: Object.fromEntries(objectives.map(({ id }) => [id, total(id)])),
      usage: Object.fromEntries(resources.map(({ id }, r) => [id, toNumber(activities[r])])),
      interactions: active.map(({ id }) => id),
      activities,
      broken,
      feasible: respected && broken.length === 0,
    };
  };
}
