// AssemblyScript. The inner loops of ../first-order.ts, which lays out the memory and passes the addresses in.
// Vectors are of doubles and padded to an even length, since they are taken two at a time.

/** A sparse matrix times a vector. Each index is already a byte offset. */
export function multiply(count: i32, start: usize, index: usize, value: usize, vector: usize, into: usize): void {
  for (let line: usize = 0, at: usize = 0; line < <usize>count; line++) {
    const end = <usize>load<i32>(start + 4 * line, 4);
    let even: f64 = 0;
    let odd: f64 = 0;
    for (; at + 1 < end; at += 2) {
      even += load<f64>(value + 8 * at) * load<f64>(vector + load<u32>(index + 4 * at));
      odd += load<f64>(value + 8 * at, 8) * load<f64>(vector + load<u32>(index + 4 * at, 4));
    }
    if (at < end) even += load<f64>(value + 8 * at) * load<f64>(vector + load<u32>(index + 4 * at++));
    store<f64>(into + 8 * line, even + odd);
  }
}

/**
 * A half step, of the columns or of the rows. `side` has these vectors of `bytes` each, in this order: where it stands, the
 * matrix product, costs, step sizes, lower bounds, upper bounds, the anchor, the next point and its reflection.
 * Returns its part of the squared fixed-point residual.
 */
export function halfStep(side: usize, bytes: usize, isColumns: bool, scale: f64, pull: f64): f64 {
  const zero = f64x2.splat(0);
  let residual = zero;
  for (let at = side; at < side + bytes; at += 16) {
    const now = v128.load(at);
    const product = v128.load(at + bytes);
    const step = f64x2.mul(v128.load(at + 3 * bytes), f64x2.splat(scale));
    const lower = v128.load(at + 4 * bytes);
    const upper = v128.load(at + 5 * bytes);
    const moved = isColumns
      ? f64x2.pmin(upper, f64x2.pmax(lower, along(now, step, v128.load(at + 2 * bytes), product)))
      : f64x2.add(
          f64x2.pmax(zero, along(now, step, product, upper)),
          f64x2.pmin(zero, along(now, step, product, lower)),
        );
    const change = f64x2.sub(moved, now);
    const reflected = f64x2.add(moved, change);
    residual = f64x2.add(residual, f64x2.div(f64x2.mul(change, change), step));
    v128.store(at, along(reflected, f64x2.splat(pull), v128.load(at + 6 * bytes), reflected));
    v128.store(at + 7 * bytes, moved);
    v128.store(at + 8 * bytes, reflected);
  }
  return f64x2.extract_lane(residual, 0) + f64x2.extract_lane(residual, 1);
}

/** from + step · (a − b) */
function along(from: v128, step: v128, a: v128, b: v128): v128 {
  return f64x2.add(from, f64x2.mul(step, f64x2.sub(a, b)));
}
