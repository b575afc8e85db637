import { FREE } from "../../model/problem.ts";
import type { Domain } from "./domain.ts";
import { largestIn } from "./system.ts";

/** A level this near to 0 or 1 is whole. */
export const WHOLE = 1e-6;

/** What fixing each column has cost the relaxation's margin so far, for each unit that the column had to move. */
export class Pseudocosts {
  /** By 2 · original column + value. */
  private readonly total: Float64Array;
  private readonly count: Float64Array;
  private allTotal = 1e-6;
  private allCount = 1;

  constructor(columnCount: number) {
    this.total = new Float64Array(2 * columnCount);
    this.count = new Float64Array(2 * columnCount);
  }

  record(original: number, value: number, level: number, loss: number): void {
    const rate = Math.max(0, loss) / Math.max(0.05, Math.abs(value - level));
    this.total[2 * original + value] += rate;
    this.count[2 * original + value]++;
    this.allTotal += rate;
    this.allCount++;
  }

  /** The fractional column with the largest product of the losses expected from fixing it each way, or −1. */
  choose({ value, system }: Domain, solution: Float64Array): number {
    const { total, count } = this;
    const usual = this.allTotal / this.allCount;
    let best = -1;
    let most = -1;
    for (let column = 0; column < value.length; column++) {
      const level = solution[column];
      if (value[column] !== FREE || !(level > WHOLE && level < 1 - WHOLE)) continue;
      const at = 2 * system.original[column];
      const down = (level * (total[at] + usual)) / (count[at] + 1);
      const up = ((1 - level) * (total[at + 1] + usual)) / (count[at + 1] + 1);
      if (down * up <= most) continue;
      best = column;
      most = down * up;
    }
    return best;
  }
}

/** The free column that weighs most in its rows. It serves when the relaxation is too coarse to see a difference. */
export function weightiest({ value, system }: Domain): number {
  const { start, index, value: amount } = system.columns;
  let [best, most] = [-1, -1];
  for (let column = 0; column < value.length; column++) {
    if (value[column] !== FREE) continue;
    let weight = 0;
    for (let at = start[column]; at < start[column + 1]; at++)
      weight += Math.abs(amount[at]) / largestIn(system.rows, index[at]);
    if (weight > most) [best, most] = [column, weight];
  }
  return best;
}
