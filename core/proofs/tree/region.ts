import type { Budget } from "./budget.ts";

/** The goals' totals that a search is after. It is upward closed: raising a total never leaves it. */
export interface Region {
  /** No totals below these are in it. They may rise during a search. */
  least: Float64Array;
  /** For each goal, a difference that counts as large. */
  scale: Float64Array;
  /** Without this, all totals from `least` up are in it. */
  holds?: (totals: Float64Array) => boolean;
  /** Totals that miss it by less than this part of each scale are left to branching on columns. */
  nearMiss?: number;
}

/** The totals from `floor` to `ceiling`, on each goal. */
export interface Box {
  floor: Float64Array;
  ceiling: Float64Array;
}

/** Parts a box into the totals up to `at` on one goal, and those above. */
export interface Cut {
  goal: number;
  at: number;
}

/** The part of a goal's scale to which the region's edge is located. */
const PRECISION = 1 / 512;
/** A cut that takes less than this part of a goal's scale off a box gains nothing, and the next would take as little. */
const SLIVER = PRECISION / 8;

/** Fits boxes to a region, knowing only that it is upward closed (Tuy's monotonic optimisation). */
export class Edge {
  private readonly region: Region;
  private readonly budget: Budget;
  private readonly corner: Float64Array;
  private readonly trial: Float64Array;

  constructor(region: Region, budget: Budget) {
    this.region = region;
    this.budget = budget;
    this.corner = new Float64Array(region.least.length);
    this.trial = new Float64Array(region.least.length);
  }

  /**
   * Raises each floor past the totals that are outside the region even with every other goal at its ceiling.
   * "empty": the box and the region do not meet.
   */
  narrow({ floor, ceiling }: Box): "empty" | "raised" | "same" {
    const { corner } = this;
    for (let goal = 0; goal < floor.length; goal++) if (floor[goal] > ceiling[goal]) return "empty";
    if (!this.region.holds) return "same";
    if (!this.holds(ceiling)) return "empty";
    let outcome: "raised" | "same" = "same";
    corner.set(ceiling);
    for (let goal = 0; goal < floor.length; goal++) {
      corner[goal] = floor[goal] + Math.floor(PRECISION * this.region.scale[goal]);
      if (corner[goal] < ceiling[goal] && !this.holds(corner)) {
        floor[goal] = this.lastOutside(goal, ceiling[goal]) + 1;
        outcome = "raised";
      }
      corner[goal] = ceiling[goal];
    }
    return outcome;
  }

  /**
   * Where to cut the box in two, if `totals` would be outside the region even `lead` higher. The cut passes through a
   * point on the edge above them, across the goal where that costs the relaxation most at the given prices.
   */
  cut(box: Box, totals: Float64Array, lead: number, prices: Float64Array): Cut | undefined {
    const { corner, trial } = this;
    const { floor, ceiling } = box;
    const { scale } = this.region;
    const raise = (into: Float64Array, by: number): Float64Array => {
      for (let goal = 0; goal < into.length; goal++)
        into[goal] = Math.min(ceiling[goal], Math.max(floor[goal], Math.round(totals[goal] + by * scale[goal])));
      return into;
    };
    if (this.holds(raise(corner, lead))) return undefined;
    let [outside, inside] = [lead, 1];
    while (inside - outside > PRECISION) {
      const middle = (outside + inside) / 2;
      if (this.holds(raise(trial, middle))) inside = middle;
      else outside = middle;
    }
    raise(corner, outside);
    for (;;) {
      let [goal, most] = [-1, 0];
      for (let other = 0; other < corner.length; other++) {
        const loss = (prices[other] + 0.01 / scale[other]) * (corner[other] + 1 - floor[other]);
        if (corner[other] < ceiling[other] && loss > most) [goal, most] = [other, loss];
      }
      if (goal < 0) return undefined;
      const from = corner[goal];
      corner[goal] = ceiling[goal];
      if (!this.holds(corner)) continue;
      corner[goal] = from;
      const at = this.lastOutside(goal, ceiling[goal]);
      return at + 1 - floor[goal] < SLIVER * scale[goal] ? undefined : { goal, at };
    }
  }

  /** Bisects one goal of the corner, which is outside the region, towards a total at which it is inside. */
  private lastOutside(goal: number, inside: number): number {
    const { corner } = this;
    const precision = Math.max(1, PRECISION * this.region.scale[goal]);
    let outside = corner[goal];
    while (inside - outside > precision) {
      corner[goal] = outside + Math.floor((inside - outside) / 2);
      if (this.holds(corner)) inside = corner[goal];
      else outside = corner[goal];
    }
    return outside;
  }

  private holds(totals: Float64Array): boolean {
    this.budget.left -= 20 + 16 * totals.length;
    return this.region.holds?.(totals) ?? true;
  }
}
