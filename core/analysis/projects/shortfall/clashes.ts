import type { Constraint } from "../../../model/constraint.ts";
import type { Problem } from "../../../model/problem.ts";
import { listAt } from "../../../model/sparse.ts";
import { Ceiling } from "./ceiling.ts";

/** Finds the limit, target or "at most" rule that a decision or two would exceed in any plan. */
export class Clashes {
  private readonly problem: Problem;
  private readonly musts: ReadonlySet<number>;
  private readonly ceilings = new Map<number, Ceiling | undefined>();

  constructor(problem: Problem, musts: ReadonlySet<number>) {
    this.problem = problem;
    this.musts = musts;
  }

  /** The decisions are of different projects, none of them a must-do. */
  of(ways: number[], except: Constraint): Constraint | undefined {
    const { effects, constraints } = this.problem;
    for (const way of ways)
      for (const row of listAt(effects, way))
        if (constraints[row] !== except && this.ceilingOf(row)?.isPassedBy(ways)) return constraints[row];
    return undefined;
  }

  /** For each way to fund two projects together, what it exceeds. Undefined if some way exceeds nothing. */
  between(these: number[], those: number[], except: Constraint): Constraint[] | undefined {
    const rows: Constraint[] = [];
    for (const one of these)
      for (const other of those) {
        const row = this.of([one, other], except);
        if (!row) return undefined;
        rows.push(row);
      }
    return rows;
  }

  private ceilingOf(row: number): Ceiling | undefined {
    const { problem, musts, ceilings } = this;
    if (!ceilings.has(row)) {
      const { source, max } = problem.constraints[row];
      const type = source.kind === "rule" ? problem.instance.rules[source.index].type : source.kind;
      const isCap = max && ["resource", "share", "objective", "atMost", "exactly"].includes(type);
      ceilings.set(row, isCap ? new Ceiling(problem, musts, [problem.constraints[row]]) : undefined);
    }
    return ceilings.get(row);
  }
}
