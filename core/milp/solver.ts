import type { Model } from "highs";
import type { Highs } from "./highs.ts";
import type { Linear, Milp } from "./milp.ts";

/** The clock is only a safety limit. Whoever stops work because of it calls `expired`, which remembers that. */
export class Deadline {
  wasHit = false;
  private readonly at: number;

  constructor(at: number = Infinity) {
    this.at = at;
  }

  expired(): boolean {
    this.wasHit ||= Date.now() >= this.at;
    return this.wasHit;
  }
}

export interface Limits {
  /** Branch-and-bound nodes. */
  nodes: number;
  deadline: Deadline;
}

/** "none": no solution exists. "open": the limits ran out with none found, and no solution is worth more than `bound`. */
export type Answer = { nodes: number } & (
  { status: "found"; columns: Float64Array } | { status: "none" } | { status: "open"; bound: number }
);

const FEASIBLE = 2;

/** The models that we refute mostly have no solution, so effort spent on finding one is wasted. */
const REFUTING = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_pscost_minreliable: 0,
  mip_allow_restart: false,
  mip_allow_cut_separation_at_nodes: false,
  mip_detect_symmetry: false,
  mip_pool_soft_limit: 10,
  mip_rel_gap: 0,
};

/**
 * Looks for any solution, led by `objective`. With `above`, only for one worth more than that, which the model's rows
 * must also demand. Callers check a solution exactly: HiGHS's tolerances are looser than ours.
 */
export function findSolution(highs: Highs, milp: Milp, objective: Linear, limits: Limits, above?: number): Answer {
  return highs.withModel(milp.toModel(objective, "integer"), (model: Model): Answer => {
    model.options.set({ output_flag: false, mip_max_nodes: Math.ceil(limits.nodes), mip_max_improving_sols: 1 });
    if (above !== undefined) model.options.set({ ...REFUTING, objective_bound: -above });
    model.run({
      [highs.constants.callbackType.mipInterrupt](event) {
        if (limits.deadline.expired()) event.interrupt();
      },
    });
    const nodes = Math.max(0, Number(model.info.get("mip_node_count")));
    if (isInfeasible(highs, model)) return { status: "none", nodes };
    if (Number(model.info.get("primal_solution_status")) === FEASIBLE) {
      return { status: "found", columns: model.getSolution().colValue, nodes };
    }
    const { solutionLimit } = highs.constants.modelStatus;
    const bound = model.getModelStatus() === solutionLimit ? -Number(model.info.get("mip_dual_bound")) : Infinity;
    return { status: "open", bound, nodes };
  });
}

/** Every column is bounded, so "unbounded or infeasible" can only be the latter. */
export function isInfeasible(highs: Highs, model: Model): boolean {
  const { infeasible, unboundedOrInfeasible } = highs.constants.modelStatus;
  return model.getModelStatus() === infeasible || model.getModelStatus() === unboundedOrInfeasible;
}

export function isOptimal(highs: Highs, model: Model): boolean {
  return model.getModelStatus() === highs.constants.modelStatus.optimal;
}
