/** Keeps the items with the highest keys, highest first, without allocating. */
export class Shortlist {
  readonly items: Int32Array;
  readonly keys: Float64Array;
  length = 0;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.keys = new Float64Array(capacity);
  }

  offer(item: number, key: number): void {
    const { items, keys } = this;
    if (this.length < items.length) this.length++;
    else if (key <= keys[this.length - 1]) return;
    let at = this.length - 1;
    for (; at > 0 && keys[at - 1] < key; at--) {
      items[at] = items[at - 1];
      keys[at] = keys[at - 1];
    }
    items[at] = item;
    keys[at] = key;
  }
}
