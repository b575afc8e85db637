import type { Linear, Row } from "../../milp/milp.ts";
import { commonDivisor, roundUp } from "../../model/multiples.ts";
import { FREE } from "../../model/problem.ts";
import { type Sparse, sparseOf, transpose } from "../../model/sparse.ts";

/**
 * Linear inequalities over columns that are 0 or 1. All numbers are whole and their sums stay under 2^53, so doubles
 * add them exactly. The first rows are goals: totals that a search wants high, and bounds as it goes.
 */
export interface System {
  /** For each column, its number in the system that was first built. */
  original: Int32Array;
  /** Each row's entries, largest in size first; `columns` is the same by column. */
  rows: Sparse;
  columns: Sparse;
  lower: Float64Array;
  upper: Float64Array;
  /** Each row's sum of absolute coefficients. */
  magnitude: Float64Array;
  /** A goal's total is its offset plus its row's sum, and that sum is a multiple of its step. */
  offset: Float64Array;
  step: Float64Array;
}

export function systemOf(original: Int32Array, goals: Linear[], constraints: Row[]): System {
  const sums = [...goals, ...constraints.map(({ sum }) => sum)];
  const orders = sums.map(({ values }) =>
    [...values.keys()].filter((at) => values[at] !== 0).sort((a, b) => Math.abs(values[b]) - Math.abs(values[a])),
  );
  const rows = sparseOf(
    orders.map((order, row) => order.map((at) => sums[row].columns[at])),
    orders.map((order, row) => order.map((at) => sums[row].values[at])),
  );
  const lower = new Float64Array(sums.length).fill(-Infinity);
  const upper = new Float64Array(sums.length).fill(Infinity);
  constraints.forEach(({ min, sum, max }, at) => {
    const step = commonDivisor(sum.values);
    lower[goals.length + at] = roundUp(min - sum.constant, step);
    upper[goals.length + at] = -roundUp(sum.constant - max, step);
  });
  return {
    original,
    rows,
    columns: transpose(rows, original.length),
    lower,
    upper,
    magnitude: Float64Array.from(sums, ({ values }) => values.reduce((total, value) => total + Math.abs(value), 0)),
    offset: Float64Array.from(goals, ({ constant }) => constant),
    step: Float64Array.from(goals, ({ values }) => commonDivisor(values)),
  };
}

/** What is left of a system when some columns have values: the free columns, and the rows that can still be broken. */
export function restricted({ original, rows, lower, upper, offset }: System, value: Int8Array): System {
  const free = Int32Array.from(value.keys()).filter((column) => value[column] === FREE);
  const place = new Int32Array(value.length);
  free.forEach((column, at) => (place[column] = at));
  const [goals, constraints]: [Linear[], Row[]] = [[], []];
  for (let row = 0; row < lower.length; row++) {
    const sum: Linear = { columns: [], values: [], constant: row < offset.length ? offset[row] : 0 };
    let [least, most] = [0, 0];
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
      const column = rows.index[at];
      if (value[column] !== FREE) {
        sum.constant += value[column] * rows.value[at];
        continue;
      }
      sum.columns.push(place[column]);
      sum.values.push(rows.value[at]);
      least += Math.min(0, rows.value[at]);
      most += Math.max(0, rows.value[at]);
    }
    const min = sum.constant + least < lower[row] ? lower[row] : -Infinity;
    const max = sum.constant + most > upper[row] ? upper[row] : Infinity;
    if (row < offset.length) goals.push(sum);
    else if (min > -Infinity || max < Infinity) constraints.push({ min, sum, max });
  }
  return systemOf(
    free.map((column) => original[column]),
    goals,
    constraints,
  );
}

/** The size of a row's largest coefficient. */
export function largestIn({ start, value }: Sparse, row: number): number {
  return start[row] < start[row + 1] ? Math.abs(value[start[row]]) : 0;
}
