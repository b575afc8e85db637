import type { Problem } from "../model/problem.ts";
import { State } from "../model/state.ts";
import { ramp } from "../preference/credibility.ts";
import { criteriaOf } from "../preference/criteria.ts";
import { Pricer } from "./pricer.ts";
import { structureOf } from "./structure.ts";

/** How far a problem is from a plain knapsack. Each figure runs from 0 to 1. */
export interface Coupling {
  /** Through many narrow limits that bind, such as quotas by region: each needs a close fit of its own. */
  byLimits: number;
  /** Through very many limits that bind, narrow or not. */
  crowding: number;
  /** Through either, or through rules and interactions. */
  overall: number;
  /** `intricacyOf` the overall coupling. */
  intricacy: number;
}

/** The knapsack core copes with the first number of binding limits, and is no match for the second. */
const NARROW = [4, 12] as const;
const ANY = [10, 20] as const;
/** A row's price counts when it is at least this part of what its typical project is worth. */
const LEAST_PRICE = 0.01;

const known = new WeakMap<Problem, Coupling>();

export function couplingOf(problem: Problem): Coupling {
  const coupling = known.get(problem) ?? measure(problem);
  known.set(problem, coupling);
  return coupling;
}

/** 0 up to a coupling of a half, and 1 at a full one. With several objectives, the dear operators pay only past that half. */
export function intricacyOf(coupling: number): number {
  return Math.max(0, 2 * coupling - 1);
}

function measure(problem: Problem): Coupling {
  const { density, limits, narrowLimits } = structureOf(problem);
  const binding = narrowLimits.length > NARROW[0] || limits.length > ANY[0] ? bindingAmong(problem, limits) : [];
  const byLimits = ramp(binding.filter((row) => narrowLimits.includes(row)).length, ...NARROW);
  const crowding = ramp(binding.length, ...ANY);
  const overall = Math.max(density, byLimits, crowding);
  return { byLimits, crowding, overall, intricacy: intricacyOf(overall) };
}

/** Those that the relaxation puts a price on, under the user's weights. */
function bindingAmong(problem: Problem, limits: Int32Array): number[] {
  const criteria = criteriaOf(problem.instance);
  const { worth, prices } = new Pricer(new State(problem), criteria).price(criteria.weight).sum;
  const typical = worth.reduce((total, each) => total + Math.abs(each), 0) / problem.decisionCount;
  return [...limits].filter((row) => Math.abs(prices[row]) / problem.rowWeight[row] > LEAST_PRICE * typical);
}
