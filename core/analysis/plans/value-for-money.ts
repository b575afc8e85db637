import type { Instance } from "../../instance/instance.ts";
import { standingsOf } from "../../instance/standing.ts";
import { fundedOf } from "../../model/decisions.ts";
import { differenceOf } from "../../model/difference.ts";
import { evaluatorOf, type PortfolioFacts } from "../../model/evaluate.ts";
import { availableOf } from "../../model/limits.ts";
import { pack, unpack } from "../../model/portfolio.ts";
import { compile, type Problem } from "../../model/problem.ts";
import { State } from "../../model/state.ts";
import { criteriaOf } from "../../preference/criteria.ts";
import { WeightedSum } from "../../search/weighted-sum.ts";
import { Random } from "../../search/random.ts";
import { linkedMoves } from "../../search/moves/mover.ts";
import { orderBy, Repair } from "../../search/moves/repair.ts";
import type { Study } from "../study.ts";
import type { Comparison } from "../types.ts";
import { breachesOf } from "../projects/breaches.ts";

const MOST_PASSES = 10;

/** The plan that a careful person makes by hand: rank the projects by weighted value for money, and go down the list. */
export function byValueForMoney({ problem, criteria }: Study): State {
  const { instance, constraints, decisionCount } = problem;
  const { worth } = new WeightedSum(problem, criteria, criteria.weight);
  const loads = new Float64Array(problem.itemCount);
  instance.resources.forEach((resource, r) => {
    const limit = Math.abs(availableOf(instance, resource) ?? 0) || 1;
    constraints[r].items.forEach((item, at) => (loads[item] += constraints[r].amounts[at] / limit));
  });
  const ratios = Array.from({ length: decisionCount }, (_, j) => worth[j] / Math.max(loads[j], 1e-12));
  return downTheList(problem, ratios, (decision) => worth[decision] > 0);
}

/** The plan that funds the projects in the given order, each in its most valuable way that fits, beside `leader`. */
export function fundedDownTheList(instance: Instance, order: number[], leader: PortfolioFacts): Comparison {
  const [problem, criteria] = [compile(instance), criteriaOf(instance)];
  const { decisions, constraints, projectOf } = problem;
  const { worth } = new WeightedSum(problem, criteria, criteria.weight);
  const places = new Map(order.map((project, place) => [project, place]));
  const placeOf = (decision: number): number => places.get(projectOf[decision]) ?? order.length;
  const keys = new Float64Array(decisions.count);
  [...keys.keys()]
    .sort((a, b) => placeOf(a) - placeOf(b) || worth[b] - worth[a])
    .forEach((decision, at) => (keys[decision] = -at));
  const { bits } = downTheList(problem, keys, () => true);
  const evaluation = evaluatorOf(instance, constraints)(unpack(bits, decisions.count));
  const from = pack(fundedOf(instance, leader.projects, leader.choices, decisions));
  const { values, usage } = evaluation;
  return { ...differenceOf(problem, from, bits), values, usage, broken: breachesOf(problem, evaluation) };
}

/**
 * Takes what must be funded, and then the decisions from the highest key down, and passes over any that does not fit. It ignores interactions. The plan
 * is repaired if it misses a minimum, where that can be done.
 */
function downTheList(problem: Problem, keys: ArrayLike<number>, isWanted: (decision: number) => boolean): State {
  const state = new State(problem);
  const order = orderBy(state, keys);
  const withMinimum = [...problem.lower.keys()].filter((row) => problem.lower[row] > -Infinity);
  const overruns = (): number =>
    withMinimum.reduce((count, row) => count - Number(state.activity[row] < problem.lower[row]), state.brokenRows);
  const tryAdding = (decision: number): boolean => {
    if (state.on[decision]) return false;
    const before = overruns();
    const mark = state.flipLinked(decision);
    if (overruns() > before) state.undo(mark);
    state.keep();
    return state.on[decision] === 1;
  };
  const goDown = (list: Int32Array): void => {
    // A project that was passed over as it waits for another gets its turn once that one is in.
    for (let passes = problem.decisions.hasChoices ? MOST_PASSES : 1; passes > 0; passes--)
      if (list.filter(tryAdding).length === 0) break;
  };
  const committed = committedIn(problem.instance);
  goDown(order.filter((decision) => committed.has(problem.instance.projects[problem.projectOf[decision]].id)));
  goDown(order.filter(isWanted));
  if (state.isFeasible()) return state;
  const plain = state.bits.slice();
  if (!new Repair(state, new Random(1), linkedMoves(state)).run(order)) state.load(plain);
  return state;
}

/** The ids of the projects that must be funded, and of all that they need. */
function committedIn(instance: Instance): Set<string> {
  const standings = standingsOf(instance);
  const ids = new Set(instance.projects.flatMap(({ id }, j) => (standings[j]?.fund ? id : [])));
  const needs = new Map<string, string[]>();
  for (const rule of instance.rules) {
    if ("project" in rule && !("count" in rule))
      needs.set(rule.project, [...(needs.get(rule.project) ?? []), ...rule.projects]);
  }
  for (const id of ids) for (const needed of needs.get(id) ?? []) ids.add(needed);
  return ids;
}
