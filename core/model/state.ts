import { activityOf, isMet } from "./constraint.ts";
import { Exposure } from "./exposure.ts";
import type { Portfolio } from "./portfolio.ts";
import { FREE, latenessOf, type Problem } from "./problem.ts";
import type { Sparse } from "./sparse.ts";
import { WORK } from "./work.ts";

/** One portfolio under change. A flip costs only that project's objectives, rows and interactions. */
export class State {
  /** It may be swapped for the same problem with other decisions fixed; see `within`. */
  problem: Problem;
  /** For each item: the project is funded, or the interaction is active. */
  readonly on: Uint8Array;
  readonly bits: Uint8Array;
  /** Funded members of each interaction. */
  readonly counts: Int32Array;
  readonly totals: Float64Array;
  readonly activity: Float64Array;
  size = 0;
  brokenRows = 0;
  /** Counted work, in the units of `WORK`. */
  work = 0;
  /** The flips that can still be undone, oldest first. A length of it is a mark to go back to. */
  readonly trail: Int32Array;
  trailLength = 0;
  private exposure: Exposure | undefined;
  private readonly isBroken: Uint8Array;
  /** What a flip reads. Problems come in many shapes, so reading these from one would be slow. */
  private readonly values: Float64Array;
  private readonly effects: Sparse;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly memberships: Sparse;
  private readonly fewest: Int32Array;
  private readonly most: Int32Array;

  /** Starts with the mandatory projects alone. */
  constructor(problem: Problem) {
    const { itemCount, decisionCount, lower, upper, fewest, fixed } = problem;
    this.problem = problem;
    this.on = new Uint8Array(itemCount);
    this.bits = new Uint8Array((decisionCount + 7) >> 3);
    this.counts = new Int32Array(fewest.length);
    this.totals = new Float64Array(problem.objectiveCount);
    this.activity = new Float64Array(lower.length);
    this.trail = new Int32Array(4 * decisionCount);
    ({ values: this.values, effects: this.effects, lower: this.lower, upper: this.upper } = problem);
    ({ memberships: this.memberships, fewest: this.fewest, most: this.most } = problem);
    this.isBroken = new Uint8Array(lower.length);
    for (let row = 0; row < lower.length; row++)
      this.brokenRows += this.isBroken[row] = Number(lower[row] > 0 || upper[row] < 0);
    for (let i = 0; i < fewest.length; i++) if (fewest[i] === 0) this.toggle(decisionCount + i);
    for (let j = 0; j < decisionCount; j++) if (fixed[j] === 1) this.flip(j);
  }

  flip(project: number): void {
    const { on, counts, memberships, fewest, most } = this;
    const step = 1 - 2 * on[project];
    this.toggle(project);
    this.bits[project >> 3] ^= 1 << (project & 7);
    this.size += step;
    const first = memberships.start[project];
    const end = memberships.start[project + 1];
    const decisionCount = on.length - counts.length;
    for (let at = first; at < end; at++) {
      const i = memberships.index[at];
      const count = (counts[i] += step);
      if ((+(count >= fewest[i]) & +(count <= most[i])) !== on[decisionCount + i]) this.toggle(decisionCount + i);
    }
    this.work += WORK.membership * (end - first);
  }

  /** A flip that `undo` can take back. */
  step(project: number): void {
    this.flip(project);
    this.trail[this.trailLength++] = project;
  }

  /** Flips a project and all that "requires" and "together" rules tie to it. Follow it with `undo` or `keep`. */
  flipLinked(project: number): number {
    const { on, trail, problem } = this;
    const mark = this.trailLength;
    const was = on[project];
    const { start, index } = was ? problem.neededBy : problem.needs;
    this.step(project);
    for (let done = mark; done < this.trailLength; done++) {
      for (let at = start[trail[done]]; at < start[trail[done] + 1]; at++) {
        const other = index[at];
        if (on[other] === was && problem.fixed[other] === FREE) this.step(other);
      }
    }
    return mark;
  }

  /** Takes back the flips on the trail from `mark` on. */
  undo(mark: number): void {
    while (this.trailLength > mark) this.flip(this.trail[--this.trailLength]);
  }

  keep(): void {
    this.trailLength = 0;
  }

  /** Does something with the state held to a restriction of its problem, which it must already meet. */
  within<Value>(restricted: Problem, action: () => Value): Value {
    const { problem } = this;
    this.problem = restricted;
    try {
      return action();
    } finally {
      this.problem = problem;
    }
  }

  /** Takes on the given decisions, but for those that are fixed. */
  load(bits: Uint8Array): void {
    const { fixed } = this.problem;
    for (let byte = 0; byte < this.bits.length; byte++) {
      for (let changed = bits[byte] ^ this.bits[byte]; changed !== 0; changed &= changed - 1) {
        const project = byte * 8 + 31 - Math.clz32(changed & -changed);
        if (fixed[project] === FREE) this.flip(project);
      }
    }
    this.work += this.bits.length;
  }

  /** How far all rows lie outside their bounds, in typical projects. */
  violation(): number {
    if (this.brokenRows === 0) return 0;
    let total = 0;
    for (let row = 0; row < this.activity.length; row++) total += this.excess(row, this.activity[row]);
    this.work += WORK.rowScan * this.activity.length;
    return total;
  }

  excess(row: number, activity: number): number {
    const { lower, upper, rowWeight } = this.problem;
    if (activity > upper[row]) return (activity - upper[row]) * rowWeight[row];
    return activity < lower[row] ? (lower[row] - activity) * rowWeight[row] : 0;
  }

  /** What `flipLinked` would add to the violation. */
  violationChange(project: number): number {
    if (this.problem.entangled[project]) {
      const before = this.violation();
      const mark = this.flipLinked(project);
      const after = this.violation();
      this.undo(mark);
      return after - before;
    }
    return this.ownViolationChange(project);
  }

  /** What a lone flip adds to the violation of its own rows. Those of its interactions are left out. */
  ownViolationChange(project: number): number {
    const { start, index, value } = this.problem.effects;
    const step = this.on[project] ? -1 : 1;
    let change = 0;
    for (let at = start[project]; at < start[project + 1]; at++) {
      const activity = this.activity[index[at]];
      change += this.excess(index[at], activity + step * value[at]) - this.excess(index[at], activity);
    }
    this.work += WORK.violationChange + WORK.rowEntry * (start[project + 1] - start[project]);
    return change;
  }

  /** False only when `flipLinked` would certainly leave a row broken. Much cheaper than trying it. */
  mayFit(project: number): boolean {
    if (this.problem.entangled[project]) return true;
    const { effects, lower, upper } = this.problem;
    const step = this.on[project] ? -1 : 1;
    let broken = this.brokenRows;
    for (let at = effects.start[project]; at < effects.start[project + 1]; at++) {
      const row = effects.index[at];
      const before = this.activity[row];
      const after = before + step * effects.value[at];
      this.work += WORK.fitEntry;
      if (after > upper[row] || after < lower[row]) return false;
      if (before > upper[row] || before < lower[row]) broken--;
    }
    return broken === 0;
  }

  /** Exact, also where amounts had to be rounded or a limit has a confidence. */
  isFeasible(): boolean {
    const { roundedRows, lower, upper, constraints, risk } = this.problem;
    if (this.brokenRows > 0 && (!risk || this.hasBrokenMore(risk.rows))) return false;
    for (const { row, margin } of roundedRows) {
      const clear = this.activity[row] <= upper[row] - 2 * margin && this.activity[row] >= lower[row] + 2 * margin;
      if (!clear && !isMet(constraints[row], activityOf(constraints[row], this.on))) return false;
    }
    return !risk || this.rowsAtRisk().length === 0;
  }

  /** The rows whose limits are not kept with the confidence that is asked, whatever their stand-ins say. */
  rowsAtRisk(): number[] {
    const { risk, constraints } = this.problem;
    if (!risk) return [];
    this.work += WORK.snapshot + (this.on.length >> 2);
    return (this.exposure ??= new Exposure(risk)).brokenBy(this.on, constraints);
  }

  writePoint(point: Float64Array): Float64Array {
    const { unitsPerValue } = this.problem;
    for (let k = 0; k < point.length; k++) point[k] = this.totals[k] / unitsPerValue[k];
    return point;
  }

  snapshot(): Portfolio {
    const resourceCount = this.problem.instance.resources.length;
    const burden = new Float64Array(resourceCount + 2);
    for (let row = 0; row < resourceCount; row++) burden[row] = this.activity[row];
    burden[resourceCount] = this.size;
    burden[resourceCount + 1] = latenessOf(this.problem, this.bits);
    this.work += WORK.snapshot + (this.bits.length >> 3);
    return { bits: this.bits.slice(), point: this.writePoint(new Float64Array(this.totals.length)), burden };
  }

  private hasBrokenMore(rows: number[]): boolean {
    let others = this.brokenRows;
    for (const row of rows) if (this.activity[row] > this.problem.upper[row]) others--;
    return others > 0;
  }

  private toggle(item: number): void {
    const { totals, activity, values, lower, upper, isBroken } = this;
    const { start, index, value } = this.effects;
    const step = 2 * (this.on[item] ^= 1) - 1;
    for (let k = 0, at = item * totals.length; k < totals.length; k++, at++) totals[k] += step * values[at];
    const first = start[item];
    const end = start[item + 1];
    let broken = this.brokenRows;
    for (let at = first; at < end; at++) {
      const row = index[at];
      const after = (activity[row] += step * value[at]);
      // Without branches, which the processor would often guess wrong.
      const breaks = +(after > upper[row]) | +(after < lower[row]);
      broken += breaks - isBroken[row];
      isBroken[row] = breaks;
    }
    this.brokenRows = broken;
    this.work += WORK.toggle + totals.length + WORK.rowEntry * (end - first);
  }
}
