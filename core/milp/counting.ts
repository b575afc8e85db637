// Rows that tie a flag to whether at least `needed` of some projects are funded, where 1 ≤ needed ≤ their number. Each project
// is given as the columns of its decisions, of which at most one is taken.
import { type Linear, linear, type Row } from "./milp.ts";

/** The flag is 0 unless enough are funded. A row for each member is tighter than one on the count. */
export function cappingRows(projects: number[][], needed: number, flag: number): Row[] {
  const sums =
    needed === projects.length
      ? projects.map((project) => countLess([project], flag, 1))
      : [countLess(projects, flag, needed)];
  return sums.map((sum) => ({ min: 0, sum, max: Infinity }));
}

/** The flag is 1 when enough are funded. */
export function forcingRows(projects: number[][], needed: number, flag: number): Row[] {
  const sums =
    needed === 1
      ? projects.map((project) => countLess([project], flag, 1))
      : [countLess(projects, flag, projects.length - needed + 1)];
  return sums.map((sum) => ({ min: -Infinity, sum, max: needed - 1 }));
}

/** Cuts, which rule out no portfolio: with any one member left out, the others still hold all but one of those needed. */
export function tighteningRows(projects: number[][], needed: number, flag: number): Row[] {
  return projects.map((_, at) => ({
    min: 0,
    sum: countLess(projects.toSpliced(at, 1), flag, needed - 1),
    max: Infinity,
  }));
}

/** The number of funded projects, less so many times the flag. */
function countLess(projects: number[][], flag: number, times: number): Linear {
  const decisions = projects.flat();
  return linear([...decisions, flag], [...decisions.map(() => 1), -times]);
}
