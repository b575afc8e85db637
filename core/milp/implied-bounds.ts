import type { Programme } from "../model/subproblem.ts";

/** The decision is taken only if its opener is. */
export interface ImpliedBound {
  decision: number;
  opener: number;
}

/**
 * Where a decision fits a row only in the room that another makes, as a customer does in a depot, it is at most that other.
 * Every portfolio meets these bounds; without them, a fraction of the depot would serve the customer whole.
 */
export function impliedBoundsOf({ rows, lower, upper, decisionCount }: Programme): ImpliedBound[] {
  const { start, index, value } = rows;
  const bounds: ImpliedBound[] = [];
  const addFor = (row: number, sign: number, room: number): void => {
    let [opener, opened] = [-1, 0];
    for (let at = start[row]; at < start[row + 1]; at++) {
      room -= Math.min(0, sign * value[at]);
      if (-sign * value[at] > opened && index[at] < decisionCount) [opener, opened] = [index[at], -sign * value[at]];
    }
    for (let at = start[row]; at < start[row + 1]; at++) {
      const amount = sign * value[at];
      // One that takes all the room is held to the opener by the row itself.
      if (amount > Math.max(0, room - opened) && amount < room && index[at] < decisionCount)
        bounds.push({ decision: index[at], opener });
    }
  };
  upper.forEach((max, row) => max < Infinity && addFor(row, 1, max));
  lower.forEach((min, row) => min > -Infinity && addFor(row, -1, -min));
  return bounds;
}
