import type { Model } from "highs";
import { feasibleSet } from "../../milp/formulation.ts";
import type { Highs } from "../../milp/highs.ts";
import type { Milp } from "../../milp/milp.ts";
import { tryRun } from "../../milp/solver.ts";
import type { State } from "../../model/state.ts";
import { subproblemOf } from "../../model/subproblem.ts";
import { WORK } from "../../model/work.ts";
import type { WeightedSum } from "../weighted-sum.ts";
import type { Part } from "./sub-tree.ts";

/** HiGHS's tolerances are absolute, so objectives are scaled to have this as their largest coefficient. */
const LARGEST_COST = 1000;
const ALWAYS = { output_flag: false, mip_rel_gap: 0, mip_pscost_minreliable: 2, mip_detect_symmetry: false };
/** Strong branching and many cuts repay a patient solve, and would take most of a short one. */
const BRIEF = { mip_pscost_minreliable: 0, mip_allow_cut_separation_at_nodes: false, mip_pool_soft_limit: 10 };
/** From a good portfolio these take most of the time and add little, and they cannot be interrupted. */
const HEURISTICS = ["feasibility_jump", "rins", "rens", "root_reduced_cost"];

export interface SubMip extends Part {
  seed: number;
  /** It has finished when no more than this part of the sum is left to gain. */
  tolerance?: number;
  /** Work grows as far as the gap has narrowed, and by the cube of that while it is between 1% and 5%, which is worth closing and often closed, up to this many times. */
  patience?: number;
  /** The portfolio may well be far from the best, so HiGHS also searches between it and the relaxation. */
  isFar?: boolean;
  /** Only a portfolio whose sum is above this is of use. */
  floor?: number;
  /** Only these of the open decisions must be whole, and they may not be as in any of `tried`. The others are rounded. */
  decisive?: { decisions: Int32Array; tried: Uint8Array[] };
}

export interface Solved {
  /** The sum of the solution that the state is now at, before any rounding, or −∞ if it found none. It may be under the floor. */
  value: number;
  /** It saw no room for a better one. */
  isFinished: boolean;
}

const UNSOLVED: Solved = { value: -Infinity, isFinished: false };

/**
 * Has HiGHS choose the open decisions afresh, starting from the state's portfolio if that is feasible, and leaves the state at its answer.
 * The caller checks that answer. Its work is counted in simplex iterations.
 */
export function solveSubMip(
  highs: Highs,
  state: State,
  sum: WeightedSum,
  { open, work, seed, tolerance = 0, patience = 1, isFar, floor, decisive, deadline }: SubMip,
): Solved {
  const subproblem = subproblemOf(state, open);
  const formulation = feasibleSet(subproblem, "lean");
  const worth = Float64Array.from(subproblem.original, (item) => sum.worth[item]);
  const scale = LARGEST_COST / (worth.reduce((most, each) => Math.max(most, Math.abs(each)), 0) || 1);
  const objective = formulation.sum(
    [...worth.keys()],
    worth.map((each) => each * scale),
  );
  if (decisive) relaxAllBut(formulation.milp, open, decisive);
  const data = formulation.milp.toModel(objective, "integer");
  const entries = data.matrix.values.length;
  const setUp = WORK.milp + WORK.milpEntry * entries;
  const perIteration = WORK.milpIteration + WORK.milpIterationEntry * entries;
  const mostIterations = (work - setUp) / perIteration;
  // The first relaxation cannot be interrupted, and takes about an iteration a row.
  if (mostIterations < data.numRows / 2) {
    state.work += setUp / 10;
    return UNSOLVED;
  }
  state.work += setUp;
  const value = Math.abs(sum.valueAt(state)) * scale;
  const held = subproblem.original.reduce((rest, item) => rest - sum.worth[item] * state.on[item], sum.valueAt(state));
  const solve = (model: Model): Solved => {
    model.options.set({
      ...ALWAYS,
      ...(patience === 1 && BRIEF),
      ...Object.fromEntries(HEURISTICS.map((name) => [`mip_heuristic_run_${name}`, !state.isFeasible()])),
      ...(isFar && { mip_heuristic_run_rins: true }),
      ...(floor !== undefined && floor > -Infinity && { objective_bound: (held - floor) * scale }),
      mip_abs_gap: Math.max(1e-6, tolerance * value),
      random_seed: seed,
      mip_max_nodes: Math.ceil(patience * mostIterations),
    });
    if (floor === undefined)
      model.setSolution({ indices: [...open.keys()], values: Array.from(open, (decision) => state.on[decision]) });
    let [iterations, cutting, widestGap] = [0, 0, 0];
    model.run({
      [highs.constants.callbackType.mipInterrupt](event) {
        const { mip_total_lp_iterations, mip_node_count, mip_primal_bound = 0, mip_dual_bound = 0 } = event.data;
        // A round of cuts takes few iterations and much time, the more so the harder the relaxation was.
        if (!mip_node_count && Number(mip_total_lp_iterations) > iterations)
          cutting += (WORK.milpCuts * iterations * iterations) / perIteration;
        iterations = Number(mip_total_lp_iterations);
        const gap = mip_primal_bound - mip_dual_bound;
        if (iterations > 0 && gap < Infinity) widestGap = Math.max(widestGap, gap);
        const narrowing = widestGap / gap || 1;
        const allowed =
          mostIterations *
          Math.min(patience, gap > 0.01 * value && gap < 0.05 * value ? narrowing * narrowing * narrowing : narrowing);
        if (iterations + cutting > allowed || deadline.expired()) event.interrupt();
      },
    });
    state.work += perIteration * (cutting + Math.max(0, Number(model.info.get("simplex_iteration_count"))));
    if (Number(model.info.get("primal_solution_status")) !== highs.constants.solutionStatus.feasible) return UNSOLVED;
    const { colValue } = model.getSolution();
    open.forEach((decision, at) => Math.round(colValue[at]) !== state.on[decision] && state.flip(decision));
    const found = held - Number(model.info.get("objective_function_value")) / scale;
    return { value: found, isFinished: model.getModelStatus() === highs.constants.modelStatus.optimal };
  };
  return tryRun(() => highs.withModel(data, solve)) ?? UNSOLVED;
}

function relaxAllBut(milp: Milp, open: Int32Array, { decisions, tried }: Required<SubMip>["decisive"]): void {
  const whole = new Set(decisions);
  const columns = [...open.keys()].filter((column) => whole.has(open[column]));
  open.forEach((decision, column) => whole.has(decision) || milp.relax(column));
  for (const on of tried)
    milp.forbid(
      columns,
      open.map((decision) => on[decision]),
    );
}
