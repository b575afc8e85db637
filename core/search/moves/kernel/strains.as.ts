// AssemblyScript. The inner loop of ../tabu.ts. ../strains.ts lays out the memory and passes the addresses in.
// A vector has a single-precision number for each bound, and is padded to two registers, which take four numbers each.

/** Sizes in bytes. */
const NUMBER: usize = 4;
const REGISTER: usize = 4 * NUMBER;

/** Adds the vector `move` to `from`. All are of `bytes` each. */
export function add(from: usize, move: usize, into: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += REGISTER)
    v128.store(into + at, f32x4.add(v128.load(from + at), v128.load(move + at)));
}

/** For each of `count` listed moves: how far it would overstep each bound from `excess`, times that bound's penalty, in all. */
export function weigh(
  excess: usize,
  penalties: usize,
  moves: usize,
  bytes: usize,
  list: usize,
  count: usize,
  into: usize,
): void {
  for (let place: usize = 0; place < NUMBER * count; place += NUMBER) {
    const move = moves + bytes * load<u32>(list + place);
    // With two sums, an addition need not wait for the one before it.
    let even = f32x4.splat(0);
    let odd = f32x4.splat(0);
    for (let at: usize = 0; at < bytes; at += 2 * REGISTER) {
      even = f32x4.add(even, strainAt(excess, penalties, move, at));
      odd = f32x4.add(odd, strainAt(excess, penalties, move, at + REGISTER));
    }
    store<f32>(into + place, sumOf(f32x4.add(even, odd)));
  }
}

/** @inline */
function strainAt(excess: usize, penalties: usize, move: usize, at: usize): v128 {
  const over = f32x4.add(v128.load(excess + at), v128.load(move + at));
  return f32x4.mul(v128.load(penalties + at), f32x4.pmax(over, f32x4.splat(0)));
}

/** @inline */
function sumOf(four: v128): f32 {
  const two = f32x4.add(four, v128.shuffle<u64>(four, four, 1, 0));
  return f32x4.extract_lane(two, 0) + f32x4.extract_lane(two, 1);
}
