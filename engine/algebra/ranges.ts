/**
 * A set of integers as sorted boundaries: [a, b, c, d] is a ≤ x < b or c ≤ x < d.
 * No boundary repeats, so equal sets are equal lists.
 */
export type Ranges = ArrayLike<number>;

/** Merges two sets in one pass. `keeps(false, false)` must be false. */
function combine(
  left: Ranges,
  right: Ranges,
  keeps: (inLeft: boolean, inRight: boolean) => boolean,
): number[] {
  const result: number[] = [];
  let leftAt = 0;
  let rightAt = 0;
  while (leftAt < left.length || rightAt < right.length) {
    const leftNext = leftAt < left.length ? left[leftAt] : Infinity;
    const rightNext = rightAt < right.length ? right[rightAt] : Infinity;
    const boundary = Math.min(leftNext, rightNext);
    if (leftNext === boundary) leftAt++;
    if (rightNext === boundary) rightAt++;
    if (keeps(leftAt % 2 === 1, rightAt % 2 === 1) !== (result.length % 2 === 1)) result.push(boundary);
  }
  return result;
}

export function intersectRanges(left: Ranges, right: Ranges): number[] {
  return combine(left, right, (inLeft, inRight) => inLeft && inRight);
}

export function uniteRanges(left: Ranges, right: Ranges): number[] {
  return combine(left, right, (inLeft, inRight) => inLeft || inRight);
}

export function subtractRanges(left: Ranges, right: Ranges): number[] {
  return combine(left, right, (inLeft, inRight) => inLeft && !inRight);
}

export function rangesContain(ranges: Ranges, value: number): boolean {
  let low = 0;
  let high = ranges.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ranges[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}

export function rangesSize(ranges: Ranges): number {
  let size = 0;
  for (let at = 0; at < ranges.length; at += 2) size += ranges[at + 1] - ranges[at];
  return size;
}

export function rangesMembers(ranges: Ranges): number[] {
  const members: number[] = [];
  for (let at = 0; at < ranges.length; at += 2) {
    for (let member = ranges[at]; member < ranges[at + 1]; member++) members.push(member);
  }
  return members;
}

/** Unites by halves, so that many small sets cost n log n. */
export function uniteAllRanges(sets: readonly Ranges[], from = 0, to = sets.length): Ranges {
  if (to - from <= 1) return from < to ? sets[from] : [];
  const middle = (from + to) >>> 1;
  return uniteRanges(uniteAllRanges(sets, from, middle), uniteAllRanges(sets, middle, to));
}
