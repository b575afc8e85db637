// AssemblyScript. How vectors and sets of moves lie in memory. Sizes are in bytes.

/** Vectors are of doubles. A place is a byte offset into a vector, and place 0 is minus the value. */
export const DOUBLE: usize = 8;
/** One SIMD register, which takes two places at a time. */
export const PAIR: usize = 2 * DOUBLE;

export const MOST_MOVES: usize = 256;
/** A set has a bit for each move. It fills two registers, so that all moves are ruled out at once. */
export const SET: usize = MOST_MOVES / 8;
export const HALF_SET: usize = SET / 2;
/** To go through its members, a set is read 64 bits at a time. */
export const WORD: usize = 8;

/** @inline */
export function has(set: usize, move: usize): bool {
  return (load<u8>(set + (move >> 3)) & bitOf(move)) != 0;
}

/** @inline */
export function add(set: usize, move: usize): void {
  const byte = set + (move >> 3);
  store<u8>(byte, load<u8>(byte) | bitOf(move));
}

/** @inline */
function bitOf(move: usize): u32 {
  return 1 << u32(move & 7);
}

/**
 * The lowest of some `moves`, which were read at the offset `word` of a set.
 * @inline
 */
export function firstOf(word: usize, moves: u64): usize {
  return word * 8 + <usize>ctz(moves);
}
