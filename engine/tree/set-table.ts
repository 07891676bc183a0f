import { lowestBit, popCount } from '../core/bits';
import { IntList, sortRange } from '../core/int-list';
import { SequenceTable } from '../core/sequence-table';

export const EMPTY_SET = 0;

/**
 * Numbers sets of integers, so that equal sets are equal numbers. A set is stored as (index, word) pairs, one for each
 * non-zero word of its bit set: as fast as a bit set on a thousand states, and as small as a list on a million.
 * Build a set with `add` and `addAll`, then take its number with `finish`.
 */
export class SetTable {
  private readonly table = new SequenceTable();
  private readonly sizes = new IntList();
  /** A set's words folded into one. A subset's signature is a subset. */
  private readonly signatures = new IntList();
  private draft = new Int32Array(64);
  private readonly touched = new IntList();
  private readonly pairs = new IntList();

  constructor() {
    this.finish();
  }

  /** The number of sets so far. */
  get count(): number {
    return this.table.size;
  }

  add(member: number): void {
    this.addWord(member >>> 5, 1 << member);
  }

  addAll(set: number): void {
    const { data } = this.table.arena;
    for (let at = this.table.start(set), end = this.table.end(set); at < end; at += 2)
      this.addWord(data[at], data[at + 1]);
  }

  finish(): number {
    const { touched, pairs, draft } = this;
    sortRange(touched.data, 0, touched.length);
    pairs.length = 0;
    for (let at = 0; at < touched.length; at++) {
      const index = touched.data[at];
      pairs.push(index);
      pairs.push(draft[index]);
      draft[index] = 0;
    }
    touched.length = 0;
    return this.internPairs();
  }

  of(members: Iterable<number>): number {
    for (const member of members) this.add(member);
    return this.finish();
  }

  union(left: number, right: number): number {
    this.addAll(left);
    this.addAll(right);
    return this.finish();
  }

  intersection(left: number, right: number): number {
    this.intersectIntoPairs(left, right);
    return this.internPairs();
  }

  /** The common members, which stay valid until `list` is used again. */
  listIntersection(left: number, right: number, list: IntList): IntList {
    this.intersectIntoPairs(left, right);
    return listMembers(this.pairs.data, 0, this.pairs.length, list);
  }

  list(set: number, list: IntList): IntList {
    return listMembers(this.table.arena.data, this.table.start(set), this.table.end(set), list);
  }

  /** In ascending order. */
  members(set: number): Int32Array {
    return this.list(set, new IntList(this.size(set))).view();
  }

  size(set: number): number {
    return this.sizes.data[set];
  }

  has(set: number, member: number): boolean {
    const { data } = this.table.arena;
    const index = member >>> 5;
    for (let low = this.table.start(set) >>> 1, high = this.table.end(set) >>> 1; low < high; ) {
      const middle = (low + high) >>> 1;
      if (data[2 * middle] === index) return (data[2 * middle + 1] & (1 << member)) !== 0;
      if (data[2 * middle] < index) low = middle + 1;
      else high = middle;
    }
    return false;
  }

  isSubset(small: number, large: number): boolean {
    if (small === large) return true;
    const signatures = this.signatures.data;
    if ((signatures[small] & ~signatures[large]) !== 0 || this.size(small) >= this.size(large)) return false;
    const { data } = this.table.arena;
    const largeEnd = this.table.end(large);
    let other = this.table.start(large);
    for (let at = this.table.start(small), end = this.table.end(small); at < end; at += 2, other += 2) {
      while (other < largeEnd && data[other] < data[at]) other += 2;
      if (other === largeEnd || data[other] !== data[at] || (data[at + 1] & ~data[other + 1]) !== 0)
        return false;
    }
    return true;
  }

  intersects(left: number, right: number): boolean {
    if ((this.signatures.data[left] & this.signatures.data[right]) === 0) return false;
    const { data } = this.table.arena;
    const rightEnd = this.table.end(right);
    let other = this.table.start(right);
    for (let at = this.table.start(left), end = this.table.end(left); at < end; at += 2) {
      while (other < rightEnd && data[other] < data[at]) other += 2;
      if (other === rightEnd) return false;
      if (data[other] === data[at] && (data[at + 1] & data[other + 1]) !== 0) return true;
    }
    return false;
  }

  private addWord(index: number, word: number): void {
    if (index >= this.draft.length) {
      const larger = new Int32Array(2 * index);
      larger.set(this.draft);
      this.draft = larger;
    }
    if (this.draft[index] === 0) this.touched.push(index);
    this.draft[index] |= word;
  }

  private intersectIntoPairs(left: number, right: number): void {
    const { pairs } = this;
    const { data } = this.table.arena;
    const rightEnd = this.table.end(right);
    pairs.length = 0;
    let other = this.table.start(right);
    for (let at = this.table.start(left), end = this.table.end(left); at < end; at += 2) {
      while (other < rightEnd && data[other] < data[at]) other += 2;
      if (other === rightEnd) return;
      const word = data[other] === data[at] ? data[at + 1] & data[other + 1] : 0;
      if (word === 0) continue;
      pairs.push(data[at]);
      pairs.push(word);
    }
  }

  private internPairs(): number {
    const { data, length } = this.pairs;
    const set = this.table.intern(data, 0, length);
    if (set < this.sizes.length) return set;
    let size = 0;
    let signature = 0;
    for (let at = 0; at < length; at += 2) {
      size += popCount(data[at + 1]);
      signature |= data[at + 1];
    }
    this.sizes.push(size);
    this.signatures.push(signature);
    return set;
  }
}

function listMembers(pairs: Int32Array, start: number, end: number, list: IntList): IntList {
  list.length = 0;
  for (let at = start; at < end; at += 2) {
    for (let word = pairs[at + 1]; word !== 0; word &= word - 1) list.push(pairs[at] * 32 + lowestBit(word));
  }
  return list;
}
