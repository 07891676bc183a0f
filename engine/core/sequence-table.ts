import { IntList } from './int-list';

/** Only written, so that the compiler does not drop the reads that warm the cache. */
const readAhead = new Int32Array(1);

/**
 * Numbers integer sequences (subsets, tuples, signatures) 0, 1, 2… in the order first seen.
 * All of them share one arena, and lookup is by open addressing, so nothing is allocated for a sequence.
 */
export class SequenceTable {
  /** Sequence `id` is `arena.data[start(id), end(id))`. */
  readonly arena = new IntList(64);
  private readonly starts = new IntList();
  /** Pairs of (hash, id + 1): a probe reads one cache line and rarely touches the arena in vain. */
  private slots = new Int32Array(64);
  size = 0;

  constructor() {
    this.starts.push(0);
  }

  start(id: number): number {
    return this.starts.data[id];
  }

  end(id: number): number {
    return this.starts.data[id + 1];
  }

  /** The sequence, sharing memory with the table. */
  get(id: number): Int32Array {
    return this.arena.data.subarray(this.start(id), this.end(id));
  }

  /** The id of `values[from, to)`, or -1. */
  find(values: ArrayLike<number>, from = 0, to = values.length): number {
    return this.slots[this.slotOf(hashOf(values, from, to), values, from, to) + 1] - 1;
  }

  /** The id of `values[from, to)`. It is new if it equals the `size` from before the call. */
  intern(values: ArrayLike<number>, from = 0, to = values.length): number {
    const hash = hashOf(values, from, to);
    const slot = this.slotOf(hash, values, from, to);
    if (this.slots[slot + 1] !== 0) return this.slots[slot + 1] - 1;

    const { arena } = this;
    arena.reserve(to - from);
    for (let index = from; index < to; index++) arena.data[arena.length++] = values[index];
    this.starts.push(arena.length);
    this.slots[slot] = hash;
    this.slots[slot + 1] = ++this.size;
    if (this.size * 3 > this.slots.length) this.rehash();
    return this.size - 1;
  }

  /**
   * Interns `count` sequences of one length that lie end to end, and pushes their ids. In a large table a lookup mostly
   * waits for memory, so the slots of all are read first, when those waits can overlap.
   */
  internAll(values: Int32Array, length: number, count: number, ids: IntList): void {
    const { slots } = this;
    const end = count * length;
    let read = 0;
    for (let from = 0; from < end; from += length)
      read |= slots[(hashOf(values, from, from + length) << 1) & (slots.length - 1)];
    readAhead[0] = read;
    for (let from = 0; from < end; from += length) ids.push(this.intern(values, from, from + length));
  }

  private slotOf(hash: number, values: ArrayLike<number>, from: number, to: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const id = slots[slot + 1] - 1;
      if (id < 0 || (slots[slot] === hash && this.equals(id, values, from, to))) return slot;
    }
  }

  private equals(id: number, values: ArrayLike<number>, from: number, to: number): boolean {
    const { data } = this.arena;
    let at = this.start(id);
    if (this.end(id) - at !== to - from) return false;
    for (let index = from; index < to; index++) if (data[at++] !== (values[index] | 0)) return false;
    return true;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}

function hashOf(values: ArrayLike<number>, from: number, to: number): number {
  let hash = to - from;
  for (let index = from; index < to; index++) {
    hash = Math.imul(hash ^ values[index], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}
