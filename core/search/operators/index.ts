import { type Context, uses } from "../context.ts";
import type { Operator } from "../operator.ts";
import { coldAnnealing, coolAnnealing, hotAnnealing, warmAnnealing } from "./anneal.ts";
import { deepCore, shallowCore } from "./core.ts";
import { relatedLns, relaxationLns } from "./lns.ts";
import { paretoLocalSearch } from "./pareto-local-search.ts";

export const OPERATORS: Operator[] = [
  deepCore,
  shallowCore,
  paretoLocalSearch,
  warmAnnealing,
  relaxationLns,
  hotAnnealing,
  coolAnnealing,
  relatedLns,
  coldAnnealing,
];

/** Those that are switched on and suit the problem. */
export function operatorsFor(context: Context): Operator[] {
  return OPERATORS.filter((operator) => uses(context.settings, operator.part) && operator.share(context) > 0);
}
