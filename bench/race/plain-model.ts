import { writeSync } from "node:fs";
import { feasibleSet } from "../../core/milp/formulation.ts";
import type { Linear, Milp } from "../../core/milp/milp.ts";
import { pack } from "../../core/model/portfolio.ts";
import { State } from "../../core/model/state.ts";
import { weightedSum } from "../../core/preference/criteria.ts";
import { compiled } from "../../core/run/compiled.ts";
import { WeightedSum } from "../../core/search/weighted-sum.ts";
import { instanceOf, readJson } from "../cases.ts";

/** The largest coefficient of a weighted sum of several objectives, which CP-SAT needs in whole numbers. */
const LARGEST = 1e6;

export interface PlainModel {
  milp: Milp;
  objective: Linear;
  /** Prints the score of a solution, given by column, if it is feasible. */
  report: (columns: ArrayLike<number>) => undefined;
}

/** What a rival solves: one MILP that maximises the score. It has Outrank's own tight rows, which helps the rivals. */
export function plainModel(file: string): PlainModel {
  const { problem, criteria } = compiled(instanceOf(readJson(file)));
  const formulation = feasibleSet(problem, "lean");
  const worth = criteria.count === 1 ? problem.values : new WeightedSum(problem, criteria, criteria.weight).worth;
  const scale = LARGEST / worth.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
  const amounts = criteria.count === 1 && scale >= 1 ? worth : worth.map((each) => Math.round(each * scale));
  const state = new State(problem);
  return {
    milp: formulation.milp,
    objective: formulation.sum([...amounts.keys()], amounts),
    report(columns) {
      state.load(pack(Array.from(columns).slice(0, problem.decisionCount)));
      if (state.isFeasible()) writeSync(1, `${weightedSum(criteria, state.snapshot().point)}\n`);
    },
  };
}
