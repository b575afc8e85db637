import { roundUp } from "../../model/multiples.ts";
import { FREE } from "../../model/problem.ts";
import type { Budget } from "./budget.ts";
import { largestIn, type System } from "./system.ts";

/** The cause of a value that no row implied. Other causes are 2 · row, for its lower bound, or 2 · row + 1. */
export const ASSUMED = -1;

/** The columns that have values so far, and what the rows then imply. Its arithmetic is exact. */
export class Domain {
  readonly system: System;
  /** For each column: 0, 1 or FREE. */
  readonly value: Int8Array;
  /** For each row, the least and the most that its sum can still be, and the bounds on it. */
  readonly least: Float64Array;
  readonly most: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** For each column with a value, its cause and how many columns had values before it. */
  readonly cause: Int32Array;
  private readonly turn: Int32Array;
  /** The bound that could not be met when `propagate` last failed, written as a cause. */
  broken = ASSUMED;
  fixedCount = 0;
  private readonly budget: Budget;
  private readonly trail: Int32Array;
  private readonly largest: Float64Array;
  private readonly queue: Int32Array;
  private readonly isQueued: Uint8Array;
  private queued = 0;

  constructor(system: System, budget: Budget) {
    const { original, rows, lower, upper } = system;
    this.system = system;
    this.budget = budget;
    this.value = new Int8Array(original.length).fill(FREE);
    this.cause = new Int32Array(original.length);
    this.turn = new Int32Array(original.length);
    this.trail = new Int32Array(original.length);
    this.lower = lower.slice();
    this.upper = upper.slice();
    this.least = new Float64Array(lower.length);
    this.most = new Float64Array(lower.length);
    this.largest = lower.map((_, row) => largestIn(rows, row));
    this.queue = new Int32Array(lower.length);
    this.isQueued = new Uint8Array(lower.length);
    for (let row = 0; row < lower.length; row++) {
      for (let at = rows.start[row]; at < rows.start[row + 1]; at++)
        (rows.value[at] < 0 ? this.least : this.most)[row] += rows.value[at];
    }
    this.reviewAll();
  }

  /** Has the next `propagate` look at every row, and not just at those that changed. */
  reviewAll(): void {
    for (let row = 0; row < this.lower.length; row++) this.review(row);
    this.budget.left -= 4 * this.lower.length;
  }

  boundGoal(goal: number, min: number, max: number): void {
    const { offset, step } = this.system;
    this.lower[goal] = roundUp(min - offset[goal], step[goal]);
    this.upper[goal] = max - offset[goal];
    this.review(goal);
  }

  /** Gives a free column its value. Follow it with `propagate`. */
  fix(column: number, value: number, cause: number = ASSUMED): void {
    const { start, index, value: amount } = this.system.columns;
    this.value[column] = value;
    this.cause[column] = cause;
    this.turn[column] = this.fixedCount;
    this.trail[this.fixedCount++] = column;
    for (let at = start[column]; at < start[column + 1]; at++) {
      if (amount[at] > 0 === (value === 1)) this.least[index[at]] += Math.abs(amount[at]);
      else this.most[index[at]] -= Math.abs(amount[at]);
      this.review(index[at]);
    }
    this.budget.left -= 10 + 10 * (start[column + 1] - start[column]);
  }

  /** Frees the columns that were fixed since `fixedCount` was `mark`. */
  undo(mark: number): void {
    const { start, index, value: amount } = this.system.columns;
    while (this.fixedCount > mark) {
      const column = this.trail[--this.fixedCount];
      const isOne = this.value[column] === 1;
      for (let at = start[column]; at < start[column + 1]; at++) {
        if (amount[at] > 0 === isOne) this.least[index[at]] -= Math.abs(amount[at]);
        else this.most[index[at]] += Math.abs(amount[at]);
      }
      this.value[column] = FREE;
    }
  }

  /** Fixes every column that a row leaves no choice for. False when some row cannot be met. */
  propagate(): boolean {
    const { start, index, value: amount } = this.system.rows;
    while (this.queued > 0) {
      const row = this.queue[--this.queued];
      this.isQueued[row] = 0;
      const above = this.upper[row] - this.least[row];
      const below = this.most[row] - this.lower[row];
      if (above < 0 || below < 0 || this.lower[row] > this.upper[row]) {
        this.broken = 2 * row + Number(above < 0);
        return false;
      }
      const room = Math.min(above, below);
      let at = start[row];
      for (; at < start[row + 1] && Math.abs(amount[at]) > room; at++) {
        if (this.value[index[at]] !== FREE) continue;
        const byUpper = Math.abs(amount[at]) > above;
        this.fix(index[at], amount[at] > 0 === byUpper ? 0 : 1, 2 * row + Number(byUpper));
      }
      this.budget.left -= 10 + 2 * (at - start[row]);
    }
    return true;
  }

  /** Columns whose values are enough to break a bound, or to make it imply the value of a later column. */
  culprits(cause: number, implied: number = -1): number[] {
    const { start, index, value: amount } = this.system.rows;
    const [row, sign] = [cause >> 1, cause & 1 ? 1 : -1];
    let room = sign > 0 ? this.upper[row] : -this.lower[row];
    for (let at = start[row]; at < start[row + 1]; at++)
      room -= Math.min(0, sign * amount[at]) + (index[at] === implied ? Math.abs(amount[at]) : 0);
    const culprits: number[] = [];
    for (let at = start[row]; at < start[row + 1] && room >= 0; at++) {
      const column = index[at];
      if (this.value[column] !== Number(sign * amount[at] > 0)) continue;
      if (implied >= 0 && this.turn[column] >= this.turn[implied]) continue;
      room -= Math.abs(amount[at]);
      culprits.push(column);
    }
    this.budget.left -= 6 * (start[row + 1] - start[row]);
    return culprits;
  }

  private review(row: number): void {
    const { lower, upper, least, most } = this;
    if (this.isQueued[row]) return;
    const isTight = upper[row] - least[row] < this.largest[row] || most[row] - lower[row] < this.largest[row];
    if (!isTight && lower[row] <= upper[row]) return;
    this.isQueued[row] = 1;
    this.queue[this.queued++] = row;
  }
}
