import type { Side } from "../model/describe.ts";
import { FREE, type Problem } from "../model/problem.ts";
import { type Demand, demandsOf, meetDemands } from "./feasibility.ts";
import type { Highs } from "../milp/highs.ts";
import type { Limits } from "../milp/solver.ts";

/** Demands that cannot all be met. It is `minimal` when each was shown to be needed for the conflict. */
export interface Conflict {
  demands: Demand[];
  minimal: boolean;
}

const MOST_SOLVES = 300;

/** The commonest conflict needs only arithmetic: one bound that the projects' statuses put out of reach. */
export function simpleConflict(problem: Problem, rows: Iterable<number> = problem.lower.keys()): Conflict | undefined {
  const rounded = new Set(problem.roundedRows.map(({ row }) => row));
  for (const row of rows) {
    for (const side of ["max", "min"] as const) {
      const culprits = rounded.has(row) ? undefined : statusesAgainst(problem, row, side);
      if (culprits) return { demands: [{ row, side }, ...culprits.map((project) => ({ project }))], minimal: true };
    }
  }
  return undefined;
}

function statusesAgainst(problem: Problem, row: number, side: Side): number[] | undefined {
  const { rows, fixed, projectCount } = problem;
  const sign = side === "max" ? 1 : -1;
  let room = side === "max" ? problem.upper[row] : -problem.lower[row];
  const forced: { project: number; harm: number }[] = [];
  for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
    const project = rows.index[at];
    if (project >= projectCount) return undefined;
    const amount = sign * rows.value[at];
    const atBest = Math.min(0, amount);
    room -= atBest;
    if (fixed[project] !== FREE) forced.push({ project, harm: fixed[project] * amount - atBest });
  }
  // Largest first: then dropping any one of them brings the total back within the room.
  const culprits: number[] = [];
  for (const { project, harm } of forced.sort((a, b) => b.harm - a.harm)) {
    if (room < 0) break;
    room -= harm;
    culprits.push(project);
  }
  return room < 0 ? culprits : undefined;
}

/** Narrows the demands of an infeasible problem to a minimal conflict, by Junker's QuickXplain. */
export function minimalConflict(
  highs: Highs,
  problem: Problem,
  limits: Limits,
  mostSolves: number = MOST_SOLVES,
): Conflict {
  let solves = 0;
  let minimal = true;
  const conflicts = (demands: Demand[]): boolean => {
    const spent = ++solves > mostSolves || limits.deadline.expired();
    const status = spent ? "open" : meetDemands(highs, problem, demands, limits).status;
    if (status === "open") minimal = false;
    return status === "none";
  };
  const narrow = (kept: Demand[], grew: boolean, doubtful: Demand[]): Demand[] => {
    if (grew && conflicts(kept)) return [];
    if (doubtful.length === 1 || solves > mostSolves) {
      minimal &&= doubtful.length === 1;
      return doubtful;
    }
    const [first, second] = [doubtful.slice(0, doubtful.length >> 1), doubtful.slice(doubtful.length >> 1)];
    const fromSecond = narrow([...kept, ...first], true, second);
    return [...narrow([...kept, ...fromSecond], fromSecond.length > 0, first), ...fromSecond];
  };
  const demands = narrow([], false, demandsOf(problem));
  return { demands, minimal };
}
