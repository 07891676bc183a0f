/** A set of acceptance marks as a bit mask: a number while it fits 30 bits and a bigint beyond, so `===` compares sets. */
export type Marks = number | bigint;

export const NARROW_BITS = 30;
const FIRST_WIDE = 1n << BigInt(NARROW_BITS);

function narrowed(mask: bigint): Marks {
  return mask < FIRST_WIDE ? Number(mask) : mask;
}

export function singleMark(mark: number): Marks {
  return mark < NARROW_BITS ? 1 << mark : 1n << BigInt(mark);
}

export function allMarks(count: number): Marks {
  return narrowed((1n << BigInt(count)) - 1n);
}

export function joinMarks(left: Marks, right: Marks): Marks {
  return typeof left === 'number' && typeof right === 'number' ? left | right : BigInt(left) | BigInt(right);
}

export function withoutMarks(marks: Marks, removed: Marks): Marks {
  if (typeof marks === 'number' && typeof removed === 'number') return marks & ~removed;
  return narrowed(BigInt(marks) & ~BigInt(removed));
}

/** Renumbers mark i as i + `by`. */
export function shiftMarks(marks: Marks, by: number): Marks {
  if (typeof marks === 'number' && by <= NARROW_BITS && marks < 1 << (NARROW_BITS - by)) return marks << by;
  return narrowed(BigInt(marks) << BigInt(by));
}

export function includesMarks(marks: Marks, part: Marks): boolean {
  return withoutMarks(part, marks) === 0;
}

export function hasMark(marks: Marks, mark: number): boolean {
  return includesMarks(marks, singleMark(mark));
}

export function marksOf(list: Iterable<number>): Marks {
  let marks: Marks = 0;
  for (const mark of list) marks = joinMarks(marks, singleMark(mark));
  return marks;
}

export function listMarks(marks: Marks): number[] {
  return [...marks.toString(2)].reverse().flatMap((bit, mark) => (bit === '1' ? [mark] : []));
}

export function compareMarks(left: Marks, right: Marks): number {
  return left === right ? 0 : left < right ? -1 : 1;
}
