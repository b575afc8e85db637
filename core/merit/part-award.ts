import { resolveAmount } from "../instance/amounts.ts";
import { profileOf } from "../instance/instance.ts";
import { activityOf, type Constraint, isMet } from "../model/constraint.ts";
import { decimalOf } from "../model/decimal.ts";
import { resourceOf } from "../model/describe.ts";
import { estimateOf } from "../model/ledger.ts";
import type { Problem } from "../model/problem.ts";
import { State } from "../model/state.ts";
import type { Allocation, Turn } from "./allocation.ts";

/** An offer beside the plan. With options or periods, it is for the first of the project's ways of which enough fits. */
export interface PartAward {
  decision: number;
  amount: number;
}

const MOST_PLACES = 6;

/**
 * The most of the first resource that could still go to a project that is left out, if that is at least its `minAward`. All of its
 * spending of that resource shrinks in proportion, and every other limit and rule must hold as if it were funded in full.
 */
export function partAwardFor(problem: Problem, { portfolio }: Allocation, { entrant }: Turn): PartAward | undefined {
  const { instance, constraints } = problem;
  const { minAward } = instance.projects[entrant.project];
  if (minAward === undefined) return undefined;
  const [first] = instance.resources;
  const isOfFirst = ({ source }: Constraint): boolean => {
    const resource = resourceOf(instance, source);
    return resource !== undefined && (resource.totalOf ?? resource.id) === first.id;
  };
  const perOne = 10 ** placesOf(problem);
  const state = new State(problem);
  state.load(portfolio.bits);
  for (const decision of entrant.ways.filter((way) => problem.fixed[way] !== 0)) {
    state.flip(decision);
    const on = state.on.slice();
    state.flip(decision);
    const cost = constraints[0].amounts[constraints[0].items.indexOf(decision)] ?? 0;
    const spending = constraints.filter(isOfFirst);
    const meets = (constraint: Constraint): boolean => isMet(constraint, activityOf(constraint, on));
    if (cost <= 0 || !constraints.every((each) => isOfFirst(each) || meets(each))) continue;
    const at = (units: number): Constraint[] => spending.map((each) => scaled(each, decision, units / perOne, cost));
    const units = largest(Math.ceil(cost * perOne) - 1, (tried) =>
      at(tried).every((each) => meets({ ...each, min: undefined })),
    );
    const least = Number(resolveAmount(minAward, cost).toPrecision(15));
    if (units > 0 && units / perOne >= least && at(units).every(meets)) return { decision, amount: units / perOne };
  }
  return undefined;
}

/** An award has no more decimals than the requests and the budget have. */
function placesOf({ instance: { resources, projects } }: Problem): number {
  const [{ id, max }] = resources;
  const costs = projects.flatMap((project) =>
    (project.options ?? [undefined]).map((option) => Number(estimateOf(project, option, "costs", id).toPrecision(15))),
  );
  const places = [...costs, ...profileOf(max)].reduce((most, amount) => Math.max(most, decimalOf(amount).places), 0);
  return Math.min(MOST_PLACES, places);
}

/** The constraint with a decision that costs `cost` in all given only `award`. */
function scaled(constraint: Constraint, decision: number, award: number, cost: number): Constraint {
  const at = constraint.items.indexOf(decision);
  if (at < 0) return constraint;
  const amount = constraint.amounts[at];
  const exact = new Map(constraint.exact);
  exact.delete(at);
  return {
    ...constraint,
    exact,
    amounts: constraint.amounts.with(at, amount === cost ? award : (amount * award) / cost),
  };
}

/** The largest whole number up to `most` that passes, or 0. All below one that passes must pass. */
function largest(most: number, passes: (tried: number) => boolean): number {
  let [low, high] = [0, Math.min(most, Number.MAX_SAFE_INTEGER)];
  while (low < high) {
    const middle = high - Math.floor((high - low) / 2);
    if (passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
