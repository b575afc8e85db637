import { bufferOf, type Kernel, loadKernel } from "../model/kernel.ts";
import type { Criteria, Point } from "./criteria.ts";
import { KERNEL } from "./kernel/compare.generated.ts";
import { SAME_TOTAL, TOLERANCE } from "./relations.ts";
import type { Table, TableMaker } from "./table.ts";

interface Comparisons {
  configure(count: number, points: number, crisp: boolean, lambda: number, beta: number, half: number): void;
  nextStrict(from: number, size: number, memberWins: number): number;
  nextCover(from: number, size: number, memberWins: number): number;
  credibilities(size: number, forwards: number, backs: number): void;
}

/** Doubles of settings for each objective: seven numbers, each twice. */
const OBJECTIVE = 14;
/** Stands for the slope of a step, and for a threshold of none. Infinity would make NaN of 0. */
const HUGE = 1e150;

/** A table in WebAssembly memory. Points lie in pairs, objective by objective, as the kernel reads them. */
export class SimdTable implements Table {
  size = 0;
  private readonly count: number;
  private readonly kernel: Kernel<Comparisons>;
  private memory = new Float64Array();

  constructor(criteria: Criteria) {
    const { count, weight, indifference, preference, preVeto, veto, reach, lambda, beta } = criteria;
    this.kernel = loadKernel(KERNEL);
    this.count = count;
    this.reserve(this.cell(2));
    // Rounded up, so that a gap of exactly `to` reaches 1.
    const slope = (from: number, to: number): number =>
      to === Infinity ? 0 : Math.min(HUGE, (1 + 2 * Number.EPSILON) / (to - from));
    for (let k = 0; k < count; k++) {
      const concordance = [weight[k], indifference[k], slope(indifference[k], preference[k])];
      const discordance = [Math.min(HUGE, preVeto[k]), slope(preVeto[k], veto[k])];
      const settings = [0, ...concordance, ...discordance, SAME_TOTAL * reach[k]];
      this.memory.set(
        settings.flatMap((value) => [value, value]),
        k * OBJECTIVE,
      );
    }
    this.kernel.configure(
      count,
      8 * this.cell(0),
      criteria.crisp,
      lambda - TOLERANCE,
      beta - TOLERANCE,
      0.5 - TOLERANCE,
    );
  }

  push(point: Point): void {
    this.reserve(this.cell(this.size + 2));
    for (let k = 0, at = this.cell(this.size++); k < this.count; k++, at += 2) this.memory[at] = point[k];
  }

  swap(a: number, b: number): void {
    const { memory } = this;
    for (let k = 0, from = this.cell(a), to = this.cell(b); k < this.count; k++, from += 2, to += 2) {
      const held = memory[from];
      memory[from] = memory[to];
      memory[to] = held;
    }
  }

  query(point: Point): void {
    for (let k = 0; k < this.count; k++) this.memory[k * OBJECTIVE] = this.memory[k * OBJECTIVE + 1] = point[k];
  }

  nextBeater(from: number): number {
    return this.kernel.nextStrict(from, this.size, 1);
  }

  /** The first point from `from` on that the query is strictly preferred to, or -1. */
  nextBeaten(from: number): number {
    return this.kernel.nextStrict(from, this.size, 0);
  }

  /** The first point from `from` on that is at least the query on every objective, or -1. */
  nextCover(from: number): number {
    return this.kernel.nextCover(from, this.size, 1);
  }

  /** The first point from `from` on that is at most the query on every objective, or -1. */
  nextCovered(from: number): number {
    return this.kernel.nextCover(from, this.size, 0);
  }

  credibilities(): { forward: Float64Array; back: Float64Array } {
    const even = this.size + (this.size & 1);
    const first = this.cell(even);
    this.reserve(first + 2 * even);
    this.kernel.credibilities(this.size, 8 * first, 8 * (first + even));
    return {
      forward: this.memory.subarray(first, first + this.size),
      back: this.memory.subarray(first + even, first + even + this.size),
    };
  }

  private cell(index: number): number {
    return this.count * (OBJECTIVE + (index & ~1)) + (index & 1);
  }

  private reserve(doubles: number): void {
    if (doubles > this.memory.length) this.memory = new Float64Array(bufferOf(this.kernel.memory, 16 * doubles));
  }
}

export const simdTable: TableMaker = (criteria) => new SimdTable(criteria);
