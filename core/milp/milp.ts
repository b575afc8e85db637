import type { ModelData } from "highs";

/** constant + Σ value · column. */
export interface Linear {
  columns: number[];
  values: number[];
  constant: number;
}

/** min ≤ sum ≤ max. */
export interface Row {
  min: number;
  sum: Linear;
  max: number;
}

/** HiGHS works to absolute tolerances, so rows with larger coefficients than this are scaled down. */
const LARGEST_COEFFICIENT = 2 ** 13;
/** HiGHS silently drops coefficients under 1e-9. We drop them first, and widen the row to match. */
const SMALLEST_COEFFICIENT = 1e-8;

export function linear(columns: number[], values: number[], constant: number = 0): Linear {
  return { columns, values, constant };
}

/** Σ factor · expression, with each column once. */
export function combine(...parts: [factor: number, expression: Linear][]): Linear {
  const sum = new Map<number, number>();
  let constant = 0;
  for (const [factor, { columns, values, constant: offset }] of parts) {
    columns.forEach((column, at) => sum.set(column, (sum.get(column) ?? 0) + factor * values[at]));
    constant += factor * offset;
  }
  return { columns: [...sum.keys()], values: [...sum.values()], constant };
}

/** A mixed-integer model under construction. All columns lie in 0..1. It holds numbers only, never users' text. */
export class Milp {
  /** The rows as they were given. Proofs read these; HiGHS gets them scaled and widened. */
  readonly rows: Row[] = [];
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly integer: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts: number[] = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  get columnCount(): number {
    return this.integer.length;
  }

  addColumn(kind: "binary" | "fraction"): number {
    this.lower.push(0);
    this.upper.push(1);
    return this.integer.push(kind === "binary" ? 1 : 0) - 1;
  }

  /** Lets a binary column take fractions. */
  relax(column: number): void {
    this.integer[column] = 0;
  }

  fix(column: number, value: number): void {
    this.lower[column] = this.upper[column] = value;
  }

  /** Returns the factor by which the row was scaled. */
  addRow(min: number, sum: Linear, max: number): number {
    const { columns, values, constant } = sum;
    this.rows.push({ min, sum, max });
    const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    let scale = 1;
    while (largest * scale > LARGEST_COEFFICIENT) scale /= 2;
    let dropped = 0;
    columns.forEach((column, at) => {
      const value = values[at] * scale;
      if (Math.abs(value) < SMALLEST_COEFFICIENT) {
        dropped += Math.abs(value);
        return;
      }
      this.indices.push(column);
      this.values.push(value);
    });
    this.starts.push(this.indices.length);
    this.rowLower.push((min - constant) * scale - dropped);
    this.rowUpper.push((max - constant) * scale + dropped);
    return scale;
  }

  /** Rules out one assignment of the given binary columns. */
  forbid(columns: number[], assignment: ArrayLike<number>): void {
    const signs = columns.map((column) => (assignment[column] > 0.5 ? -1 : 1));
    this.addRow(1, linear(columns, signs, signs.filter((sign) => sign < 0).length), Infinity);
  }

  /** The model that maximises `objective`. HiGHS is given its negative to minimise. */
  toModel(objective: Linear, kind: "integer" | "relaxed"): ModelData {
    const [numCols, numRows] = [this.integer.length, this.rowLower.length];
    const colCost = new Float64Array(numCols);
    objective.columns.forEach((column, at) => (colCost[column] -= objective.values[at]));
    return {
      numCols,
      numRows,
      colCost,
      offset: -objective.constant,
      colLower: this.lower,
      colUpper: this.upper,
      rowLower: this.rowLower,
      rowUpper: this.rowUpper,
      matrix: { format: "csr", numRows, numCols, starts: this.starts, indices: this.indices, values: this.values },
      ...(kind === "integer" && { integrality: Int32Array.from(this.integer) }),
    };
  }
}
