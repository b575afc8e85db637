import { activityOf, isMet } from "../model/constraints.ts";
import type { Side } from "../model/describe.ts";
import { FREE, type Problem } from "../model/problem.ts";
import { listAt } from "../model/sparse.ts";
import { Formulation } from "../milp/formulation.ts";
import type { Highs } from "../milp/highs.ts";
import { linear } from "../milp/milp.ts";
import { findSolution, type Limits } from "../milp/solver.ts";

/** One thing that the user asks for: a side of a constraint, or a project's status. */
export type Demand = { row: number; side: Side } | { project: number };

export type Feasibility = { status: "found"; funded: Uint8Array } | { status: "none" | "open" };

/** How often an answer that only fits within HiGHS's tolerance is ruled out before giving up. */
const MOST_NEAR_MISSES = 30;

export function demandsOf({ lower, upper, fixed }: Problem): Demand[] {
  const demands: Demand[] = [];
  lower.forEach((min, row) => {
    if (upper[row] < Infinity) demands.push({ row, side: "max" });
    if (min > -Infinity) demands.push({ row, side: "min" });
  });
  fixed.forEach((value, project) => value !== FREE && demands.push({ project }));
  return demands;
}

/** Looks for a portfolio that meets the given demands, exactly. */
export function meetDemands(highs: Highs, problem: Problem, demands: Demand[], limits: Limits): Feasibility {
  const formulation = new Formulation(problem);
  const { milp } = formulation;
  const bounds = demands.filter((demand) => "row" in demand);
  for (const demand of demands) if ("project" in demand) milp.fix(demand.project, problem.fixed[demand.project]);
  for (const { row, side } of bounds) {
    formulation.addRow(
      row,
      side === "min" ? problem.lower[row] : -Infinity,
      side === "max" ? problem.upper[row] : Infinity,
    );
  }
  for (let attempt = 0; attempt < MOST_NEAR_MISSES; attempt++) {
    const answer = findSolution(highs, milp, linear([], []), limits);
    if (answer.status !== "found") return { status: answer.status };
    const on = itemsOn(problem, answer.columns);
    const missed = bounds.find(({ row, side }) => {
      const constraint = problem.constraints[row];
      return !isMet({ ...constraint, [side === "min" ? "max" : "min"]: undefined }, activityOf(constraint, on));
    });
    if (!missed) return { status: "found", funded: on.slice(0, problem.projectCount) };
    milp.forbid(projectsInRow(problem, missed.row), on);
  }
  return { status: "open" };
}

function itemsOn({ projectCount, itemCount, members, fewest, most }: Problem, columns: Float64Array): Uint8Array {
  const on = new Uint8Array(itemCount);
  for (let j = 0; j < projectCount; j++) on[j] = Math.round(columns[j]);
  for (let i = 0; i < fewest.length; i++) {
    const count = listAt(members, i).reduce((total, j) => total + on[j], 0);
    on[projectCount + i] = Number(count >= fewest[i] && count <= most[i]);
  }
  return on;
}

function projectsInRow({ rows, members, projectCount }: Problem, row: number): number[] {
  const projects = [...listAt(rows, row)].flatMap((item) =>
    item < projectCount ? item : [...listAt(members, item - projectCount)],
  );
  return [...new Set(projects)];
}
