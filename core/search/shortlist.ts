/** Keeps the items with the highest keys, highest first, without allocating. */
export class Shortlist {
  readonly items: Int32Array;
  readonly keys: Float64Array;
  length = 0;
  /** The key that an item must exceed to get in. */
  bar = -Infinity;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.keys = new Float64Array(capacity);
  }

  offer(item: number, key: number): void {
    const { items, keys } = this;
    if (key <= this.bar) return;
    if (this.length < items.length) this.length++;
    let at = this.length - 1;
    for (; at > 0 && keys[at - 1] < key; at--) {
      items[at] = items[at - 1];
      keys[at] = keys[at - 1];
    }
    items[at] = item;
    keys[at] = key;
    if (this.length === items.length) this.bar = keys[this.length - 1];
  }

  clear(): void {
    this.length = 0;
    this.bar = -Infinity;
  }
}

/** Hoare's selection: reorders the items so that those before `middle` have the lower keys, which lie `stride` apart. */
export function partition(items: Int32Array, middle: number, keys: Float64Array, stride: number = 1): void {
  for (let low = 0, high = items.length - 1; low < high;) {
    const pivot = keys[items[middle] * stride];
    let left = low;
    let right = high;
    while (left <= right) {
      while (keys[items[left] * stride] < pivot) left++;
      while (keys[items[right] * stride] > pivot) right--;
      if (left > right) break;
      const item = items[left];
      items[left++] = items[right];
      items[right--] = item;
    }
    if (right < middle) low = left;
    if (middle < left) high = right;
  }
}
