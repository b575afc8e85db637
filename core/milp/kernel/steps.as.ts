// AssemblyScript. The inner loops of ../first-order.ts. ../half-step.ts lays out the memory and passes the addresses in.
// Vectors are of doubles and padded to an even length, since they are taken two at a time.

/** Sizes in bytes. */
const INTEGER: usize = 4;
const DOUBLE: usize = 8;
const PAIR: usize = 2 * DOUBLE;

/** A side (the columns or the rows) starts with the vector of where it stands. These follow, as in ../half-step.ts. */
const PRODUCT: usize = 1;
const COST: usize = 2;
const STEP_SIZE: usize = 3;
const LOWER: usize = 4;
const UPPER: usize = 5;
const ANCHOR: usize = 6;
const NEXT: usize = 7;
const REFLECTION: usize = 8;

/** A sparse matrix times a vector. Each index is already a byte offset. */
export function multiply(count: i32, start: usize, index: usize, value: usize, vector: usize, into: usize): void {
  let at: usize = 0;
  for (let line: usize = 0; line < <usize>count; line++) {
    // A line ends where the next one starts.
    const end = <usize>load<i32>(start + INTEGER * line, INTEGER);
    // With two sums, an addition need not wait for the one before it.
    let even: f64 = 0;
    let odd: f64 = 0;
    for (; at + 1 < end; at += 2) {
      even += load<f64>(value + DOUBLE * at) * load<f64>(vector + load<u32>(index + INTEGER * at));
      odd += load<f64>(value + DOUBLE * at, DOUBLE) * load<f64>(vector + load<u32>(index + INTEGER * at, INTEGER));
    }
    if (at < end) {
      even += load<f64>(value + DOUBLE * at) * load<f64>(vector + load<u32>(index + INTEGER * at));
      at++;
    }
    store<f64>(into + DOUBLE * line, even + odd);
  }
}

/** A half step of one side, whose vectors are of `bytes` each. Returns its part of the squared fixed-point residual. */
export function halfStep(side: usize, bytes: usize, isColumns: bool, scale: f64, pull: f64): f64 {
  const zero = f64x2.splat(0);
  let residual = zero;
  for (let at = side; at < side + bytes; at += PAIR) {
    const now = v128.load(at);
    const product = v128.load(at + PRODUCT * bytes);
    const step = f64x2.mul(v128.load(at + STEP_SIZE * bytes), f64x2.splat(scale));
    const lower = v128.load(at + LOWER * bytes);
    const upper = v128.load(at + UPPER * bytes);
    // A column stays within its bounds. A row's price is positive for its upper bound, and negative for its lower.
    const moved = isColumns
      ? f64x2.pmin(upper, f64x2.pmax(lower, along(now, step, v128.load(at + COST * bytes), product)))
      : f64x2.add(
          f64x2.pmax(zero, along(now, step, product, upper)),
          f64x2.pmin(zero, along(now, step, product, lower)),
        );
    const change = f64x2.sub(moved, now);
    const reflected = f64x2.add(moved, change);
    residual = f64x2.add(residual, f64x2.div(f64x2.mul(change, change), step));
    // Halpern's iteration draws the reflection back towards the anchor.
    v128.store(at, along(reflected, f64x2.splat(pull), v128.load(at + ANCHOR * bytes), reflected));
    v128.store(at + NEXT * bytes, moved);
    v128.store(at + REFLECTION * bytes, reflected);
  }
  return f64x2.extract_lane(residual, 0) + f64x2.extract_lane(residual, 1);
}

/** from + step · (a − b) */
function along(from: v128, step: v128, a: v128, b: v128): v128 {
  return f64x2.add(from, f64x2.mul(step, f64x2.sub(a, b)));
}
