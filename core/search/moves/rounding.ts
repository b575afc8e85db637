import { decisionsOfProject } from "../../model/decisions.ts";
import type { Problem } from "../../model/problem.ts";
import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import type { Direction } from "../pricer.ts";
import { structureOf } from "../structure.ts";
import { Chain } from "./chain.ts";
import { orderBy } from "./repair.ts";

/** A smaller part of a decision than this is the relaxation's noise. */
const TRACE = 0.02;

/**
 * Builds a portfolio afresh from the direction's relaxation, by list scheduling (Chicoisne and others, 2012). Projects come in
 * order of how fully and how early the relaxation takes them, each after those that it needs, and get the first way to fund them
 * that fits. Choices that must be made are then made whether they fit or not, so a limit may be left broken.
 */
export function roundRelaxation(state: State, direction: Direction): void {
  const { problem, on, activity } = state;
  const { lower, upper, decisions } = problem;
  const { limits, logic } = structureOf(problem);
  const { fractions } = direction;
  const chain = new Chain(state);
  const overdraft = (): number => {
    state.work += WORK.rowScan * limits.length;
    return limits.reduce((sum, row) => sum + (activity[row] > upper[row] ? state.excess(row, activity[row]) : 0), 0);
  };
  const tryToAdd = (decision: number, mostOverdraft: number): boolean => {
    const mark = chain.begin();
    const isKept =
      chain.isOpen(decision) &&
      chain.flip(decision, fractions) &&
      state.trail.subarray(mark, state.trailLength).every((flipped) => on[flipped]) &&
      overdraft() <= mostOverdraft;
    if (!isKept) state.undo(mark);
    state.keep();
    return isKept;
  };
  const isMissed = (decision: number): boolean => {
    for (let at = logic.start[decision]; at < logic.start[decision + 1]; at++)
      if (logic.value[at] > 0 && activity[logic.index[at]] < lower[logic.index[at]]) return true;
    return false;
  };

  state.load(new Uint8Array(state.bits.length));
  for (const project of neededFirst(problem, byPriority(state, direction))) {
    const own = decisionsOfProject(decisions, project);
    if (own.some((decision) => on[decision])) continue;
    const before = overdraft();
    waysToFund(problem, own, fractions).some((decision) => tryToAdd(decision, before));
  }
  for (const decision of state.brokenRows > 0 ? orderBy(state, fractions) : [])
    if (!on[decision] && isMissed(decision)) tryToAdd(decision, Infinity);
}

/** The projects that the relaxation takes. A part of a decision counts once for each period from its start on. */
function byPriority(state: State, { fractions, order }: Direction): number[] {
  const { projectOf, decisions, instance } = state.problem;
  const periods = instance.periods?.length ?? 1;
  const priority = new Map<number, number>();
  order.forEach((decision, place) => {
    if (fractions[decision] < TRACE) return;
    const sofar = priority.get(projectOf[decision]) ?? (-1e-3 * place) / order.length;
    priority.set(projectOf[decision], sofar + fractions[decision] * (periods - decisions.startOf[decision]));
  });
  state.work += WORK.rounding * order.length;
  return [...priority].sort((a, b) => b[1] - a[1]).map(([project]) => project);
}

/** The list with each project put off until those in it that it needs have come, unless they need it in turn. */
function neededFirst(problem: Problem, projects: number[]): number[] {
  const { prerequisites } = structureOf(problem);
  const waiting = new Set(projects);
  const listed: number[] = [];
  for (const root of projects) {
    for (const path = waiting.delete(root) ? [root] : []; path.length > 0;) {
      const needed = prerequisites[path[path.length - 1]].find((project) => waiting.delete(project));
      if (needed === undefined) listed.push(...path.splice(-1));
      else path.push(needed);
    }
  }
  return listed;
}

/** Those that the relaxation takes, the earliest and then the fullest first; and then the later starts of the same options. */
function waysToFund({ decisions: { startOf, optionOf } }: Problem, own: number[], fractions: Float64Array): number[] {
  const taken = own.filter((decision) => fractions[decision] >= TRACE);
  return own
    .filter((decision) => taken.some((other) => optionOf[other] === optionOf[decision] && other <= decision))
    .sort((a, b) => startOf[a] - startOf[b] || fractions[b] - fractions[a]);
}
