function mix(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return (x ^ (x >>> 16)) >>> 0;
}

/** An independent seed for each stream of one run. Different streams never share a seed. */
export function deriveSeed(seed: number, stream: number): number {
  return mix(mix(seed + 0x9e3779b9) + Math.imul(stream + 1, 0x9e3779b9));
}

/**
 * The sfc32 generator. The search draws from this alone and avoids Math.exp, log and pow, whose last digit may differ
 * between Node versions and processors, so that a seed gives the same run everywhere.
 */
export class Random {
  private readonly words: Int32Array;

  constructor(seed: number) {
    this.words = Int32Array.of(deriveSeed(seed, 0), deriveSeed(seed, 1), deriveSeed(seed, 2), 1);
    for (let warm = 0; warm < 12; warm++) this.next();
  }

  /** Uniform in [0, 1). */
  next(): number {
    const { words } = this;
    const drawn = (words[0] + words[1] + words[3]) | 0;
    words[3]++;
    words[0] = words[1] ^ (words[1] >>> 9);
    words[1] = words[2] + (words[2] << 3);
    words[2] = ((words[2] << 21) | (words[2] >>> 11)) + drawn;
    return (drawn >>> 0) / 4_294_967_296;
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  /** Bell-shaped, with mean 0 and deviation 1. */
  bell(): number {
    return 2 * (this.next() + this.next() + this.next() - 1.5);
  }
}
