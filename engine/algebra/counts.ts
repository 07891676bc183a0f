import type { Guard } from './algebra';

/** A natural number, or INFINITE. */
export type Count = bigint;

export const INFINITE: Count = -1n;

export function plus(left: Count, right: Count): Count {
  return left === INFINITE || right === INFINITE ? INFINITE : left + right;
}

/** Nothing, taken infinitely often, is nothing. */
export function times(left: Count, right: Count): Count {
  const product = left * right;
  return product !== 0n && (left === INFINITE || right === INFINITE) ? INFINITE : product;
}

/** Numbers the letters of each guard. */
export interface LetterCounts {
  size(guard: Guard): Count;
  /** The letter with that number, as a guard. The guard is finite, and larger than `index`. */
  letterAt(guard: Guard, index: bigint): Guard;
}

/** The part that has the member number `index` of them all, and that member's number within it. */
export function locate<Part>(
  parts: readonly Part[],
  sizeOf: (part: Part) => Count,
  index: bigint,
): [part: Part, index: bigint] {
  let left = index;
  for (const part of parts) {
    const size = sizeOf(part);
    if (left < size) return [part, left];
    left -= size;
  }
  throw new Error(`There is no member number ${index}.`);
}
