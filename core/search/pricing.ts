import type { Highs } from "../milp/highs.ts";
import { PricingLp } from "../milp/relaxation.ts";
import type { State } from "../model/state.ts";
import { orderBy } from "./repair.ts";

/** Finds what a unit of each row is worth, which tells clear-cut projects from doubtful ones. */
export class Pricing {
  private readonly state: State;
  private readonly lp?: PricingLp;

  /** Without HiGHS, the resources are pooled into one knapsack. With a single row that is exact. */
  constructor(state: State, highs?: Highs) {
    this.state = state;
    if (highs && state.activity.length > 1) this.lp = new PricingLp(highs, state.problem);
  }

  /** `worth` is by project. */
  prices(worth: Float64Array): Float64Array {
    const { lp, state } = this;
    if (!lp) return this.pooledPrices(worth);
    const before = lp.iterations;
    const prices = lp.prices(worth);
    const entries = state.problem.rows.index.length;
    state.work += 150_000 + 300 * entries + (lp.iterations - before) * (2000 + 5 * entries);
    const { lower, upper } = state.problem;
    const binding = (price: number, row: number): number =>
      Number.isFinite(price > 0 ? upper[row] : lower[row]) ? price : 0;
    return prices?.map(binding) ?? this.pooledPrices(worth);
  }

  dispose(): void {
    this.lp?.dispose();
  }

  private pooledPrices(worth: Float64Array): Float64Array {
    const { rows, upper, fixed, projectCount, instance } = this.state.problem;
    const perUnit = upper.map((max, row) => (row < instance.resources.length ? 1 / Math.max(1, max) : 0));
    const load = new Float64Array(projectCount);
    let room = 0;
    perUnit.forEach((weight, row) => {
      if (weight === 0) return;
      room += weight * upper[row];
      for (let at = rows.start[row]; at < rows.start[row + 1] && rows.index[at] < projectCount; at++) {
        load[rows.index[at]] += weight * rows.value[at];
      }
    });
    const ratio = new Float64Array(projectCount);
    for (let j = 0; j < projectCount; j++) {
      ratio[j] = load[j] === 0 ? 0 : worth[j] / load[j];
      if (fixed[j] === 1 || (fixed[j] !== 0 && load[j] < 0)) room -= load[j];
    }
    // A project that frees resources starts in, and leaves when its turn comes.
    for (const j of orderBy(this.state, ratio)) {
      room -= Math.abs(load[j]);
      if (room < 0) return perUnit.map((weight) => weight * Math.max(0, ratio[j]));
    }
    return perUnit.fill(0);
  }
}
