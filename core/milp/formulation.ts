import { FREE } from "../model/problem.ts";
import { listAt, type Sparse, transpose } from "../model/sparse.ts";
import type { Programme } from "../model/subproblem.ts";
import { cappingRows, forcingRows, tighteningRows } from "./counting.ts";
import { impliedBoundsOf } from "./implied-bounds.ts";
import { combine, type Linear, linear, Milp } from "./milp.ts";

const MOST_TIGHTENED = 8;

/** Which ways a flag must be held to its meaning. */
interface Sides {
  /** It is 0 unless enough projects are funded. */
  cap: boolean;
  /** It is 1 when they are. */
  force: boolean;
}

/** The portfolios of a problem as a MILP. Column j is decision j; each interaction is expressed in further columns. */
export class Formulation {
  readonly milp = new Milp();
  readonly problem: Programme;
  private readonly active = new Map<number, Linear>();
  private readonly effects: Sparse | undefined;

  /**
   * Starts with no constraints; `feasibleSet` adds them all. An "exact" model holds each interaction to its meaning. A
   * "lean" one lets a benefit be passed up and a cost be paid needlessly: it has the same optima in about half the rows.
   */
  constructor(problem: Programme, kind: "exact" | "lean" = "exact") {
    this.problem = problem;
    this.effects = kind === "lean" ? transpose(problem.rows, problem.itemCount) : undefined;
    for (let j = 0; j < problem.decisionCount; j++) this.milp.addColumn("binary");
  }

  /** Σ amount · [item is on]. */
  sum(items: ArrayLike<number>, amounts: ArrayLike<number>): Linear {
    const { decisionCount } = this.problem;
    const total = linear([], []);
    for (let at = 0; at < items.length; at++) {
      if (amounts[at] === 0) continue;
      if (items[at] < decisionCount) {
        total.columns.push(items[at]);
        total.values.push(amounts[at]);
        continue;
      }
      const part = this.isActive(items[at] - decisionCount);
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

  addRow(row: number, min: number, max: number): number {
    const { rows } = this.problem;
    const amounts = rows.value.subarray(rows.start[row], rows.start[row + 1]);
    return this.milp.addRow(min, this.sum(listAt(rows, row), amounts), max);
  }

  addImpliedBounds(): void {
    for (const { decision, opener } of impliedBoundsOf(this.problem))
      this.milp.addRow(-Infinity, linear([decision, opener], [1, -1]), 0);
  }

  /** 1 when interaction i is active: [fewest ≤ count ≤ most] = [count ≥ fewest] − [count ≥ most + 1]. */
  isActive(i: number): Linear {
    const { members, fewest, most, projectOf } = this.problem;
    let active = this.active.get(i);
    if (!active) {
      const decisionsOf = new Map<number, number[]>();
      for (const j of listAt(members, i)) decisionsOf.set(projectOf[j], [...(decisionsOf.get(projectOf[j]) ?? []), j]);
      const projects = [...decisionsOf.values()];
      const { cap, force } = this.sidesOf(i);
      active = combine(
        [1, this.reaches(projects, fewest[i], { cap, force })],
        [-1, this.reaches(projects, most[i] + 1, { cap: force, force: cap })],
      );
      this.active.set(i, active);
    }
    return active;
  }

  /** An interaction that can help must be capped, and one that can harm must be forced. */
  private sidesOf(i: number): Sides {
    const { effects } = this;
    if (!effects) return { cap: true, force: true };
    const { decisionCount, objectiveCount, values, lower, upper } = this.problem;
    const item = decisionCount + i;
    const pulls = [...values.subarray(item * objectiveCount, (item + 1) * objectiveCount)];
    for (let at = effects.start[item]; at < effects.start[item + 1]; at++) {
      if (upper[effects.index[at]] < Infinity) pulls.push(-effects.value[at]);
      if (lower[effects.index[at]] > -Infinity) pulls.push(effects.value[at]);
    }
    return { cap: pulls.some((pull) => pull > 0), force: pulls.some((pull) => pull < 0) };
  }

  /** 1 when at least `needed` of the projects are funded. Each is given as its decisions, of which at most one is taken. */
  private reaches(projects: number[][], needed: number, { cap, force }: Sides): Linear {
    if (needed <= 0 || needed > projects.length) return linear([], [], needed <= 0 ? 1 : 0);
    const { milp } = this;
    const [all, any] = [needed === projects.length, needed === 1];
    const flag = milp.addColumn(all || any ? "fraction" : "binary");
    const rows = [
      ...(cap ? cappingRows(projects, needed, flag) : []),
      ...(cap && !all && !any && projects.length <= MOST_TIGHTENED ? tighteningRows(projects, needed, flag) : []),
      ...(force ? forcingRows(projects, needed, flag) : []),
    ];
    for (const { min, sum, max } of rows) milp.addRow(min, sum, max);
    return linear([flag], [1]);
  }
}

export function feasibleSet(problem: Programme, kind: "exact" | "lean" = "exact"): Formulation {
  const formulation = new Formulation(problem, kind);
  problem.fixed.forEach((value, j) => value !== FREE && formulation.milp.fix(j, value));
  problem.lower.forEach((min, row) => formulation.addRow(row, min, problem.upper[row]));
  formulation.addImpliedBounds();
  return formulation;
}
