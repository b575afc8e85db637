/** Lists in compressed form: list i is `index` and `value` from `start[i]` up to `start[i + 1]`. */
export interface Sparse {
  start: Int32Array;
  index: Int32Array;
  value: Float64Array;
}

export function sparseOf(indices: ArrayLike<number>[], values?: ArrayLike<number>[]): Sparse {
  const start = new Int32Array(indices.length + 1);
  indices.forEach((list, i) => (start[i + 1] = start[i] + list.length));
  const index = new Int32Array(start[indices.length]);
  const value = new Float64Array(index.length);
  indices.forEach((list, i) => index.set(list, start[i]));
  values?.forEach((list, i) => value.set(list, start[i]));
  return { start, index, value };
}

export function transpose(lists: Sparse, count: number): Sparse {
  const start = new Int32Array(count + 1);
  for (const i of lists.index) start[i + 1]++;
  for (let i = 0; i < count; i++) start[i + 1] += start[i];
  const next = start.slice();
  const index = new Int32Array(lists.index.length);
  const value = new Float64Array(index.length);
  for (let list = 0; list + 1 < lists.start.length; list++) {
    for (let at = lists.start[list]; at < lists.start[list + 1]; at++) {
      const to = next[lists.index[at]]++;
      index[to] = list;
      value[to] = lists.value[at];
    }
  }
  return { start, index, value };
}

export function listAt({ start, index }: Sparse, i: number): Int32Array {
  return index.subarray(start[i], start[i + 1]);
}
