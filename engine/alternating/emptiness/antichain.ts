import { IntList } from '../../core/int-list';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import { type Case, sizeOf } from '../cases';

export type Extreme = 'largest' | 'smallest';

const NOT_SUBSUMED = -1;

/**
 * Pairwise incomparable cases: of two that are comparable it keeps the largest, or the smallest.
 * Cases of one size can only be equal, which hashing finds, so a query scans other sizes alone.
 */
export class Antichain {
  /** Every case that was ever added. Its id is its number here. */
  private readonly rows = new SequenceTable();
  /** For each case, the one that has replaced it, or NOT_SUBSUMED. */
  private readonly replacements = new IntList();
  /** For each size that occurs, pairs of signature and id. */
  private readonly bySize = new Map<number, IntList>();
  private readonly sign: number;
  size = 0;

  constructor(
    keeps: Extreme,
    private readonly run: Run,
  ) {
    this.sign = keeps === 'largest' ? 1 : -1;
  }

  /** The case, sharing memory with the antichain. */
  get(id: number): Case {
    return this.rows.get(id);
  }

  has(id: number): boolean {
    return this.replacements.data[id] === NOT_SUBSUMED;
  }

  cases(): Case[] {
    const cases: Case[] = [];
    for (let id = 0; id < this.rows.size; id++) if (this.has(id)) cases.push(this.get(id));
    return cases;
  }

  /** The id of a member that equals or subsumes the case, or -1. */
  findSubsuming(set: Case): number {
    let known = this.rows.find(set);
    if (known >= 0) {
      while (!this.has(known)) known = this.replacements.data[known];
      return known;
    }
    const size = sizeOf(set);
    const signature = signatureOf(set);
    const isLargest = this.sign > 0;
    for (const [otherSize, { data, length }] of this.bySize) {
      if (this.sign * (otherSize - size) <= 0) continue;
      this.run.tick(length >> 7);
      // The newest members are the likeliest to be related.
      for (let at = length - 2; at >= 0; at -= 2)
        if (this.isNested(set, signature, data[at + 1], data[at], isLargest)) return data[at + 1];
    }
    return -1;
  }

  /** Adds a case that no member subsumes. `onEvicted` hears of each member that it subsumes. */
  add(set: Case, onEvicted?: (id: number) => void): number {
    const id = this.rows.intern(set);
    const size = sizeOf(set);
    const signature = signatureOf(set);
    const isSmallest = this.sign < 0;
    this.replacements.push(NOT_SUBSUMED);
    for (const [otherSize, bucket] of this.bySize) {
      if (this.sign * (otherSize - size) >= 0) continue;
      const { data } = bucket;
      this.run.tick(bucket.length >> 7);
      for (let at = bucket.length - 2; at >= 0; at -= 2) {
        const other = data[at + 1];
        if (!this.isNested(set, signature, other, data[at], isSmallest)) continue;
        this.replacements.data[other] = id;
        this.size--;
        data[at + 1] = bucket.pop();
        data[at] = bucket.pop();
        onEvicted?.(other);
      }
      if (bucket.length === 0) this.bySize.delete(otherSize);
    }
    const bucket = this.bySize.get(size) ?? new IntList(4);
    bucket.push(signature);
    bucket.push(id);
    this.bySize.set(size, bucket);
    this.size++;
    return id;
  }

  /** Whether `set` lies inside member `id`; unless `isInside`, whether it contains the member. */
  private isNested(
    set: Case,
    signature: number,
    id: number,
    ownSignature: number,
    isInside: boolean,
  ): boolean {
    if ((isInside ? signature & ~ownSignature : ownSignature & ~signature) !== 0) return false;
    const { data } = this.rows.arena;
    const start = id * set.length;
    for (let index = 0; index < set.length; index++) {
      const own = data[start + index];
      if ((isInside ? set[index] & ~own : own & ~set[index]) !== 0) return false;
    }
    return true;
  }
}

/** The words folded into one. A subset's signature is a subset of the signature. */
function signatureOf(set: Case): number {
  let signature = 0;
  for (let index = 0; index < set.length; index++) signature |= set[index];
  return signature;
}
