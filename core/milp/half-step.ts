import { bufferOf, loadKernel } from "../model/kernel.ts";
import type { Sparse } from "../model/sparse.ts";
import { KERNEL } from "./kernel/steps.generated.ts";

interface Steps {
  multiply(count: number, start: number, index: number, value: number, vector: number, into: number): void;
  halfStep(side: number, bytes: number, isColumns: boolean, scale: number, pull: number): number;
}

/** In the order in which the kernel finds them. */
const VECTORS = ["now", "product", "costs", "steps", "lower", "upper", "anchor", "next", "reflected"] as const;

/** The columns or the rows of a linear programme, in WebAssembly memory. */
export type Side = Record<(typeof VECTORS)[number], Float64Array> & {
  /** Moves this side against the other's `vector`, and returns its part of the squared fixed-point residual. */
  step(vector: Float64Array, scale: number, pull: number): number;
};

/** Lays out both sides of one matrix. The kernel steps about three times as fast as JavaScript, and needs no warming up. */
export function sidesOf(byColumn: Sparse, byRow: Sparse): [columns: Side, rows: Side] {
  const kernel = loadKernel<Steps>(KERNEL);
  const lines = byColumn.start.length + byRow.start.length;
  const buffer = bufferOf(kernel.memory, 24 * byRow.index.length + (8 * VECTORS.length + 4) * lines + 128);
  let used = 0;
  const reserve = (bytes: number): number => {
    const address = used;
    used += 16 * Math.ceil(bytes / 16);
    return address;
  };
  const sideOf = (matrix: Sparse, isColumns: boolean): Side => {
    const count = matrix.start.length - 1;
    const [start, index, value] = [matrix.start, matrix.index.map((at) => 8 * at), matrix.value].map((list) => {
      const address = reserve(list.byteLength);
      new Uint8Array(buffer).set(new Uint8Array(list.buffer, list.byteOffset, list.byteLength), address);
      return address;
    });
    const padded = count + (count % 2);
    const first = reserve(8 * padded * VECTORS.length);
    const vectorAt = (at: number, length: number): Float64Array =>
      new Float64Array(buffer, first + 8 * padded * at, length);
    // The padding stays at 0, but is divided by its step.
    vectorAt(VECTORS.indexOf("steps"), padded).fill(1);
    const vectors = Object.fromEntries(VECTORS.map((name, at) => [name, vectorAt(at, count)]));
    return {
      ...(vectors as Omit<Side, "step">),
      step(vector, scale, pull) {
        kernel.multiply(count, start, index, value, vector.byteOffset, first + 8 * padded);
        return kernel.halfStep(first, 8 * padded, isColumns, scale, pull);
      },
    };
  };
  return [sideOf(byColumn, true), sideOf(byRow, false)];
}
