import { activityOf, isMet } from "./constraint.ts";
import type { Side } from "./describe.ts";
import type { Problem } from "./problem.ts";
import { listAt } from "./sparse.ts";
import type { State } from "./state.ts";

export interface Bound {
  row: number;
  side: Side;
}

/** The rows whose totals flipping these decisions may change. */
export function rowsTouchedBy({ effects, memberships, decisionCount }: Problem, decisions: number[]): Set<number> {
  const rows = new Set<number>();
  for (const decision of decisions) {
    for (const row of listAt(effects, decision)) rows.add(row);
    for (const i of listAt(memberships, decision)) for (const row of listAt(effects, decisionCount + i)) rows.add(row);
  }
  return rows;
}

/** The bounds of these rows that the state breaks, exactly. */
export function brokenBounds(state: State, rows: Iterable<number>): Bound[] {
  const { problem, activity, on } = state;
  const { constraints, lower, upper, roundedRows } = problem;
  const atRisk = state.rowsAtRisk();
  return [...rows].flatMap((row): Bound[] => {
    if (constraints[row].confidence) return atRisk.includes(row) ? [{ row, side: "max" }] : [];
    const margin = 2 * (roundedRows.find((rounded) => rounded.row === row)?.margin ?? 0);
    const rooms = { max: upper[row] - activity[row], min: activity[row] - lower[row] };
    return (["max", "min"] as const).flatMap((side) => {
      if (rooms[side] >= margin) return [];
      const bound = { ...constraints[row], [side === "max" ? "min" : "max"]: undefined };
      return rooms[side] < 0 || !isMet(bound, activityOf(bound, on)) ? { row, side } : [];
    });
  });
}
