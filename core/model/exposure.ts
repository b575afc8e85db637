import { type Confidence, deviationOf } from "./confidence.ts";
import { activityOf, type Constraint, isMet } from "./constraint.ts";
import { toNumber } from "./decimal.ts";
import { type Sparse, sparseOf, transpose } from "./sparse.ts";

/** The rows that stand in for limits with a confidence. */
export interface RiskRows {
  rows: number[];
  /** For each item: the places in `rows` of the limits that it uses, and its estimate in each. */
  estimates: Sparse;
  /** For each of them: its max, and the units in which Σ μ, Σ σ² and Σ σ are added up. */
  limits: { confidence: Confidence; max: number; units: number[]; error: number }[];
  /** Where the rows were last fitted: how far each item is on, and how firmly, by any measure. */
  near?: { fractions: Float64Array; firmness: Float64Array };
}

export function riskRowsOf(constraints: Constraint[], itemCount: number): RiskRows | undefined {
  const rows = [...constraints.keys()].filter((row) => constraints[row].confidence);
  if (rows.length === 0) return undefined;
  const limits = rows.map((row) => {
    const { items, amounts, max, confidence } = constraints[row] as Required<Constraint>;
    const { shifts, squares, sum } = confidence.settled;
    const sizes = [shifts, squares, sum].map(Math.abs);
    items.forEach((item, at) => {
      const deviation = Math.abs(confidence.spread[item] * amounts[at]);
      sizes[0] += Math.abs(amounts[at]) * (1 + Math.abs(confidence.shift[item]));
      sizes[1] += deviation * deviation;
      sizes[2] += deviation;
    });
    const units = sizes.map((size) => (size || 1) / 2 ** 48);
    const terms = items.length + 4;
    const error = terms * units[0] + confidence.z * (Math.sqrt(terms * units[1]) + terms * units[2]);
    return { confidence, max: toNumber(max), units, error };
  });
  const [items, amounts] = (["items", "amounts"] as const).map((key) => rows.map((row) => constraints[row][key]));
  return { rows, limits, estimates: transpose(sparseOf(items, amounts), itemCount) };
}

/**
 * One portfolio's means and deviations against those limits. It catches up only when asked, so flips cost nothing more. The
 * sums are whole numbers of a small unit and never drift, and a close call is settled by the definition.
 */
export class Exposure {
  private readonly risk: RiskRows;
  private readonly counted: Uint8Array;
  private readonly sums: Float64Array;

  constructor(risk: RiskRows) {
    this.risk = risk;
    this.counted = new Uint8Array(risk.estimates.start.length - 1);
    this.sums = new Float64Array(3 * risk.rows.length);
  }

  /** The rows whose limits the items that are `on` break. One whose constraint has lost its max is not broken. */
  brokenBy(on: Uint8Array, constraints: Constraint[]): number[] {
    const { risk, sums } = this;
    this.catchUp(on);
    return risk.rows.filter((row, at) => {
      if (!constraints[row].max) return false;
      const { confidence, max, units, error } = risk.limits[at];
      const { shifts, squares, sum } = confidence.settled;
      const deviation = deviationOf(
        confidence,
        sums[3 * at + 1] * units[1] + squares,
        sums[3 * at + 2] * units[2] + sum,
      );
      const excess = sums[3 * at] * units[0] + shifts + confidence.z * deviation - max;
      return Math.abs(excess) > error ? excess > 0 : !isMet(constraints[row], activityOf(constraints[row], on));
    });
  }

  /** Compares four items at a time. */
  private catchUp(on: Uint8Array): void {
    const { counted } = this;
    const words = counted.length >> 2;
    const [now, before] = [new Int32Array(on.buffer, on.byteOffset, words), new Int32Array(counted.buffer, 0, words)];
    for (let word = 0; word <= words; word++) {
      if (word < words && now[word] === before[word]) continue;
      for (let item = 4 * word; item < Math.min(4 * word + 4, counted.length); item++)
        if (on[item] !== counted[item]) this.count(item, on[item] - counted[item]);
    }
  }

  private count(item: number, step: number): void {
    const { sums, risk } = this;
    const { start, index, value } = risk.estimates;
    this.counted[item] += step;
    for (let at = start[item]; at < start[item + 1]; at++) {
      const { confidence, units } = risk.limits[index[at]];
      const deviation = confidence.spread[item] * value[at];
      sums[3 * index[at]] += step * Math.round((value[at] * (1 + confidence.shift[item])) / units[0]);
      sums[3 * index[at] + 1] += step * Math.round((deviation * deviation) / units[1]);
      sums[3 * index[at] + 2] += step * Math.round(deviation / units[2]);
    }
  }
}
