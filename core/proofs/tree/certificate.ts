import { FREE } from "../../model/problem.ts";
import type { Budget } from "./budget.ts";
import type { Domain } from "./domain.ts";

/** A factor for each of some rows: positive to use its upper bound, negative to use its lower. */
export interface Multipliers {
  rows: number[];
  factors: number[];
}

/**
 * Adds up rows, each times its multiplier, into one inequality that every solution meets: Σ y·(bound − row) ≥ 0. That
 * is true of any multipliers, so whatever suggested them need not be trusted. The rounding error of the sum is bounded
 * and allowed for (Neumaier and Shcherbina, 2004).
 */
export class Certificate {
  private readonly domain: Domain;
  private readonly budget: Budget;
  private readonly reducedCost: Float64Array;

  constructor(domain: Domain, budget: Budget) {
    this.domain = domain;
    this.budget = budget;
    this.reducedCost = new Float64Array(domain.value.length);
  }

  /**
   * False when the domain holds no solution. Otherwise it fixes the columns whose other value would leave none, and
   * lowers `ceiling` to the most that each goal's total can be.
   */
  apply({ rows, factors }: Multipliers, ceiling: Float64Array): boolean {
    const { domain, reducedCost } = this;
    const { value, lower, upper, system } = domain;
    const { start, index, value: amount } = system.rows;
    let [room, size] = [0, 0];
    reducedCost.fill(0);
    for (let place = 0; place < rows.length; place++) {
      const row = rows[place];
      const factor = factors[place];
      const bound = factor > 0 ? upper[row] : lower[row];
      if (!Number.isFinite(bound)) continue;
      room += factor * bound;
      size += Math.abs(factor) * (Math.abs(bound) + system.magnitude[row]);
      for (let at = start[row]; at < start[row + 1]; at++) reducedCost[index[at]] -= factor * amount[at];
      this.budget.left -= 10 + 2 * (start[row + 1] - start[row]);
    }
    for (let column = 0; column < value.length; column++)
      if (value[column] === 1 || (value[column] === FREE && reducedCost[column] > 0)) room += reducedCost[column];
    this.budget.left -= 6 * value.length;
    // No term passes through more than 2 · rows + columns roundings, each of at most half an epsilon of `size`.
    room += (2 * rows.length + value.length + 4) * Number.EPSILON * size;
    if (!(size > 1e-200 && size < 1e200)) return true;
    if (room < 0) return false;

    for (let column = 0; column < value.length; column++)
      if (value[column] === FREE && Math.abs(reducedCost[column]) > room)
        domain.fix(column, reducedCost[column] > 0 ? 1 : 0);
    for (let place = 0; place < rows.length; place++) {
      const goal = rows[place];
      if (goal >= ceiling.length || !(factors[place] < 0)) continue;
      const rise = Math.floor((room / -factors[place]) * (1 + 4 * Number.EPSILON));
      const most = system.offset[goal] + lower[goal] + (rise - (rise % system.step[goal]));
      if (most < ceiling[goal]) ceiling[goal] = most;
    }
    return true;
  }
}
