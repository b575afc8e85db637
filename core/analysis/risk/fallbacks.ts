import { isInOrder } from "../../instance/choice-rule.ts";
import { hasRanges } from "../../instance/uncertainty.ts";
import { meritOrder } from "../../merit/order.ts";
import { choicesOf, fundedOf } from "../../model/decisions.ts";
import { loosened } from "../../model/derived.ts";
import { evaluatorOf, type PortfolioFacts } from "../../model/evaluate.ts";
import { pack } from "../../model/portfolio.ts";
import type { Problem } from "../../model/problem.ts";
import { State } from "../../model/state.ts";
import { type Criteria, weightedSum } from "../../preference/criteria.ts";
import type { Fallback, Fallbacks } from "./types.ts";

const STEPS = 8;

/**
 * Two lists for the first resource that has ranges. Each step drops what loses the least score for the amount that it frees, or
 * adds what gains the most. Down a ranked list it drops the lowest, or adds the highest. Every rule, share, target and other limit holds after each step.
 */
export function fallbacksOf(
  problem: Problem,
  criteria: Criteria,
  plan: Pick<PortfolioFacts, "projects" | "choices">,
): Fallbacks {
  const { instance, decisions, constraints, projectOf } = problem;
  const r = Math.max(
    0,
    instance.resources.findIndex((resource) => hasRanges(instance, "costs", resource)),
  );
  const { id } = instance.resources[r];
  const isItsLimit = (row: number): boolean =>
    constraints[row].source.kind === "resource" && constraints[row].source.index === r;
  const unlimited = loosened(
    problem,
    problem.lower,
    problem.upper.map((max, row) => (isItsLimit(row) ? Infinity : max)),
  );
  const evaluate = evaluatorOf(instance, constraints);
  const point = new Float64Array(criteria.count);

  const order = isInOrder(instance) ? meritOrder(instance, decisions).flatMap(({ ways }) => ways) : undefined;
  const placeOf = new Map(order?.map((decision, place) => [decision, place]));

  const steps = (from: number): Fallback[] => {
    const state = new State(unlimited);
    state.load(pack(fundedOf(instance, plan.projects, plan.choices, decisions)));
    const list: Fallback[] = [];
    const sign = from ? -1 : 1;
    while (list.length < STEPS) {
      const [score, used] = [weightedSum(criteria, state.writePoint(point)), state.activity[r]];
      let [best, most] = [-1, from || order ? -Infinity : 0];
      for (const decision of problem.free.filter((each) => state.on[each] === from)) {
        const mark = state.flipLinked(decision);
        const amount = sign * (state.activity[r] - used);
        const ratio = order
          ? -sign * (placeOf.get(decision) ?? 0)
          : (weightedSum(criteria, state.writePoint(point)) - score) / amount;
        if (amount > 0 && ratio > most && state.isFeasible()) [best, most] = [decision, ratio];
        state.undo(mark);
      }
      if (best < 0) break;
      state.flipLinked(best);
      const flipped = [...state.trail.subarray(0, state.trailLength)];
      state.keep();
      const { usage, values } = evaluate(state.on.subarray(0, decisions.count));
      list.push({
        projects: flipped.map((decision) => instance.projects[projectOf[decision]].id),
        ...(decisions.hasChoices && { choices: choicesOf(instance, decisions, flipped) }),
        used: usage[id],
        values,
      });
    }
    return list;
  };
  return { resource: id, drop: steps(1), add: steps(0) };
}
