import { pack, type Portfolio } from "../model/portfolio.ts";
import { State } from "../model/state.ts";
import { feasibleSystem, treeOver, valuesOn } from "./portfolios.ts";
import type { Prover } from "./rivals.ts";
import { rootDuals } from "./tree/root-duals.ts";

export interface ScoreBound {
  /** No feasible portfolio scores more. */
  score: number;
  /** With one objective: none has a higher total, signed as in a point. */
  total?: number;
  /** The portfolio of highest score that was met, and whether it was shown to be the best but for rounding. */
  best: Portfolio;
  isClosed: boolean;
}

/** A score in whole units: that of a portfolio is at most (its total of `amounts` + `margin`) / `perScore`. */
export interface WholeScore {
  amounts: Float64Array;
  perScore: number;
  margin: number;
  /** Differences this small are not worth searching for. */
  tolerance: number;
}

/** Rows times columns, past which the simplex method may not reach the optimum. */
const LARGE = 1e6;
/** Columns, past which branching hardly moves the bound. With one objective it is still tried, for the proof. */
const HUGE = 3000;
/** The part of the work left that goes to closing the gap outright. The rest narrows it step by step. */
const OUTRIGHT = 0.7;
const STEPS = 12;

/** Bounds the score of every feasible portfolio, as tightly as the budget allows. With no budget it is still a bound. */
export function boundScore(prover: Prover, start: Portfolio): ScoreBound {
  const { problem, criteria, budget } = prover;
  const { amounts, perScore, margin, tolerance } = wholeScore(prover);
  const state = new State(problem);
  const totalOf = (bits: Uint8Array): number => {
    state.load(bits);
    return amounts.reduce((total, amount, item) => total + amount * state.on[item], 0);
  };
  let [best, reached] = [start, totalOf(start.bits) + tolerance];
  const least = Float64Array.of(reached + 1);
  const visit = (decisions: Uint8Array): boolean => {
    const total = totalOf(pack(decisions)) + tolerance;
    if (total > reached && state.isFeasible()) {
      [best, reached] = [state.snapshot(), total];
      least[0] = Math.max(least[0], reached + 1);
    }
    return false;
  };
  const system = feasibleSystem(problem, [amounts]);
  const tree = treeOver(problem, system, { region: { least, scale: Float64Array.of(perScore) }, visit }, budget);
  const isLarge = system.lower.length * system.original.length > LARGE;
  const duals = isLarge ? rootDuals(tree.domain, budget, Math.max(0, budget.left / 2)) : undefined;
  if (duals && criteria.count > 1 && system.original.length > HUGE) budget.left = 0;
  /** Whatever the search rules out lies above `total`, so only what it leaves open can be higher. */
  const searchAbove = (total: number): number => {
    least[0] = Math.max(total, reached) + 1;
    const { unexplored } = tree.search(duals);
    return Math.max(least[0] - 1, unexplored);
  };

  let bound = budget.within(OUTRIGHT * budget.left, () => searchAbove(reached));
  const step = Math.ceil((bound - reached) / STEPS);
  while (bound > reached && !budget.isSpent()) {
    const lower = searchAbove(bound - step);
    if (lower >= bound) break;
    bound = lower;
  }
  const score = (bound + margin) / perScore;
  return {
    score: score + 4 * Number.EPSILON * Math.abs(score),
    ...(criteria.count === 1 && { total: (bound + margin) / problem.unitsPerValue[0] }),
    best,
    isClosed: bound === reached,
  };
}

export function wholeScore({ problem, criteria }: Prover): WholeScore {
  const { unitsPerValue, valueMargin, itemCount } = problem;
  const { count, weight, reach } = criteria;
  const values = Array.from(weight, (_, k) => valuesOn(problem, k));
  if (count === 1) {
    const margin = valueMargin[0] > 0 ? valueMargin[0] + 1 : 0;
    return { amounts: values[0], perScore: reach[0] * unitsPerValue[0], margin, tolerance: 0 };
  }
  const perUnit = weight.map((part, k) => part / (reach[k] * unitsPerValue[k]));
  const size = perUnit.reduce((sum, factor, k) => values[k].reduce((more, v) => more + factor * Math.abs(v), sum), 0);
  // At this scale the error of each amount is far under the 1 that is added to it.
  const perScore = 2 ** 44 / (size || 1);
  const amounts = new Float64Array(itemCount).map((_, item) => {
    if (!values.some((list) => list[item] !== 0)) return 0;
    return Math.ceil(perScore * perUnit.reduce((sum, factor, k) => sum + factor * values[k][item], 0)) + 1;
  });
  const margin = Math.ceil(perScore * perUnit.reduce((sum, factor, k) => sum + factor * valueMargin[k], 0)) + 1;
  return { amounts, perScore, margin, tolerance: 4 * itemCount };
}
