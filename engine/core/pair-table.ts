import { IntList } from './int-list';

/** Numbers pairs of integers 0, 1, 2… in the order first seen, by open addressing. */
export class PairTable {
  private readonly pairs = new IntList();
  private slots = new Int32Array(32);
  size = 0;

  first(id: number): number {
    return this.pairs.data[2 * id];
  }

  second(id: number): number {
    return this.pairs.data[2 * id + 1];
  }

  /** The pair's id, or -1. */
  find(first: number, second: number): number {
    return this.slots[this.slotOf(first, second)] - 1;
  }

  /** The pair's id. It is new if it equals the `size` from before the call. */
  intern(first: number, second: number): number {
    const slot = this.slotOf(first, second);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    this.pairs.push(first);
    this.pairs.push(second);
    this.slots[slot] = ++this.size;
    if (this.size * 2 > this.slots.length) this.rehash();
    return this.size - 1;
  }

  private slotOf(first: number, second: number): number {
    const { slots } = this;
    const { data } = this.pairs;
    const mask = slots.length - 1;
    const hash = Math.imul(Math.imul(first, 0x85ebca6b) ^ second, 0x9e3779b1);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const id = slots[slot] - 1;
      if (id < 0 || (data[2 * id] === first && data[2 * id + 1] === second)) return slot;
    }
  }

  private rehash(): void {
    this.slots = new Int32Array(this.slots.length * 2);
    for (let id = 0; id < this.size; id++) this.slots[this.slotOf(this.first(id), this.second(id))] = id + 1;
  }
}
