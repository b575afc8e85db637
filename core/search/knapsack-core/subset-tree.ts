const LEAF = 8;

/**
 * Every subset of the first few flips of a core, in a k-d tree over their sums. A flip is a vector of `width` numbers,
 * and a query asks for the subsets whose sum is at most a limit in every place.
 */
export class SubsetTree {
  /** Flips in the tree. */
  flips = 0;
  /** Counted work, as in `State`. */
  work = 0;
  private readonly vectors: Float64Array;
  private readonly width: number;
  /** subset × place, by the subset's bit mask. */
  private sums: Float64Array;
  /** The masks, in the tree's order. Node n covers a run of them, and its children 2n and 2n + 1 a half each. */
  private masks = Int32Array.of(0);
  /** node × place: the least sum under each node. */
  private least: Float64Array;
  private readonly scale: Float64Array;

  constructor(vectors: Float64Array, width: number) {
    this.vectors = vectors;
    this.width = width;
    this.sums = new Float64Array(width);
    this.least = new Float64Array(2 * width);
    this.scale = new Float64Array(width);
  }

  /** Takes in flips until there are this many. */
  grow(flips: number): void {
    const { vectors, width, scale } = this;
    const size = 1 << flips;
    const sums = new Float64Array(size * width);
    sums.set(this.sums);
    for (let flip = this.flips; flip < flips; flip++) {
      const half = width << flip;
      for (let from = 0; from < half; from += width) {
        for (let place = 0; place < width; place++)
          sums[half + from + place] = sums[from + place] + vectors[flip * width + place];
      }
      for (let place = 0; place < width; place++) scale[place] += Math.abs(vectors[flip * width + place]);
    }
    this.flips = flips;
    this.sums = sums;
    this.masks = new Int32Array(size);
    for (let mask = 0; mask < size; mask++) this.masks[mask] = mask;
    this.least = new Float64Array(2 * Math.max(1, size / LEAF) * width);
    this.build(1, 0, size);
    this.work += 1500 + size * (4 * width + 22 * Math.max(0, flips - 3));
  }

  /** Calls `found` with each subset within `limit`, and its sum in place 0. `found` may lower the limit. */
  search(
    limit: Float64Array,
    found: (mask: number, first: number) => void,
    node: number = 1,
    from: number = 0,
    size: number = this.masks.length,
  ): void {
    const { width, least } = this;
    this.work += 12 + width;
    for (let place = 0, at = node * width; place < width; place++, at++) if (least[at] > limit[place]) return;
    if (size > LEAF) {
      this.search(limit, found, 2 * node, from, size >> 1);
      this.search(limit, found, 2 * node + 1, from + (size >> 1), size >> 1);
      return;
    }
    const { sums, masks } = this;
    for (let at = from; at < from + size; at++) {
      const first = masks[at] * width;
      let place = 0;
      while (place < width && sums[first + place] <= limit[place]) place++;
      if (place === width) found(masks[at], sums[first]);
    }
    this.work += 10 * size;
  }

  private build(node: number, from: number, size: number): void {
    const { width, least, sums, masks } = this;
    if (size > LEAF) {
      const half = size >> 1;
      this.split(from, from + size - 1, from + half, this.widestPlace(from, size));
      this.build(2 * node, from, half);
      this.build(2 * node + 1, from + half, half);
      for (let place = 0, left = 2 * node * width; place < width; place++, left++) {
        least[node * width + place] = Math.min(least[left], least[left + width]);
      }
      return;
    }
    for (let place = 0; place < width; place++) {
      let lowest = Infinity;
      for (let at = from; at < from + size; at++) lowest = Math.min(lowest, sums[masks[at] * width + place]);
      least[node * width + place] = lowest;
    }
  }

  /** Judged on a sample of the run. */
  private widestPlace(from: number, size: number): number {
    const { width, sums, masks, scale } = this;
    let widest = 0;
    let most = 0;
    for (let place = 0; place < width; place++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = from; at < from + size; at += Math.max(1, (size >> 3) - 1)) {
        low = Math.min(low, sums[masks[at] * width + place]);
        high = Math.max(high, sums[masks[at] * width + place]);
      }
      if (high - low <= most * scale[place]) continue;
      most = (high - low) / scale[place];
      widest = place;
    }
    return widest;
  }

  /** Hoare's selection: leaves the lower sums before `middle`. */
  private split(low: number, high: number, middle: number, place: number): void {
    const { width, sums, masks } = this;
    while (low < high) {
      const pivot = sums[masks[middle] * width + place];
      let left = low;
      let right = high;
      while (left <= right) {
        while (sums[masks[left] * width + place] < pivot) left++;
        while (sums[masks[right] * width + place] > pivot) right--;
        if (left > right) break;
        const mask = masks[left];
        masks[left++] = masks[right];
        masks[right--] = mask;
      }
      if (right < middle) low = left;
      if (middle < left) high = right;
    }
  }
}
