import { FREE, type Problem } from "../model/problem.ts";
import { listAt } from "../model/sparse.ts";
import { combine, type Linear, linear, Milp } from "./milp.ts";

const MOST_TIGHTENED = 8;

/** The portfolios of a problem as a MILP. Column j is project j; each interaction is expressed in further columns. */
export class Formulation {
  readonly milp = new Milp();
  readonly problem: Problem;
  private readonly active = new Map<number, Linear>();

  /** Starts with no constraints; `feasibleSet` adds them all. */
  constructor(problem: Problem) {
    this.problem = problem;
    for (let j = 0; j < problem.projectCount; j++) this.milp.addColumn("binary");
  }

  /** Σ amount · [item is on]. */
  sum(items: ArrayLike<number>, amounts: ArrayLike<number>): Linear {
    const { projectCount } = this.problem;
    const total = linear([], []);
    for (let at = 0; at < items.length; at++) {
      if (amounts[at] === 0) continue;
      const part = items[at] < projectCount ? linear([items[at]], [1]) : this.isActive(items[at] - projectCount);
      total.columns.push(...part.columns);
      total.values.push(...part.values.map((value) => value * amounts[at]));
      total.constant += part.constant * amounts[at];
    }
    return total;
  }

  /** An objective's total, in the problem's whole units. */
  objective(k: number): Linear {
    const { itemCount, objectiveCount, values } = this.problem;
    const items = Array.from({ length: itemCount }, (_, item) => item);
    const amounts = items.map((item) => values[item * objectiveCount + k]);
    return this.sum(items, amounts);
  }

  addRow(row: number, min: number, max: number): void {
    const { rows } = this.problem;
    const amounts = rows.value.subarray(rows.start[row], rows.start[row + 1]);
    this.milp.addRow(min, this.sum(listAt(rows, row), amounts), max);
  }

  /** [fewest ≤ count ≤ most] = [count ≥ fewest] − [count ≥ most + 1]. */
  private isActive(i: number): Linear {
    const { members, fewest, most } = this.problem;
    let active = this.active.get(i);
    if (!active) {
      const projects = [...listAt(members, i)];
      active = combine([1, this.reaches(projects, fewest[i])], [-1, this.reaches(projects, most[i] + 1)]);
      this.active.set(i, active);
    }
    return active;
  }

  /** 1 exactly when at least `needed` of the projects are funded. */
  private reaches(projects: number[], needed: number): Linear {
    if (needed <= 0 || needed > projects.length) return linear([], [], needed <= 0 ? 1 : 0);
    const { milp } = this;
    const [all, any] = [needed === projects.length, needed === 1];
    const flag = milp.addColumn(all || any ? "fraction" : "binary");
    const countLess = (times: number): Linear => linear([...projects, flag], [...projects.map(() => 1), -times]);
    // A row for each member is tighter than one on the count, and spares the flag from being an integer.
    if (all) for (const j of projects) milp.addRow(0, linear([j, flag], [1, -1]), Infinity);
    else milp.addRow(0, countLess(needed), Infinity);
    // With any one member left out, the others still hold all but one of those needed.
    if (!all && !any && projects.length <= MOST_TIGHTENED) {
      for (const j of projects) milp.addRow(0, combine([1, countLess(needed - 1)], [-1, linear([j], [1])]), Infinity);
    }
    if (any) for (const j of projects) milp.addRow(-Infinity, linear([j, flag], [1, -1]), 0);
    else milp.addRow(-Infinity, countLess(projects.length - needed + 1), needed - 1);
    return linear([flag], [1]);
  }
}

export function feasibleSet(problem: Problem): Formulation {
  const formulation = new Formulation(problem);
  problem.fixed.forEach((value, j) => value !== FREE && formulation.milp.fix(j, value));
  problem.lower.forEach((min, row) => formulation.addRow(row, min, problem.upper[row]));
  return formulation;
}
