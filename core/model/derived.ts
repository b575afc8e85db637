import type { Objective } from "../instance/instance.ts";
import type { RiskRows } from "./exposure.ts";
import { commonDivisor, roundUp } from "./multiples.ts";
import { fixedByStanding, freeOf, type Problem } from "./problem.ts";
import { transpose } from "./sparse.ts";

// A problem is made by `compile` or here, and nowhere else, so that its parts cannot disagree.

/** So few units that 16 of them are more than the rounding error of a sum of 200,000 floats. */
const ROW_TOTAL = 2 ** 38;

/** The same problem with other decisions fixed. */
export function refixed(problem: Problem, fixed: Int8Array): Problem {
  return { ...problem, fixed, free: freeOf(fixed) };
}

/** The same problem with some decisions fixed at a value. */
export function withFixed(problem: Problem, decisions: number[], value: number): Problem {
  const fixed = problem.fixed.slice();
  for (const decision of decisions) fixed[decision] = value;
  return refixed(problem, fixed);
}

/** The problem with only the standings fixed. A conflict found in it names the rules that make a start too early. */
export function asStated(problem: Problem): Problem {
  return refixed(problem, fixedByStanding(problem.instance, problem.decisions));
}

/** The problem with those of its bounds lifted that are infinite here. */
export function loosened(problem: Problem, lower: Float64Array, upper: Float64Array): Problem {
  const constraints = problem.constraints.map((constraint, row) => {
    if (lower[row] === problem.lower[row] && upper[row] === problem.upper[row]) return constraint;
    const { min, max } = constraint;
    return {
      ...constraint,
      min: lower[row] > -Infinity ? min : undefined,
      max: upper[row] < Infinity ? max : undefined,
    };
  });
  return { ...problem, lower, upper, constraints };
}

/** The same problem with each bound drawn in to a multiple of its row's amounts, so that a near miss counts as the whole step that it is. */
export function withBoundsOnSteps(problem: Problem): Problem {
  const { start, value } = problem.rows;
  const steps = problem.lower.map((_, row) => commonDivisor(value.subarray(start[row], start[row + 1])));
  const lower = problem.lower.map((min, row) => roundUp(min, steps[row]));
  return { ...problem, lower, upper: problem.upper.map((max, row) => 0 - roundUp(-max, steps[row])) };
}

export function withNothingToGain(problem: Problem): Problem {
  const values = new Float64Array(problem.values.length);
  return { ...problem, values, givenValues: values };
}

/** The problem with one more objective to maximise, of which each item has a whole amount. */
export function withObjective(problem: Problem, objective: Objective, amounts: Float64Array): Problem {
  const { instance, itemCount, objectiveCount: count } = problem;
  const widened = (table: Float64Array): Float64Array => {
    const wider = new Float64Array(itemCount * (count + 1));
    for (let item = 0, from = 0, to = 0; item < itemCount; item++) {
      for (let k = 0; k < count; k++) wider[to++] = table[from++];
      wider[to++] = amounts[item];
    }
    return wider;
  };
  return {
    ...problem,
    instance: { ...instance, objectives: [...instance.objectives, objective] },
    objectiveCount: count + 1,
    values: widened(problem.values),
    givenValues: widened(problem.givenValues),
    unitsPerValue: Float64Array.of(...problem.unitsPerValue, 1),
    valueMargin: Float64Array.of(...problem.valueMargin, 0),
  };
}

/** New amounts and a new max for a row. `size` is that of the terms that they were worked out from, if those may have cancelled. */
export interface LinearRow {
  row: number;
  amounts: number[];
  max: number;
  size?: number;
}

/** The problem with other stand-ins for its limits with a confidence. Each is loosened by more than any error in its floats. */
export function withRows(problem: Problem, changed: LinearRow[], risk: RiskRows): Problem {
  const rows = { ...problem.rows, value: problem.rows.value.slice() };
  const [upper, rowWeight] = [problem.upper.slice(), problem.rowWeight.slice()];
  for (const { row, amounts, max, size = 0 } of changed) {
    const scale = ROW_TOTAL / (amounts.reduce((total, amount) => total + Math.abs(amount), size) || 1);
    const units = amounts.map((amount) => Math.floor(amount * scale));
    const total = units.reduce((sum, amount) => sum + Math.abs(amount), 0);
    rows.value.set(units, rows.start[row]);
    upper[row] = Math.max(-total - 1, Math.min(total + 1, Math.ceil(max * scale) + 16));
    rowWeight[row] = total > 0 ? units.length / total : 1;
  }
  return { ...problem, rows, upper, rowWeight, effects: transpose(rows, problem.itemCount), risk };
}
