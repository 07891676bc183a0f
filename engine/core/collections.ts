/** Appends to the list under `key`, which it starts if there is none. */
export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Each number once, ascending. */
export function sortedSet(numbers: Iterable<number>): number[] {
  return [...new Set(numbers)].sort((left, right) => left - right);
}

/** The union of two ascending lists. It may be one of the two itself. */
export function mergeSorted(left: readonly number[], right: readonly number[]): readonly number[] {
  if (left.length === 0 || right.length === 0) return left.length === 0 ? right : left;
  const merged: number[] = [];
  let at = 0;
  for (const member of left) {
    while (at < right.length && right[at] < member) merged.push(right[at++]);
    if (at < right.length && right[at] === member) at++;
    merged.push(member);
  }
  while (at < right.length) merged.push(right[at++]);
  return merged;
}
