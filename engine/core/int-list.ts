import { limitError } from './errors';
import { LIMITS } from './limits';

/** V8 keeps a typed array of up to 64 bytes in its own heap. A longer one costs a call to the system's allocator. */
const ON_HEAP_INTS = 16;
const MAX_POOLED_INTS = 512;
const SLAB_INTS = 4096;
let slab = new ArrayBuffer(0);
let slabUsed = 0;

/** Zeros. Short arrays are cut from a common buffer, which makes constructions on many small automata much cheaper. */
function newInts(length: number): Int32Array {
  if (length <= ON_HEAP_INTS || length > MAX_POOLED_INTS) return new Int32Array(length);
  if (slabUsed + 4 * length > slab.byteLength) [slab, slabUsed] = [new ArrayBuffer(4 * SLAB_INTS), 0];
  const ints = new Int32Array(slab, slabUsed, length);
  slabUsed += ints.byteLength;
  return ints;
}

/** A growing array of 32-bit integers. Hot loops read `data` directly, but must not keep it across a push. */
export class IntList {
  data: Int32Array;
  length = 0;

  constructor(capacity = 16) {
    this.data = newInts(Math.max(capacity, 1));
  }

  push(value: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = value;
  }

  pop(): number {
    return this.data[--this.length];
  }

  /** Makes room for `extra` more entries. */
  reserve(extra: number): void {
    const needed = this.length + extra;
    if (needed <= this.data.length) return;
    if (needed > LIMITS.integers)
      throw limitError('A table of the computation grew past the limit of 1 GiB.');
    const larger = newInts(Math.min(LIMITS.integers, Math.max(needed, this.data.length * 2)));
    larger.set(this.data);
    this.data = larger;
  }

  /** The entries, sharing memory with the list. */
  view(): Int32Array {
    return this.data.subarray(0, this.length);
  }

  toArray(): Int32Array {
    return this.data.slice(0, this.length);
  }
}

const INSERTION_SORT_BELOW = 24;

/** Sorts `values[start, end)` in place. Most runs are short, and there a call into the native sort costs more than it saves. */
export function sortRange(values: Int32Array, start: number, end: number): void {
  if (end - start >= INSERTION_SORT_BELOW) {
    values.subarray(start, end).sort();
    return;
  }
  for (let next = start + 1; next < end; next++) {
    const value = values[next];
    let hole = next;
    for (; hole > start && values[hole - 1] > value; hole--) values[hole] = values[hole - 1];
    values[hole] = value;
  }
}

export function range(length: number): number[] {
  // `Array.from` takes ten times as long.
  const numbers: number[] = [];
  for (let index = 0; index + 1 <= length; index++) numbers.push(index);
  return numbers;
}
