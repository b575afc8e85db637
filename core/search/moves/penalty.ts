import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import { type Structure, structureOf } from "../structure.ts";

/** The part of a spring's mean pull that goes into its price at each step. */
const DAMPING = 0.5;
/** The walk aims inside each bound by this part of its swing, so that it often meets all limits at once. */
const INSET = 0.3;

/**
 * The limits as an augmented Lagrangian: a price on each, and a spring that pulls its use towards the bound. A walk can so
 * swing across a limit and back, and pays for room left unused as well. This holds the spring's part; prices are the caller's.
 */
export class Penalty {
  /** By row, for each unit of it. */
  readonly prices: Float64Array;
  /** The sum over all limits at the last accepted portfolio. It is never negative. */
  total = 0;
  /** What the flips last given to `change` cost at the prices. */
  charge = 0;
  private readonly heldUse: Float64Array;
  private readonly state: State;
  private readonly structure: Structure;
  private readonly stiffness: Float64Array;
  /** How much stiffer than asked each spring has had to be. */
  private readonly boost: Float64Array;
  /** The stretch at which a spring pulls as hard as the price. */
  private readonly reach: Float64Array;
  private readonly held: Float64Array;
  private readonly tried: Float64Array;
  private readonly touchedIn: Int32Array;
  private readonly touched: Int32Array;
  private touchedCount = 0;
  private trial = 0;
  /** Sums of each spring's stretch and of its square, over the samples since the last `adapt`. */
  private readonly stretch: Float64Array;
  private readonly squares: Float64Array;
  private samples = 0;
  private readonly low: Float64Array;
  private readonly high: Float64Array;

  constructor(state: State, prices: Float64Array) {
    const byRow = (): Float64Array => new Float64Array(prices.length);
    this.state = state;
    this.structure = structureOf(state.problem);
    this.prices = prices.slice();
    [this.stiffness, this.held, this.tried, this.stretch, this.squares] = [byRow(), byRow(), byRow(), byRow(), byRow()];
    this.reach = byRow();
    this.boost = byRow().fill(1);
    this.heldUse = state.activity.slice();
    this.touchedIn = new Int32Array(prices.length);
    this.touched = new Int32Array(prices.length);
    [this.low, this.high] = [state.problem.lower.slice(), state.problem.upper.slice()];
  }

  /**
   * Moves each price by its spring's mean pull, as the method of multipliers does. Then sets the springs so that a stretch of
   * one typical project costs `barrier` times the temperature. One that swung wider than it should have is made stiffer.
   */
  adapt(temperature: number, barrier: number): void {
    const { prices, stiffness, boost, stretch, squares, samples, state } = this;
    const { rowWeight, lower, upper } = state.problem;
    // The mean square stretch at equilibrium, in typical projects.
    const swing = 0.5 / barrier;
    this.total = 0;
    for (const row of this.structure.limits) {
      if (samples > 0) {
        const mean = stretch[row] / samples;
        prices[row] += DAMPING * stiffness[row] * mean;
        const spread = (squares[row] / samples) * rowWeight[row] * rowWeight[row];
        boost[row] = spread > 2 * swing ? 1.3 * boost[row] : Math.max(1, boost[row] / 1.1);
      }
      if (!Number.isFinite(prices[row] > 0 ? upper[row] : lower[row])) prices[row] = 0;
      const room = Math.min((INSET * Math.sqrt(swing)) / rowWeight[row], (upper[row] - lower[row]) / 2);
      [this.low[row], this.high[row]] = [lower[row] + room, upper[row] - room];
      stiffness[row] = 2 * barrier * temperature * boost[row] * rowWeight[row] * rowWeight[row];
      this.reach[row] = prices[row] / stiffness[row];
      stretch[row] = squares[row] = 0;
      this.total += this.held[row] = this.at(row);
    }
    this.samples = 0;
  }

  sample(): void {
    const { limits } = this.structure;
    for (let at = 0; at < limits.length; at++) {
      const row = limits[at];
      const stretch = this.state.activity[row] - this.anchor(row);
      this.stretch[row] += stretch;
      this.squares[row] += stretch * stretch;
    }
    this.samples++;
    this.state.work += WORK.penaltyRow * limits.length;
  }

  /** What the flips on the state's trail add to the total. */
  change(): number {
    const { trail, trailLength } = this.state;
    const { uses, sharedLimits } = this.structure;
    let change = 0;
    this.charge = 0;
    this.trial++;
    this.touchedCount = 0;
    for (let at = 0; at < sharedLimits.length; at++) change += this.touch(sharedLimits[at]);
    for (let step = 0; step < trailLength; step++)
      for (let at = uses.start[trail[step]]; at < uses.start[trail[step] + 1]; at++)
        change += this.touch(uses.index[at]);
    this.state.work += WORK.penaltyRow * (1 + this.touchedCount);
    return change;
  }

  /** The portfolio last given to `change` is kept. */
  accept(): void {
    const { touched, held, tried } = this;
    for (let at = 0; at < this.touchedCount; at++) {
      this.total += tried[touched[at]] - held[touched[at]];
      held[touched[at]] = tried[touched[at]];
      this.heldUse[touched[at]] = this.state.activity[touched[at]];
    }
  }

  private touch(row: number): number {
    if (this.touchedIn[row] === this.trial) return 0;
    this.touchedIn[row] = this.trial;
    this.touched[this.touchedCount++] = row;
    this.charge += this.prices[row] * (this.state.activity[row] - this.heldUse[row]);
    return (this.tried[row] = this.at(row)) - this.held[row];
  }

  /** The use within the bounds that the spring pulls towards. */
  private anchor(row: number): number {
    const wanted = this.state.activity[row] + this.reach[row];
    return wanted > this.high[row] ? this.high[row] : wanted < this.low[row] ? this.low[row] : wanted;
  }

  private at(row: number): number {
    const price = this.prices[row];
    const anchor = this.anchor(row);
    const stretch = this.state.activity[row] - anchor;
    const unused = price === 0 ? 0 : price * ((price > 0 ? this.high[row] : this.low[row]) - anchor);
    return unused + 0.5 * this.stiffness[row] * stretch * stretch;
  }
}
