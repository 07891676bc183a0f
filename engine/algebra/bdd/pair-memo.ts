import { limitError } from '../../core/errors';
import { formatCount } from '../../core/prose';

/** What `PairMemo.get` gives for an unknown pair. It is neither a node nor a leaf. */
export const UNKNOWN = -0x80000000;

const MAX_SLOTS = 2 ** 25;

/** A map from pairs of integers to integers that forgets nothing. An entry lies in its slot: one memory access a probe. */
export class PairMemo {
  size = 0;
  /** Triples of (first, second, value ^ UNKNOWN), so that fresh memory is empty. */
  private entries: Int32Array;
  private shift: number;

  constructor(capacity = 4) {
    const bits = Math.ceil(Math.log2(Math.min(MAX_SLOTS, 2 * Math.max(capacity, 2))));
    this.entries = new Int32Array(3 << bits);
    this.shift = 32 - bits;
  }

  get(first: number, second: number): number {
    return this.entries[this.placeOf(first, second) + 2] ^ UNKNOWN;
  }

  /** Stores the value of a pair that has none yet, and returns it. */
  add(first: number, second: number, value: number): number {
    if (++this.size * 5 > this.entries.length) this.enlarge();
    this.write(first, second, value ^ UNKNOWN);
    return value;
  }

  private write(first: number, second: number, stored: number): void {
    const at = this.placeOf(first, second);
    const { entries } = this;
    entries[at] = first;
    entries[at + 1] = second;
    entries[at + 2] = stored;
  }

  private placeOf(first: number, second: number): number {
    const { entries } = this;
    const mixed = Math.imul(first, 0x85ebca6b);
    let at = 3 * (Math.imul((mixed ^ (mixed >>> 15)) + second, 0x9e3779b1) >>> this.shift);
    while (entries[at + 2] !== 0 && (entries[at] !== first || entries[at + 1] !== second)) {
      at += 3;
      if (at === entries.length) at = 0;
    }
    return at;
  }

  private enlarge(): void {
    const old = this.entries;
    if (old.length >= 3 * MAX_SLOTS)
      throw limitError(
        `An operation on decision diagrams met more than ${formatCount(this.size - 1)} pairs of nodes.`,
      );
    this.entries = new Int32Array(old.length * 2);
    this.shift--;
    for (let at = 0; at < old.length; at += 3)
      if (old[at + 2] !== 0) this.write(old[at], old[at + 1], old[at + 2]);
  }
}
