/** Sums are worth listing up to about here. A larger total has ways enough to be made exactly. */
export const MOST_STEPS = 2 ** 20;
const UNREACHED = -1;
/** A word of 32 bits that are all set. */
const FULL = -1;

/** The totals, up to a limit, that subsets of some whole amounts have, for each length of the list's beginning. */
export class SubsetSums {
  private readonly amounts: number[];
  /** For each total, how many of the first amounts it takes to make it. */
  private readonly needed: Int32Array;

  constructor(amounts: number[], most: number) {
    const reached = new Int32Array((most >> 5) + 1);
    this.amounts = amounts;
    this.needed = new Int32Array(32 * reached.length).fill(UNREACHED);
    [reached[0], this.needed[0]] = [1, 0];
    // The high totals are soon all made, and the words that are full need no more work.
    let top = reached.length - 1;
    amounts.forEach((amount, at) => {
      if (amount === 0 || amount > most) return;
      const [words, bits] = [amount >> 5, amount & 31];
      while (top > 0 && reached[top] === FULL) top--;
      for (let word = top; word >= words; word--) {
        const carried = bits > 0 && word > words ? reached[word - words - 1] >>> (32 - bits) : 0;
        let fresh = ((reached[word - words] << bits) | carried) & ~reached[word];
        reached[word] |= fresh;
        for (; fresh !== 0; fresh &= fresh - 1) this.needed[32 * word + 31 - Math.clz32(fresh & -fresh)] = at + 1;
      }
    });
    this.needed = this.needed.subarray(0, most + 1);
  }

  /** The least total from `least` up that the first `count` amounts can make. If none is up to `most`, it gives a number past that or past the limit. */
  leastFrom(least: number, most: number, count: number): number {
    const { needed } = this;
    let total = least;
    while (total <= most && total < needed.length && (needed[total] === UNREACHED || needed[total] > count)) total++;
    return total;
  }

  /** The places of the amounts that make a total. There are none if it cannot be made. */
  placesOf(total: number): number[] {
    const places: number[] = [];
    for (let left = total; this.needed[left] > 0; left -= this.amounts[places[places.length - 1]])
      places.push(this.needed[left] - 1);
    return places;
  }
}
