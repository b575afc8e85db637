import { pack, type Portfolio } from "../model/portfolio.ts";
import type { Problem } from "../model/problem.ts";
import { State } from "../model/state.ts";
import { type Criteria, type Point, weightedSum } from "../preference/criteria.ts";
import { SAME_SCORE } from "../preference/relations.ts";
import { wholeScore } from "./bound.ts";
import { feasibleSystem, treeOver } from "./portfolios.ts";
import type { Budget } from "./tree/budget.ts";

/** One stakeholder's weights, and the highest score under them. */
export interface Party {
  criteria: Criteria;
  score: number;
}

export function regretsAt(parties: Party[], point: Point): number[] {
  return parties.map(({ criteria, score }) => score - weightedSum(criteria, point));
}

/**
 * Minimax regret by branch and bound: a portfolio has less regret than r exactly when every party's score is above
 * that party's highest less r. `isClosed` says that no feasible portfolio has less than the one returned.
 * With `isPreferred`, those that tie for the least are visited too, and it chooses among them.
 */
export function leastRegret(
  problem: Problem,
  parties: Party[],
  start: Portfolio,
  budget: Budget,
  isPreferred?: (tied: Point, best: Point) => boolean,
): { best: Portfolio; isClosed: boolean } {
  const scores = parties.map(({ criteria }) => wholeScore({ problem, criteria, budget }));
  const least = new Float64Array(parties.length);
  let [best, regret] = [start, Infinity];
  const adopt = (portfolio: Portfolio): void => {
    [best, regret] = [portfolio, Math.max(...regretsAt(parties, portfolio.point))];
    scores.forEach(({ perScore, margin }, at) => {
      least[at] = Math.floor((parties[at].score - regret + (isPreferred ? -1 : 1) * SAME_SCORE) * perScore) - margin;
    });
  };
  adopt(start);
  const state = new State(problem);
  const point = new Float64Array(problem.objectiveCount);
  const visit = (decisions: Uint8Array): boolean => {
    state.load(pack(decisions));
    const lead = regret - Math.max(...regretsAt(parties, state.writePoint(point)));
    const isBetter = isPreferred && Math.abs(lead) < SAME_SCORE / 1000 ? isPreferred(point, best.point) : lead > 0;
    if (isBetter && state.isFeasible()) adopt(state.snapshot());
    return false;
  };
  const system = feasibleSystem(
    problem,
    scores.map(({ amounts }) => amounts),
  );
  const region = { least, scale: Float64Array.from(scores, ({ perScore }) => perScore) };
  const { outcome } = treeOver(problem, system, { region, visit }, budget).search();
  return { best, isClosed: outcome === "exhausted" };
}
