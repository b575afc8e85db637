// AssemblyScript. The walks over a core's moves, for ../exchanges.ts and ../enumeration.ts. Vectors are of doubles, and taken
// two at a time. A set of moves is 32 bytes, so that all are ruled out at once. A place is a byte offset into a vector.

/**
 * Hears of a choice: so many moves of the path, and a mask of others. Returns what the next one's value must exceed.
 * @external("env", "found")
 */
declare function found(length: usize, mask: i32, value: f64): f64;

/** The range of each place's amounts is cut into so many grades. */
const GRADES = 64;
const MOST_MOVES = 256;

/** The core, as in ../core.ts. `size` is the bytes of a vector, and `padded` the same rounded up to 32. */
let count: usize, size: usize, padded: usize, room: f64, loss: usize, vectors: usize, scale: usize, clashes: usize;
/** By depth: the move taken, the set of those that may follow, and what is left of the limit in each place. */
let path: usize, open: usize, left: usize;
let floor: f64, steps: usize, mostSteps: usize, spare: usize;

/** `_path` is the start of empty memory. A walk ends after about `_mostSteps`. */
export function begin(
  _count: usize,
  width: usize,
  _room: f64,
  _floor: f64,
  _mostSteps: usize,
  _loss: usize,
  _vectors: usize,
  limit: usize,
  _scale: usize,
  _clashes: usize,
  _path: usize,
): void {
  ((count = _count),
    (size = 8 * width),
    (padded = (size + 31) & ~31),
    (room = _room),
    (floor = _floor),
    (steps = 0),
    (mostSteps = _mostSteps));
  ((loss = _loss), (vectors = _vectors), (scale = _scale), (clashes = _clashes));
  ((path = _path), (open = path + MOST_MOVES), (left = open + 32 * (count + 2)), (spare = left + padded * (count + 2)));
  memory.copy(left, limit, size);
}

/**
 * Puts a move on the path. Returns the place that is then most overdrawn, or 0.
 * @inline
 */
function take(depth: usize, move: usize): usize {
  const from = left + depth * padded,
    own = open + 32 * depth;
  store<u8>(path + depth, move);
  v128.store(own, v128.andnot(v128.load(own), v128.load(clashes + 32 * move)), 32);
  v128.store(own, v128.andnot(v128.load(own, 16), v128.load(clashes + 32 * move, 16)), 48);
  // Each overdraft carries its place in its lowest bits, so the greatest names its own.
  let most = f64x2.splat(0),
    places = i64x2(0, 8);
  for (let at: usize = 0; at < size; at += 16, places = i64x2.add(places, i64x2.splat(16))) {
    const over = f64x2.sub(v128.load(vectors + move * size + at), v128.load(from + at));
    v128.store(from + padded + at, f64x2.neg(over));
    most = f64x2.pmax(most, v128.bitselect(places, f64x2.mul(over, v128.load(scale + at)), i64x2.splat(0xffffff)));
  }
  most = f64x2.pmax(most, v128.shuffle<u64>(most, most, 1, 0));
  return select<usize>(i32x4.extract_lane(most, 0) & 0xffffff, 0, i32x4.extract_lane(most, 1));
}

/** The exact test of a vector that is to complete the path. */
function offer(depth: usize, vector: usize, length: usize, mask: i32): void {
  const from = left + depth * padded,
    value = load<f64>(from) - load<f64>(vector);
  steps++;
  for (let place: usize = 8; place < size; place += 8) if (load<f64>(vector + place) > load<f64>(from + place)) return;
  if (value > floor) floor = found(length, mask, value);
}

/** `upTo` has, by place and grade, the set of moves whose amount there is of that grade or a lower one. */
let least: usize, perGrade: usize, upTo: usize, inSeries: bool;

/** Returns the steps taken. */
export function exchange(longest: usize, _inSeries: bool): usize {
  ((least = spare), (perGrade = least + padded), (upTo = perGrade + padded), (inSeries = _inSeries));
  for (let place: usize = 0; place < size; place += 8) grade(place);
  // An odd vector's last pair has a place too many, which must rule out nothing.
  memory.fill(upTo + 4 * GRADES * size, 255, 32 * GRADES);
  for (let length: usize = 1; length <= longest; length++) {
    memory.copy(open, upTo + 32 * (GRADES - 1), 32);
    if (length == 1) finish(0, 0);
    else extend(0, length, 0, 0);
  }
  return steps;
}

function grade(place: usize): void {
  let low: f64 = 0,
    high: f64 = 0;
  for (let at = vectors + place; at < vectors + count * size; at += size)
    ((low = min(low, load<f64>(at))), (high = max(high, load<f64>(at))));
  store<f64>(least + place, low);
  store<f64>(perGrade + place, (GRADES - 2) / (high > low ? high - low : 1));
  for (let move: usize = 0; move < count; move++) {
    const byte = setUpTo(place, load<f64>(vectors + move * size + place)) + (move >> 3);
    store<u8>(byte, load<u8>(byte) | (1 << (<u8>(move & 7))));
  }
  for (let at = upTo + 4 * GRADES * place + 32; at < upTo + 4 * GRADES * (place + 8); at += 16)
    v128.store(at, v128.or(v128.load(at), v128.load(at - 32)));
}

/**
 * Two places' grades, in the low bits of each half. Adding 2^52 rounds a number into those.
 * @inline
 */
function gradesOf(place: usize, amounts: v128): v128 {
  const scaled = f64x2.mul(f64x2.sub(amounts, v128.load(least + place)), v128.load(perGrade + place));
  return f64x2.add(
    f64x2.pmin(f64x2.pmax(f64x2.splat(0), scaled), f64x2.splat(GRADES - 1)),
    f64x2.splat(4503599627370496),
  );
}

/**
 * The set that has every move with at most this amount, and a few with a little more.
 * @inline
 */
function setUpTo(place: usize, amount: f64): usize {
  return upTo + 4 * GRADES * place + 32 * i32x4.extract_lane(gradesOf(place, f64x2.splat(amount)), 0);
}

/** Adds each move that makes room in `place`. One that has had its turn is closed, so that no exchange is met twice. */
function extend(depth: usize, length: usize, lost: f64, place: usize): void {
  const own = open + 32 * depth,
    relief = setUpTo(place, place ? 0 : Infinity);
  for (let word: usize = 0; word < 32; word += 8) {
    for (let moves = load<u64>(own + word) & load<u64>(relief + word); moves; moves &= moves - 1) {
      const move: usize = word * 8 + <usize>ctz(moves),
        sofar = lost + load<f64>(loss + 8 * move);
      const cheapest = load<f64>(loss + 8 * (depth ? <usize>load<u8>(path) : move));
      if (room - sofar - <f64>(length - depth - 1) * cheapest <= floor || steps >= mostSteps) return;
      if (place && load<f64>(vectors + move * size + place) >= 0) continue;
      const worst = take(depth, move);
      steps++;
      if (!worst && depth && !inSeries) continue;
      store<u64>(own + word, load<u64>(own + word) & ~(moves & -moves));
      if (depth + 2 == length) finish(depth + 1, worst);
      else extend(depth + 1, length, sofar, worst);
    }
  }
}

/**
 * Finds each last move that makes all fit, and the whole worth listing. Most fail in the overdrawn `place`.
 * @inline
 */
function finish(depth: usize, place: usize): void {
  const from = left + depth * padded,
    own = open + 32 * depth;
  const relief = setUpTo(place, select<f64>(load<f64>(from + place), Infinity, place));
  let low = v128.and(v128.load(own), v128.load(relief)),
    high = v128.and(v128.load(own, 16), v128.load(relief, 16));
  let amounts = f64x2.replace_lane(v128.load(from), 0, load<f64>(from) - floor);
  for (let at: usize = 0; at < size; at += 16, amounts = v128.load(from + at)) {
    const grades = gradesOf(at, amounts),
      sets = upTo + 4 * GRADES * at;
    const a = sets + 32 * i32x4.extract_lane(grades, 0),
      b = sets + 32 * (GRADES + i32x4.extract_lane(grades, 2));
    low = v128.and(low, v128.and(v128.load(a), v128.load(b)));
    high = v128.and(high, v128.and(v128.load(a, 16), v128.load(b, 16)));
    if (((at & 48) == 48 || at + 16 >= size) && !v128.any_true(v128.or(low, high))) return;
  }
  v128.store(own, low);
  v128.store(own, high, 16);
  for (let word: usize = 0; word < 32; word += 8) {
    for (let moves = load<u64>(own + word); moves; moves &= moves - 1) {
      const move: usize = word * 8 + <usize>ctz(moves);
      store<u8>(path + depth, move);
      offer(depth, vectors + move * size, depth + 1, 0);
    }
  }
}

/** The tree, as in ../subset-tree.ts, and the paths that it is to complete. */
let inTree: usize, subsets: usize, leaf: usize, masks: usize, sums: usize, rounded: usize, lowest: usize;
let searched: f64, allowed: f64, part: u32, parts: u32;

/** Returns the steps taken: eight for a path, and one for a node or a subset. */
export function enumerate(
  _inTree: usize,
  _subsets: usize,
  _leaf: usize,
  _searched: f64,
  _allowed: f64,
  _part: u32,
  _parts: u32,
  _masks: usize,
  _sums: usize,
  _rounded: usize,
  _lowest: usize,
): usize {
  ((inTree = _inTree),
    (subsets = _subsets),
    (leaf = _leaf),
    (searched = _searched),
    (allowed = _allowed),
    (part = _part),
    (parts = _parts));
  ((masks = _masks), (sums = _sums), (rounded = _rounded), (lowest = _lowest));
  memory.fill(open, 255, 32);
  descend(0, count, 0, 0);
  return steps;
}

/** Completes the path from the tree, then extends it with each affordable move below `below`. */
function descend(depth: usize, below: usize, lost: f64, hash: u32): void {
  if (lost > searched && (hash >> 12) % parts == part) {
    const from = left + depth * padded;
    // Rounding keeps order, so what fits exactly also fits rounded.
    for (let at: usize = 0; at < size; at += 16)
      v128.store(spare + at / 2, f32x4.demote_f64x2_zero(v128.load(from + at)));
    store<f32>(spare, <f32>(load<f64>(from) - floor));
    if (mayFit(lowest, 1)) search(depth, 1, 0, subsets);
    steps += 8;
  }
  for (let move = inTree; move < below && steps < mostSteps; move++) {
    const sofar = lost + load<f64>(loss + 8 * move);
    if (sofar > allowed || room - sofar <= floor) return;
    if (!(load<u8>(open + 32 * depth + (move >> 3)) & (1 << (<u8>(move & 7))))) continue;
    take(depth, move);
    steps += 4;
    descend(depth + 1, move, sofar, (hash + <u32>move + 1) * 0x9e3779b1);
  }
}

function search(depth: usize, node: usize, from: usize, length: usize): void {
  const half = length >> 1;
  steps += length > leaf ? 6 : length;
  if (length > leaf) {
    if (mayFit(lowest, 2 * node)) search(depth, 2 * node, from, half);
    if (mayFit(lowest, 2 * node + 1)) search(depth, 2 * node + 1, from + half, length - half);
  } else
    for (let at = from; at < from + length; at++) {
      if (mayFit(rounded, at) && !(load<i32>(masks + 4 * at) & ~load<i32>(open + 32 * depth)))
        offer(depth, sums + at * size, depth, load<i32>(masks + 4 * at));
    }
}

/**
 * Tests one of a list of rounded vectors. It does not branch, since the processor would often guess wrong.
 * @inline
 */
function mayFit(list: usize, index: usize): bool {
  const bytes = padded >> 1,
    vector = list + index * bytes;
  let over = f32x4.gt(v128.load(vector), v128.load(spare));
  for (let at: usize = 16; at < bytes; at += 16)
    over = v128.or(over, f32x4.gt(v128.load(vector + at), v128.load(spare + at)));
  return !v128.any_true(over);
}
