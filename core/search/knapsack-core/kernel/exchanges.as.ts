// AssemblyScript. The walk of ../exchanges.ts: a move, then one that relieves the most overdrawn place, until all fit.

import { add, DOUBLE, firstOf, HALF_SET, PAIR, SET, WORD } from "./layout.as";
import { core, leftAt, lossOf, offer, openAt, path, take, vectorOf, walk } from "./path.as";

/** The range of each place's amounts is cut into so many grades. */
const GRADES: usize = 64;
/** The bytes of one place's sets. */
const PLACE_SETS: usize = GRADES * SET;
/** Adding 2^52 to a small number rounds it, and leaves the result in the double's lowest bits. */
const ROUNDER: f64 = 4503599627370496;
/** `finish` asks whether any move is left only at every fourth pair, whose offset has both of these bits. */
const FOURTH_PAIR: usize = 3 * PAIR;

/** Vectors: each place's least amount, and its grades to a unit of amount. */
let least: usize;
let perGrade: usize;
/** By place and grade, the set of moves whose amount there is of that grade or a lower one. */
let upTo: usize;
/** Whether an exchange goes on once all fit. */
let mayGoOn: bool;

/** Lists the exchanges of up to `longest` moves, the shorter first. Returns the steps taken. */
export function exchange(longest: usize, inSeries: bool): usize {
  least = walk.spare;
  perGrade = least + path.padded;
  upTo = perGrade + path.padded;
  mayGoOn = inSeries;
  for (let place: usize = 0; place < core.size; place += DOUBLE) grade(place);
  // An odd vector's last pair has a place too many, which must rule out nothing.
  memory.fill(setsOf(core.size), 0xff, PLACE_SETS);

  for (let length: usize = 1; length <= longest; length++) {
    // Any place's top grade has every move.
    memory.copy(path.open, upTo + SET * (GRADES - 1), SET);
    if (length == 1) finish(0, 0);
    else extend(0, length, 0, 0);
  }
  return walk.steps;
}

/** Fills in one place of `least`, `perGrade` and `upTo`. */
function grade(place: usize): void {
  let low: f64 = 0;
  let high: f64 = 0;
  for (let at = core.vectors + place; at < vectorOf(core.count); at += core.size) {
    low = min(low, load<f64>(at));
    high = max(high, load<f64>(at));
  }
  store<f64>(least + place, low);
  store<f64>(perGrade + place, <f64>(GRADES - 2) / (high > low ? high - low : 1));

  for (let move: usize = 0; move < core.count; move++) add(setUpTo(place, load<f64>(vectorOf(move) + place)), move);
  // So far a set has only its own grade. Each now takes in the one below it.
  for (let at = setsOf(place) + SET; at < setsOf(place + DOUBLE); at += HALF_SET) {
    v128.store(at, v128.or(v128.load(at), v128.load(at - SET)));
  }
}

/** @inline */
function setsOf(place: usize): usize {
  return upTo + (PLACE_SETS / DOUBLE) * place;
}

/**
 * The grades of the amounts in `place` and the next, in the 32-bit lanes 0 and 2.
 * @inline
 */
function gradesOf(place: usize, amounts: v128): v128 {
  const scaled = f64x2.mul(f64x2.sub(amounts, v128.load(least + place)), v128.load(perGrade + place));
  const clamped = f64x2.pmin(f64x2.pmax(f64x2.splat(0), scaled), f64x2.splat(<f64>(GRADES - 1)));
  return f64x2.add(clamped, f64x2.splat(ROUNDER));
}

/**
 * The set that has every move with at most this amount, and a few with a little more.
 * @inline
 */
function setUpTo(place: usize, amount: f64): usize {
  return setsOf(place) + SET * i32x4.extract_lane(gradesOf(place, f64x2.splat(amount)), 0);
}

/**
 * Adds each move that makes room in `place`, or each at all if that is 0. One that has had its turn is closed, so that no
 * exchange is met twice.
 */
function extend(depth: usize, length: usize, lost: f64, place: usize): void {
  const open = openAt(depth);
  const relief = setUpTo(place, place ? 0 : Infinity);
  for (let word: usize = 0; word < SET; word += WORD) {
    for (let moves = load<u64>(open + word) & load<u64>(relief + word); moves; moves &= moves - 1) {
      const move = firstOf(word, moves);
      const lostWithMove = lost + lossOf(move);
      // Losses ascend and the moves before the path's first are closed, so none that is to come loses less than that one.
      const cheapest = lossOf(depth ? <usize>load<u8>(path.moves) : move);
      const mostValue = core.room - lostWithMove - <f64>(length - depth - 1) * cheapest;
      if (mostValue <= walk.floor || walk.steps >= walk.mostSteps) return;
      // Grades are coarse, so `relief` has a few moves that make no room.
      if (place && load<f64>(vectorOf(move) + place) >= 0) continue;

      const overdrawn = take(depth, move);
      walk.steps++;
      if (!overdrawn && depth && !mayGoOn) continue;
      const moveBit = moves & -moves;
      store<u64>(open + word, load<u64>(open + word) & ~moveBit);
      if (depth + 2 == length) finish(depth + 1, overdrawn);
      else extend(depth + 1, length, lostWithMove, overdrawn);
    }
  }
}

/**
 * Finds each last move that makes all fit, and the whole worth listing. Most fail in the overdrawn `place`.
 * @inline
 */
function finish(depth: usize, place: usize): void {
  const left = leftAt(depth);
  const open = openAt(depth);
  const relief = setUpTo(place, select<f64>(load<f64>(left + place), Infinity, place));
  // The two halves of the set of moves that may still fit.
  let low = v128.and(v128.load(open), v128.load(relief));
  let high = v128.and(v128.load(open, HALF_SET), v128.load(relief, HALF_SET));
  // The floor makes the value one more limit.
  let amounts = f64x2.replace_lane(v128.load(left), 0, load<f64>(left) - walk.floor);
  let at: usize = 0;
  while (at < core.size) {
    const grades = gradesOf(at, amounts);
    const sets = setsOf(at);
    const first = sets + SET * i32x4.extract_lane(grades, 0);
    const second = sets + SET * (GRADES + i32x4.extract_lane(grades, 2));
    low = v128.and(low, v128.and(v128.load(first), v128.load(second)));
    high = v128.and(high, v128.and(v128.load(first, HALF_SET), v128.load(second, HALF_SET)));
    if (((at & FOURTH_PAIR) == FOURTH_PAIR || at + PAIR >= core.size) && !v128.any_true(v128.or(low, high))) return;
    at += PAIR;
    amounts = v128.load(left + at);
  }

  v128.store(open, low);
  v128.store(open, high, HALF_SET);
  for (let word: usize = 0; word < SET; word += WORD) {
    for (let moves = load<u64>(open + word); moves; moves &= moves - 1) {
      const move = firstOf(word, moves);
      store<u8>(path.moves + depth, move);
      offer(depth, vectorOf(move), depth + 1, 0);
    }
  }
}
