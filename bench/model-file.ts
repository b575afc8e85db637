import { loadHighs } from "../core/milp/highs.ts";

export interface Solved {
  status: "optimal" | "infeasible" | "unfinished";
  /** That of the best solution found, if there is one. */
  objective?: number;
  /** The places of the columns that are 1 in it. */
  taken: number[];
}

const FEASIBLE = 2;

/** What HiGHS makes of a file's text, with no gap allowed and its other settings as they come. */
export async function solveFile(format: "lp" | "mps", data: string, seconds: number = 60): Promise<Solved> {
  const highs = await loadHighs();
  const { optimal, infeasible } = highs.constants.modelStatus;
  return highs.withModel((model): Solved => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, time_limit: seconds });
    model.readModel({ format, data });
    model.run();
    const code = model.getModelStatus();
    const status = code === optimal ? "optimal" : code === infeasible ? "infeasible" : "unfinished";
    if (Number(model.info.get("primal_solution_status")) !== FEASIBLE) return { status, taken: [] };
    const { colValue } = model.getSolution();
    return {
      status,
      objective: model.getObjectiveValue(),
      taken: [...colValue.keys()].filter((at) => colValue[at] > 0.5),
    };
  });
}
