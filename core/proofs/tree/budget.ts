import type { Deadline } from "../../milp/solver.ts";

/** Reading the clock is dear, so it is read once in this much work. */
const BETWEEN_READINGS = 1e5;

/** Counted work, in about one array entry read or written. The clock is only a safety limit. */
export class Budget {
  left: number;
  private readonly deadline: Deadline;
  private nextReading = Infinity;

  constructor(work: number, deadline: Deadline) {
    this.left = work;
    this.deadline = deadline;
  }

  isSpent(): boolean {
    if (this.left > 0 && this.left <= this.nextReading) {
      this.nextReading = this.left - BETWEEN_READINGS;
      if (this.deadline.expired()) this.left = 0;
    }
    return this.left <= 0;
  }

  /** Runs a task that may use at most `work` of what is left. */
  within<Value>(work: number, task: () => Value): Value {
    const held = Math.max(0, this.left - work);
    this.left -= held;
    this.nextReading = Infinity;
    const value = task();
    this.left += held;
    this.nextReading = Infinity;
    return value;
  }
}
