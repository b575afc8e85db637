import { FREE } from "../../model/problem.ts";
import type { Budget } from "./budget.ts";
import type { Multipliers } from "./certificate.ts";
import type { Domain } from "./domain.ts";
import { largestIn } from "./system.ts";

/** It stops when the iterates have all but stood still since the last restart. */
const SETTLED = 1e-6;

/**
 * Near-optimal duals for maximising the one goal, where a tableau would be too large: the primal-dual hybrid gradient
 * method, with Pock and Chambolle's step sizes and Lu and Yang's restarted Halpern iteration. A step costs one pass
 * over the coefficients, and it can be stopped at any time.
 */
export function firstOrderDuals({ system, value: fixed }: Domain, budget: Budget): Multipliers {
  const { rows, lower, upper, magnitude } = system;
  const { start, index } = rows;
  const [count, rowCount] = [fixed.length, lower.length];
  const scale = lower.map((_, row) => (row === 0 ? magnitude[0] / (start[1] || 1) : largestIn(rows, row)) || 1);
  const [amount, gain, load] = [rows.value.slice(), new Float64Array(count), new Float64Array(count).fill(1e-3)];
  for (let row = 0; row < rowCount; row++) {
    for (let at = start[row]; at < start[row + 1]; at++) {
      amount[at] /= scale[row];
      if (row === 0) gain[index[at]] = amount[at];
      else load[index[at]] += Math.abs(amount[at]);
    }
  }
  const [min, max] = [lower, upper].map((bounds) => bounds.map((bound, row) => bound / scale[row]));
  const rowStep = magnitude.map((size, row) => scale[row] / (size || 1));
  const [x, xFrom, xNext, leap, reduced] = Array.from({ length: 5 }, () => new Float64Array(count));
  const [y, yFrom, yNext, best] = Array.from({ length: 4 }, () => new Float64Array(rowCount));

  const price = (duals: Float64Array): void => {
    reduced.set(gain);
    for (let row = 1; row < rowCount; row++) {
      const dual = duals[row];
      if (dual !== 0) for (let at = start[row]; at < start[row + 1]; at++) reduced[index[at]] -= dual * amount[at];
    }
  };
  const step = (balance: number, pull: number): void => {
    price(y);
    for (let j = 0; j < count; j++) {
      xNext[j] = fixed[j] === FREE ? Math.max(0, Math.min(1, x[j] + reduced[j] / (balance * load[j]))) : fixed[j];
      leap[j] = 2 * xNext[j] - x[j];
      x[j] = leap[j] + pull * (xFrom[j] - leap[j]);
    }
    for (let row = 1; row < rowCount; row++) {
      let sum = 0;
      for (let at = start[row]; at < start[row + 1]; at++) sum += amount[at] * leap[index[at]];
      const size = balance * rowStep[row];
      yNext[row] = Math.max(0, y[row] + size * (sum - max[row])) + Math.min(0, y[row] + size * (sum - min[row]));
      y[row] = (1 - pull) * (2 * yNext[row] - y[row]) + pull * yFrom[row];
    }
    budget.left -= 3 * index.length + 10 * (count + rowCount);
  };
  const boundAt = (duals: Float64Array): number => {
    price(duals);
    const paid = duals.reduce((sum, dual, row) => sum + (dual && dual * (dual > 0 ? max[row] : min[row])), 0);
    return reduced.reduce((sum, rest, j) => sum + (fixed[j] === FREE ? Math.max(0, rest) : fixed[j] * rest), paid);
  };

  let [balance, lowest] = [1, boundAt(best)];
  for (let length = 20; !budget.isSpent(); length *= 1.2) {
    for (let done = 0; done < length && !budget.isSpent(); done++) step(balance, 1 / (done + 2));
    const bound = boundAt(yNext);
    if (bound < lowest) {
      lowest = bound;
      best.set(yNext);
    }
    const xMoved = Math.sqrt(xNext.reduce((sum, level, j) => sum + load[j] * (level - xFrom[j]) ** 2, 0));
    const yMoved = Math.sqrt(yNext.reduce((sum, dual, row) => sum + (dual - yFrom[row]) ** 2 / rowStep[row], 0));
    if (xMoved + yMoved < SETTLED * Math.sqrt(count)) break;
    if (xMoved > 0 && yMoved > 0) balance = Math.sqrt((balance * yMoved) / xMoved);
    for (const into of [x, xFrom]) into.set(xNext);
    for (const into of [y, yFrom]) into.set(yNext);
  }
  best[0] = -1;
  const used = [...best.keys()].filter((row) => best[row] !== 0);
  return { rows: used, factors: used.map((row) => best[row] / scale[row]) };
}
