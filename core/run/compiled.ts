import type { Instance } from "../instance/instance.ts";
import { compile, type Problem } from "../model/problem.ts";
import { type Criteria, criteriaOf } from "../preference/criteria.ts";

export interface Compiled {
  problem: Problem;
  criteria: Criteria;
}

const known = new WeakMap<Instance, Compiled>();

/** Neither part ever changes, so the shards, rounds and stages that share a thread compile an instance once. */
export function compiled(instance: Instance): Compiled {
  const value = known.get(instance) ?? { problem: compile(instance), criteria: criteriaOf(instance) };
  known.set(instance, value);
  return value;
}
