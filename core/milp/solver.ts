import type { Model } from "highs";
import type { Highs } from "./highs.ts";
import { linear, type Milp } from "./milp.ts";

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

const FEASIBLE = 2;

/** Runs HiGHS, which throws when a model's numbers are beyond it. That gives undefined, like any other lack of an answer. */
export function tryRun<Value>(task: () => Value): Value | undefined {
  try {
    return task();
  } catch {
    return undefined;
  }
}

/** Looks for any solution. Callers check it exactly: HiGHS's tolerances are looser than ours. */
export function findSolution(highs: Highs, milp: Milp, limits: Limits): Float64Array | undefined {
  const solve = (model: Model): Float64Array | undefined => {
    model.options.set({ output_flag: false, mip_max_nodes: Math.ceil(limits.nodes), mip_max_improving_sols: 1 });
    model.run({
      [highs.constants.callbackType.mipInterrupt](event) {
        if (limits.deadline.expired()) event.interrupt();
      },
    });
    return Number(model.info.get("primal_solution_status")) === FEASIBLE ? model.getSolution().colValue : undefined;
  };
  return tryRun(() => highs.withModel(milp.toModel(linear([], []), "integer"), solve));
}
