// Sets of integers as consecutive intervals, each with the residues that it keeps modulo one common modulus.
import { type Count, INFINITE } from '../counts';

/** Bit r of `residues` keeps the x ≡ r in [from, to). A missing bound is infinite. */
export interface Stretch {
  from?: bigint;
  to?: bigint;
  residues: bigint;
}

/** The stretches ascend and cover all integers. */
export type PeriodicSet = readonly Stretch[];

export function lowBits(count: bigint): bigint {
  return (1n << count) - 1n;
}

export function remainder(value: bigint, modulus: bigint): bigint {
  return ((value % modulus) + modulus) % modulus;
}

/** A pattern of `period` bits, repeated to fill `length` bits. */
export function repeated(pattern: bigint, period: bigint, length: bigint): bigint {
  let filled = pattern;
  for (let width = period; width < length; width *= 2n) filled |= filled << width;
  return filled & lowBits(length);
}

/** Bit i of the result is the bit of residue `start` + i. */
function rotated(residues: bigint, start: bigint, modulus: bigint): bigint {
  const shift = remainder(start, modulus);
  return (residues >> shift) | ((residues & lowBits(shift)) << (modulus - shift));
}

function highestBit(bits: bigint): bigint {
  const digits = bits.toString(16);
  return BigInt(4 * (digits.length - 1) + 31 - Math.clz32(Number.parseInt(digits[0], 16)));
}

/** The least member from `start` on, which must not lie before the stretch. */
export function firstMember({ to, residues }: Stretch, start: bigint, modulus: bigint): bigint | undefined {
  if (residues === 0n) return undefined;
  const ahead = rotated(residues, start, modulus);
  const member = start + highestBit(ahead & -ahead);
  return to === undefined || member < to ? member : undefined;
}

/** The greatest member before `end`, which must not lie past the stretch. */
export function lastMember({ from, residues }: Stretch, end: bigint, modulus: bigint): bigint | undefined {
  if (residues === 0n) return undefined;
  const member = end - modulus + highestBit(rotated(residues, end, modulus));
  return from === undefined || member >= from ? member : undefined;
}

/** The residues that occur in a stretch: all, unless it is shorter than the modulus. */
export function occurring({ from, to }: Stretch, modulus: bigint): bigint {
  if (from === undefined || to === undefined || to - from >= modulus) return lowBits(modulus);
  return rotated(lowBits(to - from), -from, modulus);
}

function bitCount(bits: bigint): bigint {
  return BigInt(bits.toString(2).replaceAll('0', '').length);
}

export function memberCount({ from, to, residues }: Stretch, modulus: bigint): Count {
  if (residues === 0n) return 0n;
  if (from === undefined || to === undefined) return INFINITE;
  const rest = rotated(residues, from, modulus) & lowBits((to - from) % modulus);
  return ((to - from) / modulus) * bitCount(residues) + bitCount(rest);
}

/** The member of a finite stretch that has `index` smaller ones. */
export function memberAt({ from = 0n, residues }: Stretch, index: bigint, modulus: bigint): bigint {
  const perPeriod = bitCount(residues);
  const digits = rotated(residues, from, modulus).toString(2);
  let place = digits.lastIndexOf('1');
  for (let left = Number(index % perPeriod); left > 0; left--) place = digits.lastIndexOf('1', place - 1);
  return from + (index / perPeriod) * modulus + BigInt(digits.length - 1 - place);
}

/** Applies a bitwise operation, and joins neighbours that one pattern can serve. */
export function combine(
  left: PeriodicSet,
  right: PeriodicSet,
  operation: (left: bigint, right: bigint) => bigint,
  modulus: bigint,
): PeriodicSet {
  const result: Stretch[] = [];
  for (let leftAt = 0, rightAt = 0; leftAt < left.length; ) {
    const [leftEnd, rightEnd] = [left[leftAt].to, right[rightAt].to];
    const to = leftEnd === undefined || (rightEnd !== undefined && rightEnd < leftEnd) ? rightEnd : leftEnd;
    const last = result.at(-1);
    const next = { from: last?.to, to, residues: operation(left[leftAt].residues, right[rightAt].residues) };
    const difference = next.residues ^ (last?.residues ?? 0n);
    if (last && (difference & occurring(next, modulus)) === 0n) last.to = to;
    else if (last && (difference & occurring(last, modulus)) === 0n)
      Object.assign(last, { to, residues: next.residues });
    else result.push(next);
    if (leftEnd === to) leftAt++;
    if (rightEnd === to) rightAt++;
  }
  return result;
}

function later(bound: bigint | undefined, start: bigint): bigint {
  return bound !== undefined && bound > start ? bound : start;
}

/**
 * The same text for equal sets, however they are cut. From the far left, it follows a pattern to the first integer
 * that breaks it, and takes the next pattern from the `modulus` integers that start there.
 */
export function keyOf(set: PeriodicSet, modulus: bigint): string {
  let pattern = set[0].residues;
  const parts = [pattern.toString(32)];
  let position = set[0].to ?? 0n;
  for (let at = 1; at < set.length; ) {
    position = later(set[at].from, position);
    const exception = firstMember({ ...set[at], residues: set[at].residues ^ pattern }, position, modulus);
    if (exception === undefined) {
      at++;
      continue;
    }
    position = exception + modulus;
    pattern = 0n;
    for (let next = at; next < set.length && later(set[next].from, exception) < position; next++) {
      const { from, to = position, residues } = set[next];
      const part = { from: later(from, exception), to: to < position ? to : position, residues };
      pattern |= residues & occurring(part, modulus);
    }
    parts.push(exception.toString(32), pattern.toString(32));
  }
  return parts.join(' ');
}
