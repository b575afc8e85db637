// AssemblyScript. The walk of ../enumeration.ts: each path among the dearer moves is completed from a tree of the cheapest.

import { has, PAIR, SET } from "./layout.as";
import { core, leftAt, lossOf, offer, openAt, path, take, walk } from "./path.as";

/** The steps that each of these counts as. A subset in a leaf is one, and so is an exact test. */
const COMPLETION_STEPS: usize = 8;
const MOVE_STEPS: usize = 4;
const NODE_STEPS: usize = 6;

const ROOT: usize = 1;
/** The bytes of a subset, which has a bit for each move in the tree. */
const MASK: usize = 4;
/** The bytes of the four single-precision numbers in a register. */
const FOUR_SINGLES: usize = 16;

/** Knuth's multiplicative hash, by 2^32 over the golden ratio. Its low bits are poorly mixed, so they are dropped. */
const HASH_FACTOR: u32 = 0x9e3779b1;
const POOR_BITS: u32 = 12;

/** As in ../subset-tree.ts, with an address for each list. */
namespace tree {
  export let moves: usize;
  export let subsets: usize;
  export let leaf: usize;
  export let masks: usize;
  export let sums: usize;
  export let rounded: usize;
  export let least: usize;
}

/** The paths to complete: those whose loss is above `searched` and at most `allowed`, and whose hash falls to this `part`. */
namespace round {
  export let searched: f64;
  export let allowed: f64;
  export let part: u32;
  export let parts: u32;
}

/** Returns the steps taken. */
export function enumerate(
  moves: usize,
  subsets: usize,
  leaf: usize,
  searched: f64,
  allowed: f64,
  part: u32,
  parts: u32,
  masks: usize,
  sums: usize,
  rounded: usize,
  least: usize,
): usize {
  tree.moves = moves;
  tree.subsets = subsets;
  tree.leaf = leaf;
  tree.masks = masks;
  tree.sums = sums;
  tree.rounded = rounded;
  tree.least = least;

  round.searched = searched;
  round.allowed = allowed;
  round.part = part;
  round.parts = parts;

  memory.fill(path.open, 0xff, SET);
  descend(0, core.count, 0, 0);
  return walk.steps;
}

/** Completes the path from the tree, then extends it with each affordable move below `below`. */
function descend(depth: usize, below: usize, lost: f64, hash: u32): void {
  if (lost > round.searched && (hash >> POOR_BITS) % round.parts == round.part) complete(depth);
  for (let move = tree.moves; move < below && walk.steps < walk.mostSteps; move++) {
    const lostWithMove = lost + lossOf(move);
    // Losses ascend, so no later move is affordable either.
    if (lostWithMove > round.allowed || core.room - lostWithMove <= walk.floor) return;
    if (!has(openAt(depth), move)) continue;
    take(depth, move);
    walk.steps += MOVE_STEPS;
    descend(depth + 1, move, lostWithMove, (hash + <u32>move + 1) * HASH_FACTOR);
  }
}

/**
 * Searches the tree for what fits in the rest of the limit, which it leaves in `walk.spare` in single precision.
 * @inline
 */
function complete(depth: usize): void {
  const left = leftAt(depth);
  // Rounding keeps order, so what fits exactly also fits rounded.
  for (let at: usize = 0; at < core.size; at += PAIR) {
    v128.store(walk.spare + at / 2, f32x4.demote_f64x2_zero(v128.load(left + at)));
  }
  // The floor makes the value one more limit.
  store<f32>(walk.spare, <f32>(load<f64>(left) - walk.floor));
  if (mayFit(tree.least, ROOT)) search(depth, ROOT, 0, tree.subsets);
  walk.steps += COMPLETION_STEPS;
}

/** Offers each subset under a node that may fit. The node covers `length` subsets, starting at `from`. */
function search(depth: usize, node: usize, from: usize, length: usize): void {
  const half = length >> 1;
  walk.steps += length > tree.leaf ? NODE_STEPS : length;
  if (length > tree.leaf) {
    if (mayFit(tree.least, 2 * node)) search(depth, 2 * node, from, half);
    if (mayFit(tree.least, 2 * node + 1)) search(depth, 2 * node + 1, from + half, length - half);
  } else {
    for (let subset = from; subset < from + length; subset++) {
      if (mayFit(tree.rounded, subset) && isOpen(depth, subset)) {
        offer(depth, tree.sums + subset * core.size, depth, maskOf(subset));
      }
    }
  }
}

/** @inline */
function maskOf(subset: usize): i32 {
  return load<i32>(tree.masks + MASK * subset);
}

/**
 * Whether no move of a subset clashes with the path. The tree's moves are the core's first, so a mask lines up with a set.
 * @inline
 */
function isOpen(depth: usize, subset: usize): bool {
  return !(maskOf(subset) & ~load<i32>(openAt(depth)));
}

/**
 * Tests one of a list of rounded vectors. It does not branch, since the processor would often guess wrong.
 * @inline
 */
function mayFit(list: usize, index: usize): bool {
  const bytes = path.padded >> 1;
  const vector = list + index * bytes;
  let over = f32x4.gt(v128.load(vector), v128.load(walk.spare));
  for (let at = FOUR_SINGLES; at < bytes; at += FOUR_SINGLES) {
    over = v128.or(over, f32x4.gt(v128.load(vector + at), v128.load(walk.spare + at)));
  }
  return !v128.any_true(over);
}
