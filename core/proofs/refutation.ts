import { pack, type Portfolio } from "../model/portfolio.ts";
import type { Problem } from "../model/problem.ts";
import { listAt } from "../model/sparse.ts";
import { State } from "../model/state.ts";
import type { Criteria } from "../preference/criteria.ts";
import { type Formulation, feasibleSet } from "../milp/formulation.ts";
import type { Highs } from "../milp/highs.ts";
import { combine, type Linear } from "../milp/milp.ts";
import { objectiveScale, relax } from "../milp/relaxation.ts";
import { findSolution, type Limits } from "../milp/solver.ts";

/** "open": the budget ran out. `lead` is then the most by which a rival's guide can exceed 0, if that is known. */
export type Verdict = { status: "proved" } | { status: "refuted"; by: Portfolio } | { status: "open"; lead: number };

export interface Prover {
  highs: Highs;
  problem: Problem;
  criteria: Criteria;
  limits: Limits;
  /** Models with more coefficients than this, after fixing, are not attempted. */
  mostEntries: number;
}

/** The feasible portfolios as rivals of one portfolio. */
export interface Rivals {
  formulation: Formulation;
  /** By objective: how far a rival is ahead, in the problem's whole units. */
  leads: Linear[];
  portfolio: Portfolio;
}

const MOST_FALSE_ALARMS = 8;
/** Room for the solver's rounding, against an objective whose largest coefficient is 1000. */
const SAFETY = 1e-3;

export function rivalsOf(problem: Problem, portfolio: Portfolio): Rivals {
  const state = new State(problem);
  state.load(portfolio.bits);
  const formulation = feasibleSet(problem);
  const leads = Array.from(state.totals, (total, k) => {
    const { columns, values, constant } = formulation.objective(k);
    return { columns, values, constant: constant - total };
  });
  return { formulation, leads, portfolio };
}

/**
 * Shows that the rivals' model holds no portfolio for which `refutes` is true, or finds one. The model must hold every
 * such portfolio, and may hold others. Every solution has `guide` ≥ `least`.
 */
export function refute(
  prover: Prover,
  { formulation: { milp }, portfolio }: Rivals,
  guide: Linear,
  least: number,
  refutes: (rival: Portfolio) => boolean,
): Verdict {
  const { highs, problem, limits } = prover;
  const scale = objectiveScale(guide.values);
  const objective = combine([scale, guide]);
  const above = least * scale - SAFETY;
  // With one objective even the relaxation alone is worth its time, for the bound.
  const isTooLarge = milp.openEntries() > prover.mostEntries * (problem.objectiveCount === 1 ? 40 : 10);
  if (isTooLarge) return { status: "open", lead: Infinity };
  const relaxed = relax(highs, milp, objective);
  if (relaxed.status !== "solved")
    return relaxed.status === "none" ? { status: "proved" } : { status: "open", lead: Infinity };
  if (relaxed.value < above) return { status: "proved" };
  for (const project of problem.free) {
    const isSettled = Math.abs(relaxed.reducedCosts[project]) > relaxed.value - above + SAFETY;
    if (isSettled) milp.fix(project, Math.round(relaxed.columns[project]));
  }
  let bound = relaxed.value;
  const state = new State(problem);
  const valued = valuedProjects(problem);
  // The same valued projects give the same totals, so one cut rules out all of a portfolio's twins.
  state.load(portfolio.bits);
  milp.forbid(valued, state.on);
  const entries = milp.openEntries();
  let nodes = entries <= prover.mostEntries ? limits.nodes / (1 + entries / 1000) : 0;
  for (let alarms = 0; alarms < MOST_FALSE_ALARMS && nodes > 0 && !limits.deadline.expired(); alarms++) {
    const answer = findSolution(highs, milp, objective, { ...limits, nodes }, above);
    if (answer.status === "none") return { status: "proved" };
    if (answer.status === "open") {
      bound = Math.min(bound, answer.bound);
      break;
    }
    state.load(pack(answer.columns.subarray(0, problem.projectCount)));
    const isFeasible = state.isFeasible();
    if (isFeasible && refutes(state.snapshot())) return { status: "refuted", by: state.snapshot() };
    milp.forbid(isFeasible ? valued : [...problem.free], state.on);
    nodes -= answer.nodes + limits.nodes / 20;
  }
  return { status: "open", lead: (bound + SAFETY) / scale };
}

/** The free projects that bear on some objective, alone or through an interaction. */
function valuedProjects({ free, values, objectiveCount, memberships, projectCount }: Problem): number[] {
  const hasValue = (item: number): boolean =>
    values.subarray(item * objectiveCount, (item + 1) * objectiveCount).some(Boolean);
  return [...free].filter((j) => hasValue(j) || listAt(memberships, j).some((i) => hasValue(projectCount + i)));
}
