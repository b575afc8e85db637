import { uses } from "../context.ts";
import type { Operator, Setting } from "../operator.ts";
import type { Claim } from "../selection.ts";
import { coldAnnealing, coolAnnealing, hotAnnealing, warmAnnealing } from "./anneal.ts";
import { deepCore, shallowCore } from "./core.ts";
import { exchange } from "./exchange.ts";
import { highsFromScratch } from "./from-scratch.ts";
import { highsNearRelaxation, treeNearRelaxation } from "./lns.ts";
import { highsOnOpeners } from "./openers.ts";
import { paretoLocalSearch } from "./pareto-local-search.ts";
import { treeOnFewLimits, treeOnInterlockedRules } from "./small-trees.ts";
import { tabuSearch } from "./tabu.ts";
import { highsOnTheWhole, treeOnTheWhole } from "./whole.ts";

export const OPERATORS: Operator[] = [
  highsFromScratch,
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
  treeOnInterlockedRules,
  highsOnOpeners,
  treeOnTheWhole,
  highsOnTheWhole,
];

/** Those that are switched on and suit the problem, each with its share of the work and the work of one call. */
export function operatorsFor(setting: Setting): (Operator & Claim)[] {
  const { profile, settings, budget, directions } = setting;
  return OPERATORS.flatMap((operator) => {
    const { share, whenLoose = 1, whenTight = 1, leastWork = 0, ...most } = profile.operators[operator.kind];
    const work = Math.min(most.work ?? Infinity, (most.ofRound ?? Infinity) * budget);
    const isUsed =
      share > 0 && work >= leastWork && uses(settings, operator.part) && (operator.isDue?.(setting) ?? true);
    const factor = directions.isLoose ? whenLoose : directions.isTight ? whenTight : 1;
    return isUsed ? { ...operator, share: factor * share, work } : [];
  });
}
