import { feasibleSet } from "../milp/formulation.ts";
import type { Highs } from "../milp/highs.ts";
import { findSolution, type Limits } from "../milp/solver.ts";
import { pack } from "../model/portfolio.ts";
import type { Problem } from "../model/problem.ts";
import { State } from "../model/state.ts";

/** How often an answer that only fits within HiGHS's tolerance is ruled out before giving up. */
const MOST_NEAR_MISSES = 5;

/** A feasible portfolio from HiGHS, checked exactly. That it finds none shows nothing. */
export function suggestPortfolio(highs: Highs, problem: Problem, limits: Limits): Uint8Array | undefined {
  const { milp } = feasibleSet(problem, "lean");
  const state = new State(problem);
  for (let attempt = 0; attempt < MOST_NEAR_MISSES; attempt++) {
    const columns = findSolution(highs, milp, limits);
    if (!columns) break;
    state.load(pack(columns.subarray(0, problem.decisionCount)));
    if (state.isFeasible()) return state.on.slice(0, problem.decisionCount);
    milp.forbid([...problem.free], state.on);
  }
  return undefined;
}
