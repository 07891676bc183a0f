import { Heap } from '../../core/heap';
import type { Run } from '../../core/run';

/** Both ends belong to it. */
export interface Interval {
  low: number;
  high: number;
}

export interface Summand {
  value: number;
  times: number;
}

/** Sorted, and with those that touch joined. */
export function mergeIntervals(intervals: readonly Interval[]): Interval[] {
  const merged: Interval[] = [];
  for (const { low, high } of intervals.toSorted((left, right) => left.low - right.low)) {
    const last = merged.at(-1);
    if (last && low <= last.high + 1) last.high = Math.max(last.high, high);
    else merged.push({ low, high });
  }
  return merged;
}

/** Writes a positive target as a sum of numbers from the merged intervals, if it is one. The thesis leaves this out. */
export function solveSum(intervals: readonly Interval[], target: number, run: Run): Summand[] | undefined {
  const usable = intervals
    .map(({ low, high }) => ({ low: Math.max(low, 1), high: Math.min(high, target) }))
    .filter(({ low, high }) => low <= high);
  if (usable.length === 0) return undefined;
  const summands = fromOneInterval(usable, target) ?? byResidues(usable, target, run);
  return summands?.filter(({ times }) => times > 0).sort((left, right) => left.value - right.value);
}

/** n numbers of one interval give every sum from n × low to n × high. This spares the search where intervals are wide. */
function fromOneInterval(intervals: readonly Interval[], target: number): Summand[] | undefined {
  for (const { low, high } of intervals) {
    const count = Math.ceil(target / high);
    if (count * low > target) continue;
    const value = Math.floor(target / count);
    const larger = target % count;
    return [
      { value, times: count - larger },
      { value: value + 1, times: larger },
    ];
  }
  return undefined;
}

/** Dijkstra's algorithm finds the least sum in each residue class of the smallest number, which then fills the rest. */
function byResidues(intervals: readonly Interval[], target: number, run: Run): Summand[] | undefined {
  const modulus = intervals[0].low;
  const least = new Map([[0, { sum: 0, last: 0 }]]);
  const waiting = new Heap<number>((left, right) => left - right);
  for (
    let sum: number | undefined = 0;
    sum !== undefined && !least.has(target % modulus);
    sum = waiting.pop()
  ) {
    if (least.get(sum % modulus)?.sum !== sum) continue;
    for (const { low, high } of intervals) {
      for (let last = low; last <= Math.min(high, low + modulus - 1, target - sum); last++) {
        run.grow('residue classes', least.size);
        const residue: number = (sum + last) % modulus;
        if (sum + last >= (least.get(residue)?.sum ?? Infinity)) continue;
        least.set(residue, { sum: sum + last, last });
        waiting.push(sum + last);
      }
    }
  }
  if (!least.has(target % modulus)) return undefined;

  const timesOf = new Map<number, number>();
  let rest = target;
  for (let entry = least.get(rest % modulus); entry && entry.sum > 0; entry = least.get(rest % modulus)) {
    timesOf.set(entry.last, (timesOf.get(entry.last) ?? 0) + 1);
    rest -= entry.last;
  }
  return [
    { value: modulus, times: rest / modulus },
    ...Array.from(timesOf, ([value, times]) => ({ value, times })),
  ];
}
