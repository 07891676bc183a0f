/** Items 0, 1, 2… listed by key: those with key k are `items[start[k], start[k + 1])`. */
export interface Grouping {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** A stable counting sort of the indices of `keys`. To sort by several keys, pass the last result's items as `order`. */
export function groupByKey(keys: ArrayLike<number>, keyCount: number, order?: Int32Array): Grouping {
  const start = new Int32Array(keyCount + 1);
  for (let item = 0; item < keys.length; item++) start[keys[item] + 1]++;
  for (let key = 0; key < keyCount; key++) start[key + 1] += start[key];
  const next = start.slice();
  const items = new Int32Array(keys.length);
  for (let index = 0; index < keys.length; index++) {
    const item = order ? order[index] : index;
    items[next[keys[item]]++] = item;
  }
  return { start, items };
}

export function groupOf({ start, items }: Grouping, key: number): Int32Array {
  return items.subarray(start[key], start[key + 1]);
}
