import { WORK } from "../../model/work.ts";
import { partition } from "../shortlist.ts";
import { type Core, WORDS } from "./core.ts";

export const LEAF = 16;
/** A subset is a bit mask. */
const MOST_MOVES = 30;

/** Every compatible subset of a core's first moves, in a k-d tree over their sums, for finding those that are within a limit. */
export class SubsetTree {
  /** Moves in the tree. */
  moves = 0;
  /**
   * For the kernel: in the tree's order the subsets, their sums, and those in single precision; then the least of these under
   * each node. Node n covers a run of the subsets, and its children 2n and 2n + 1 a half each. Each level divides by the next place.
   */
  lists: ArrayBufferView[] = [];
  private readonly core: Core;
  readonly subsets = [0];
  /** subset × place. */
  private sums: Float64Array;

  constructor(core: Core) {
    this.core = core;
    this.sums = new Float64Array(core.width);
  }

  /** Takes in moves for as long as their subsets number at most `most`. Returns the work, which is 0 if the tree is as it was. */
  grow(most: number): number {
    const { subsets } = this;
    const { count, vectors, width, clashes } = this.core;
    const before = this.moves;
    for (; this.moves < Math.min(MOST_MOVES, count); this.moves++) {
      const [move, size] = [this.moves, subsets.length];
      let fitting = 0;
      for (let at = 0; at < size; at++) if ((subsets[at] & clashes[move * WORDS]) === 0) fitting++;
      if (size + fitting > most) break;
      const sums = new Float64Array((size + fitting) * width);
      sums.set(this.sums);
      for (let at = 0; at < size; at++) {
        if (subsets[at] & clashes[move * WORDS]) continue;
        const to = (subsets.push(subsets[at] | (1 << move)) - 1) * width;
        for (let place = 0; place < width; place++)
          sums[to + place] = sums[at * width + place] + vectors[move * width + place];
      }
      this.sums = sums;
    }
    return this.moves > before || this.lists.length === 0 ? this.build() : 0;
  }

  private build(): number {
    const [subsets, size, width] = [this.subsets, this.subsets.length, this.core.width];
    const padded = 4 * Math.ceil(width / 4);
    const levels = 32 - Math.clz32(Math.ceil(size / LEAF) - 1);
    const order = new Int32Array(size).map((_, at) => at);
    const sums = new Float64Array(size * width);
    // No limit refuses the padding.
    const [rounded, least] = [size, 2 << levels].map((count) => new Float32Array(count * padded).fill(-Infinity));
    const divide = (node: number, from: number, length: number): void => {
      const half = length >> 1;
      if (length > LEAF) {
        partition(
          order.subarray(from, from + length),
          half,
          this.sums.subarray((31 - Math.clz32(node)) % width),
          width,
        );
        divide(2 * node, from, half);
        divide(2 * node + 1, from + half, length - half);
      }
      for (let place = 0, child = 2 * node * padded; place < width; place++, child++) {
        let lowest = length > LEAF ? Math.min(least[child], least[child + padded]) : Infinity;
        for (let at = from; length <= LEAF && at < from + length; at++) {
          rounded[at * padded + place] = sums[at * width + place] = this.sums[order[at] * width + place];
          if (sums[at * width + place] < lowest) lowest = sums[at * width + place];
        }
        least[node * padded + place] = lowest;
      }
    };
    divide(1, 0, size);
    this.lists = [order.map((at) => subsets[at]), sums, rounded, least];
    return WORK.tree + size * (WORK.treeEntry * width + WORK.treeLevel * levels);
  }
}
