import { resolveAmount } from "../instance/amounts.ts";
import { normalQuantile } from "../instance/normal.ts";
import { DEFAULT_CORRELATION, momentsOf } from "../instance/uncertainty.ts";
import type { Decisions } from "./decisions.ts";
import { Ledger, type Work } from "./ledger.ts";

/** What a resource's `confidence` asks of each of its upper limits: Σ μ + z·√((1 − ρ)·Σ σ² + ρ·(Σ σ)²) ≤ max. */
export interface Confidence {
  /** By item, as parts of its estimate: how far its mean μ lies above that, and its deviation σ. */
  shift: Float64Array;
  spread: Float64Array;
  z: number;
  /** ρ */
  correlation: number;
  /** What is the same in every portfolio, such as the running costs of work that is done. */
  settled: Sums;
}

/** Σ (μ − estimate), Σ σ² and Σ σ. */
export type Sums = Record<"shifts" | "squares" | "sum", number>;

/** Undefined where it asks nothing that the estimates do not. `settledWork` is uncertain too, though it is no decision. */
export function confidenceOf(
  ledger: Ledger,
  { modes }: Decisions,
  itemCount: number,
  settledWork: Work[],
): Omit<Confidence, "settled"> | undefined {
  const { confidence, correlation = DEFAULT_CORRELATION } = ledger.resource;
  if (confidence === undefined) return undefined;
  const [shift, spread] = [new Float64Array(itemCount), new Float64Array(itemCount)];
  const settled = new Set(settledWork.map(({ project }) => project));
  for (const { project, option, first, starts } of modes) {
    if (project.status === "done" || settled.has(project)) continue;
    starts.forEach((start, at) => {
      const factor = ledger.factorOf({ project, option, start });
      if (!factor) return;
      const { mean, deviation } = momentsOf(factor);
      shift[first + at] = mean - 1;
      spread[first + at] = deviation;
    });
  }
  const z = normalQuantile(resolveAmount(confidence, 1));
  const isUncertain = shift.some(Boolean) || spread.some(Boolean) || settledWork.some((work) => ledger.factorOf(work));
  return isUncertain ? { shift, spread, z, correlation } : undefined;
}

/** The sums for work that no portfolio can change, where each piece has so much at stake in one limit. */
export function settledSums(ledger: Ledger, settledWork: Work[], atStake: (work: Work) => number): Sums {
  const sums = { shifts: 0, squares: 0, sum: 0 };
  for (const work of settledWork) {
    const factor = ledger.factorOf(work);
    if (!factor) continue;
    const [{ mean, deviation }, amount] = [momentsOf(factor), atStake(work)];
    sums.shifts += (mean - 1) * amount;
    sums.squares += (deviation * amount) ** 2;
    sums.sum += deviation * amount;
  }
  return sums;
}

/** The deviation of a total, from its parts' Σ σ² and Σ σ. */
export function deviationOf({ correlation }: Confidence, squares: number, sum: number): number {
  return Math.sqrt((1 - correlation) * squares + correlation * sum * sum);
}

/** What must be held on top of the estimates of the items that are on. They may be on in part. */
export function contingencyOf(
  confidence: Confidence,
  items: number[],
  amounts: number[],
  on: ArrayLike<number>,
): number {
  const { shifts, squares, sum } = sumsOf(confidence, items, amounts, on);
  return shifts + confidence.z * deviationOf(confidence, squares, sum);
}

export function sumsOf(
  { shift, spread, settled }: Confidence,
  items: number[],
  amounts: number[],
  on: ArrayLike<number>,
): Sums & { estimates: number } {
  let estimates = 0;
  let { shifts, squares, sum } = settled;
  for (let at = 0; at < items.length; at++) {
    const part = on[items[at]];
    if (!part) continue;
    const deviation = spread[items[at]] * amounts[at];
    estimates += part * amounts[at];
    shifts += part * shift[items[at]] * amounts[at];
    squares += part * deviation * deviation;
    sum += part * deviation;
  }
  return { estimates, shifts, squares, sum };
}
