import type { Model } from "highs";
import { FREE, type Problem } from "../model/problem.ts";
import { listAt } from "../model/sparse.ts";
import { feasibleSet } from "./formulation.ts";
import type { Highs } from "./highs.ts";
import { type Linear, linear, Milp } from "./milp.ts";
import { isInfeasible, isOptimal } from "./solver.ts";

/** HiGHS's tolerances are absolute, so objectives are scaled to have this as their largest coefficient. */
const LARGEST_COST = 1000;

export function objectiveScale(values: ArrayLike<number>): number {
  let largest = 0;
  for (let at = 0; at < values.length; at++) largest = Math.max(largest, Math.abs(values[at]));
  return largest > 0 ? LARGEST_COST / largest : 1;
}

/** A linear programme over the projects alone, solved again and again for the shadow prices of the rows. */
export class PricingLp {
  /** Simplex iterations so far. */
  iterations = 0;
  private readonly highs: Highs;
  private readonly model: Model;
  private readonly rowScale: Float64Array;

  constructor(highs: Highs, { projectCount, fixed, rows, lower, upper }: Problem) {
    const milp = new Milp();
    fixed.forEach((value, j) => {
      milp.addColumn("fraction");
      if (value !== FREE) milp.fix(j, value);
    });
    this.rowScale = lower.map((min, row) => {
      const projects = [...listAt(rows, row)].filter((item) => item < projectCount);
      const amounts = projects.map((_, at) => rows.value[rows.start[row] + at]);
      return milp.addRow(min, linear(projects, amounts), upper[row]);
    });
    this.highs = highs;
    this.model = highs.createModel(milp.toModel(linear([], []), "relaxed"));
    this.model.options.set({ output_flag: false, presolve: "off", simplex_iteration_limit: 20_000 });
  }

  /** Positive where a row's max binds, negative where its min does. Undefined when the programme has no solution. */
  prices(worth: Float64Array): Float64Array | undefined {
    const { model } = this;
    const scale = objectiveScale(worth);
    const costs = worth.map((value) => -value * scale);
    model.changeColsCost({ kind: "range", from: 0, to: worth.length - 1 }, costs);
    model.run();
    this.iterations += Math.max(0, Number(model.info.get("simplex_iteration_count")));
    if (!isOptimal(this.highs, model)) return undefined;
    return model.getSolution().rowDual.map((dual, row) => (-dual * this.rowScale[row]) / scale);
  }

  dispose(): void {
    this.model.dispose();
  }
}

/** The fractional portfolio that is worth most, interactions included. `worth` is by item. */
export function relaxedOptimum(highs: Highs, problem: Problem, worth: Float64Array): Float64Array | undefined {
  const formulation = feasibleSet(problem);
  const scale = objectiveScale(worth);
  const objective = formulation.sum(
    [...worth.keys()],
    worth.map((value) => value * scale),
  );
  const relaxed = relax(highs, formulation.milp, objective);
  return relaxed.status === "solved" ? relaxed.columns.slice(0, problem.projectCount) : undefined;
}

export type Relaxed =
  { status: "solved"; value: number; columns: Float64Array; reducedCosts: Float64Array } | { status: "none" | "open" };

/** Maximises over the model with its integers allowed to be fractions. */
export function relax(highs: Highs, milp: Milp, objective: Linear): Relaxed {
  return highs.withModel(milp.toModel(objective, "relaxed"), (model: Model): Relaxed => {
    model.options.set({ output_flag: false, simplex_iteration_limit: 20_000 });
    model.run();
    if (!isOptimal(highs, model)) return { status: isInfeasible(highs, model) ? "none" : "open" };
    const { colValue, colDual } = model.getSolution();
    return { status: "solved", value: -model.getObjectiveValue(), columns: colValue, reducedCosts: colDual };
  });
}
