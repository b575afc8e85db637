// AssemblyScript. What both walks share: the core, and the path of moves that have been taken so far.

import { DOUBLE, HALF_SET, MOST_MOVES, PAIR, SET } from "./layout.as";

/**
 * Hears of a choice: so many moves of the path, and a mask of others. Returns what the next one's value must exceed.
 * @external("env", "found")
 */
declare function found(length: usize, mask: i32, value: f64): f64;

/** The path's vectors are padded to four places, which fill a register when rounded to single precision. */
const PADDING: usize = 4 * DOUBLE;
/** The low bits of a double that are given up to name its place. */
const PLACE_BITS = 0xffffff;

/** As in ../core.ts, with an address for each list. */
export namespace core {
  export let count: usize;
  /** The bytes of a vector. */
  export let size: usize;
  export let room: f64;
  export let loss: usize;
  export let vectors: usize;
  export let scale: usize;
  export let clashes: usize;
}

/** Three lists, each by depth. */
export namespace path {
  /** The move taken, as a byte. */
  export let moves: usize;
  /** The set of moves that may follow. */
  export let open: usize;
  /** What is left of the limit in each place, in vectors of `padded` bytes. */
  export let left: usize;
  export let padded: usize;
}

export namespace walk {
  /** What a choice's value must exceed. */
  export let floor: f64;
  export let steps: usize;
  export let mostSteps: usize;
  /** The start of the memory that a walk may use as it likes. */
  export let spare: usize;
}

/** `empty` is the start of zeroed memory, where the path goes. A walk ends after about `mostSteps`. */
export function begin(
  count: usize,
  width: usize,
  room: f64,
  floor: f64,
  mostSteps: usize,
  loss: usize,
  vectors: usize,
  limit: usize,
  scale: usize,
  clashes: usize,
  empty: usize,
): void {
  core.count = count;
  core.size = DOUBLE * width;
  core.room = room;
  core.loss = loss;
  core.vectors = vectors;
  core.scale = scale;
  core.clashes = clashes;

  const depths = count + 2;
  path.padded = (core.size + (PADDING - 1)) & ~(PADDING - 1);
  path.moves = empty;
  path.open = path.moves + MOST_MOVES;
  path.left = path.open + SET * depths;

  walk.floor = floor;
  walk.steps = 0;
  walk.mostSteps = mostSteps;
  walk.spare = path.left + path.padded * depths;

  memory.copy(path.left, limit, core.size);
}

/** @inline */
export function lossOf(move: usize): f64 {
  return load<f64>(core.loss + DOUBLE * move);
}

/** @inline */
export function vectorOf(move: usize): usize {
  return core.vectors + move * core.size;
}

/** @inline */
export function openAt(depth: usize): usize {
  return path.open + SET * depth;
}

/** @inline */
export function leftAt(depth: usize): usize {
  return path.left + depth * path.padded;
}

/**
 * Puts a move on the path. Returns the place that is then most overdrawn, or 0.
 * @inline
 */
export function take(depth: usize, move: usize): usize {
  const left = leftAt(depth);
  const open = openAt(depth);
  store<u8>(path.moves + depth, move);
  // The next depth's set lies one set on.
  const clashes = core.clashes + SET * move;
  v128.store(open, v128.andnot(v128.load(open), v128.load(clashes)), SET);
  v128.store(open, v128.andnot(v128.load(open, HALF_SET), v128.load(clashes, HALF_SET)), SET + HALF_SET);

  // Each overdraft carries its place in its lowest bits, so the greatest names its own.
  let most = f64x2.splat(0);
  let places = i64x2(0, DOUBLE);
  for (let at: usize = 0; at < core.size; at += PAIR) {
    const over = f64x2.sub(v128.load(vectorOf(move) + at), v128.load(left + at));
    v128.store(left + path.padded + at, f64x2.neg(over));
    const scaled = f64x2.mul(over, v128.load(core.scale + at));
    most = f64x2.pmax(most, v128.bitselect(places, scaled, i64x2.splat(PLACE_BITS)));
    places = i64x2.add(places, i64x2.splat(PAIR));
  }
  most = f64x2.pmax(most, v128.shuffle<u64>(most, most, 1, 0));
  const place = i32x4.extract_lane(most, 0) & PLACE_BITS;
  // With nothing overdrawn, the greatest is zero but for its place, so its upper half is empty.
  const upperHalf = i32x4.extract_lane(most, 1);
  return select<usize>(place, 0, upperHalf);
}

/** The exact test of a vector that is to complete the path. `length` and `mask` are as for `found`. */
export function offer(depth: usize, vector: usize, length: usize, mask: i32): void {
  const left = leftAt(depth);
  const value = load<f64>(left) - load<f64>(vector);
  walk.steps++;
  for (let place = DOUBLE; place < core.size; place += DOUBLE) {
    if (load<f64>(vector + place) > load<f64>(left + place)) return;
  }
  if (value > walk.floor) walk.floor = found(length, mask, value);
}
