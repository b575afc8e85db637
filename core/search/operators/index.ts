import { uses } from "../context.ts";
import type { Operator, Setting } from "../operator.ts";
import { coldAnnealing, coolAnnealing, hotAnnealing, warmAnnealing } from "./anneal.ts";
import { deepCore, shallowCore } from "./core.ts";
import { exchange } from "./exchange.ts";
import { treeOnFewLimits } from "./few-limits.ts";
import { highsFromScratch } from "./from-scratch.ts";
import { highsNearRelaxation, treeNearRelaxation } from "./lns.ts";
import { paretoLocalSearch } from "./pareto-local-search.ts";
import { tabuSearch } from "./tabu.ts";
import { highsOnTheWhole } from "./whole.ts";

export const OPERATORS: Operator[] = [
  highsFromScratch,
  highsOnTheWhole,
  deepCore,
  shallowCore,
  paretoLocalSearch,
  exchange,
  treeOnFewLimits,
  tabuSearch,
  warmAnnealing,
  highsNearRelaxation,
  hotAnnealing,
  treeNearRelaxation,
  coolAnnealing,
  coldAnnealing,
];

/** Those that are switched on and suit the problem. */
export function operatorsFor(context: Setting): Operator[] {
  return OPERATORS.filter((operator) => uses(context.settings, operator.part) && operator.share(context) > 0);
}
