import type { Model } from "highs";
import { feasibleSet } from "../../milp/formulation.ts";
import type { Highs } from "../../milp/highs.ts";
import { type Deadline, tryRun } from "../../milp/solver.ts";
import type { State } from "../../model/state.ts";
import { subproblemOf } from "../../model/subproblem.ts";
import { WORK } from "../../model/work.ts";
import type { WeightedSum } from "../weighted-sum.ts";

/** HiGHS's tolerances are absolute, so objectives are scaled to have this as their largest coefficient. */
const LARGEST_COST = 1000;
/** Restarts, strong branching and cuts below the root repay a long solve, and would take most of a short one. */
const BRIEF = {
  output_flag: false,
  mip_rel_gap: 0,
  mip_allow_restart: false,
  mip_pscost_minreliable: 0,
  mip_allow_cut_separation_at_nodes: false,
  mip_detect_symmetry: false,
  mip_pool_soft_limit: 10,
};

export interface SubMip {
  /** The decisions that may change, in ascending order. */
  open: Int32Array;
  work: number;
  seed: number;
  deadline: Deadline;
}

/**
 * Has HiGHS choose the open decisions afresh, starting from the state's portfolio if that is feasible, and leaves the state at its answer.
 * The caller checks that answer. Returns whether HiGHS finished within the work, which is counted in simplex iterations.
 */
export function solveSubMip(
  highs: Highs,
  state: State,
  sum: WeightedSum,
  { open, work, seed, deadline }: SubMip,
): boolean {
  const subproblem = subproblemOf(state, open);
  const formulation = feasibleSet(subproblem, "lean");
  const worth = Float64Array.from(subproblem.original, (item) => sum.worth[item]);
  const scale = LARGEST_COST / (worth.reduce((most, each) => Math.max(most, Math.abs(each)), 0) || 1);
  const objective = formulation.sum(
    [...worth.keys()],
    worth.map((each) => each * scale),
  );
  const data = formulation.milp.toModel(objective, "integer");
  const entries = data.matrix.values.length;
  const setUp = WORK.milp + WORK.milpEntry * entries;
  const perIteration = WORK.milpIteration + WORK.milpIterationEntry * entries;
  const mostIterations = (work - setUp) / perIteration;
  // The first relaxation cannot be interrupted, and takes about an iteration a row.
  if (mostIterations < data.numRows / 2) {
    state.work += setUp / 10;
    return false;
  }
  state.work += setUp;
  const solve = (model: Model): boolean => {
    model.options.set({
      ...BRIEF,
      mip_heuristic_run_feasibility_jump: !state.isFeasible(),
      random_seed: seed,
      mip_max_nodes: Math.ceil(mostIterations),
    });
    model.setSolution({ indices: [...open.keys()], values: Array.from(open, (decision) => state.on[decision]) });
    model.run({
      [highs.constants.callbackType.mipInterrupt](event) {
        if (Number(event.data.mip_total_lp_iterations) > mostIterations || deadline.expired()) event.interrupt();
      },
    });
    state.work += perIteration * Math.max(0, Number(model.info.get("simplex_iteration_count")));
    if (Number(model.info.get("primal_solution_status")) !== highs.constants.solutionStatus.feasible) return false;
    const { colValue } = model.getSolution();
    open.forEach((decision, at) => Math.round(colValue[at]) !== state.on[decision] && state.flip(decision));
    return model.getModelStatus() === highs.constants.modelStatus.optimal;
  };
  return tryRun(() => highs.withModel(data, solve)) ?? false;
}
