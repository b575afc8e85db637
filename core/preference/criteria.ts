import { type ChoiceRule, ruleOf } from "../instance/choice-rule.ts";
import type { Instance } from "../instance/instance.ts";
import { reachesOf } from "../model/reach.ts";

/** Objective totals in the user's units, negated where the goal is "min", so that more is always better. */
export type Point = Float64Array;

/** The decision maker's preferences, by objective. No veto is Infinity. */
export interface Criteria {
  rule: ChoiceRule;
  count: number;
  /** These sum to 1. */
  weight: Float64Array;
  reach: Float64Array;
  indifference: Float64Array;
  preference: Float64Array;
  preVeto: Float64Array;
  veto: Float64Array;
  /** The fernandez model. */
  crisp: boolean;
  lambda: number;
  beta: number;
  epsilon: number;
}

/** A changed instance is given the `reach` of the one that it came from, so that their scores can be compared. */
export function criteriaOf(instance: Instance, reach?: Iterable<number>): Criteria {
  const { objectives, preferences } = instance;
  return {
    rule: ruleOf(instance),
    count: objectives.length,
    weight: normalised(objectives.map(({ weight }) => weight)),
    reach: Float64Array.from(reach ?? objectives.map(({ id }) => id).map(reachesOf(instance))),
    indifference: Float64Array.from(objectives, ({ indifference }) => indifference),
    preference: Float64Array.from(objectives, ({ preference }) => preference),
    preVeto: Float64Array.from(objectives, ({ preVeto }) => preVeto ?? Infinity),
    veto: Float64Array.from(objectives, ({ veto }) => veto ?? Infinity),
    crisp: preferences.model === "fernandez",
    lambda: preferences.lambda,
    beta: preferences.beta,
    epsilon: preferences.epsilon,
  };
}

export function normalised(weights: Iterable<number>): Float64Array {
  const given = Float64Array.from(weights);
  const total = given.reduce((sum, weight) => sum + weight, 0);
  return given.map((weight) => weight / total);
}

export function pointOf({ objectives }: Pick<Instance, "objectives">, values: Record<string, number>): Point {
  return Float64Array.from(objectives, ({ id, goal }) => (goal === "min" ? -values[id] : values[id]));
}

export function valuesOf({ objectives }: Pick<Instance, "objectives">, point: Point): Record<string, number> {
  return Object.fromEntries(objectives.map(({ id, goal }, k) => [id, goal === "min" ? 0 - point[k] : point[k] + 0]));
}

/** The weighted sum of totals over reach: the last tie-break of the ranking. */
export function weightedSum({ count, weight, reach }: Criteria, point: Point): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += (weight[k] * point[k]) / reach[k];
  return sum;
}

export function squaredDistance(scale: Float64Array, x: Point, y: Point): number {
  let sum = 0;
  for (let k = 0; k < scale.length; k++) {
    const apart = (x[k] - y[k]) / scale[k];
    sum += apart * apart;
  }
  return sum;
}
