import { lowestBit, popCount } from '../core/bits';
import type { IntList } from '../core/int-list';

/** A shrinking bit set that stores only the words from its first member to its last. */
export class NodeSet {
  private constructor(
    private readonly words: Int32Array,
    /** The index, in a full bit set, of `words[0]`. */
    private readonly offset: number,
    /** Words outside [first, end) are zero. */
    private first: number,
    private end: number,
    public size: number,
  ) {}

  /** The union of ranges [start, end), of which there is at least one. */
  static ofRanges(ranges: readonly (readonly [number, number])[]): NodeSet {
    const first = ranges.reduce((least, [start]) => Math.min(least, start >>> 5), Infinity);
    const end = ranges.reduce((most, [, stop]) => Math.max(most, (stop + 31) >>> 5), 0);
    const words = new Int32Array(end - first);
    for (const [start, stop] of ranges) {
      for (let node = start; node < stop; node = (node | 31) + 1) {
        const width = Math.min(stop - node, 32 - (node & 31));
        words[(node >>> 5) - first] |= (-1 >>> (32 - width)) << node;
      }
    }
    const size = words.reduce((sum, word) => sum + popCount(word), 0);
    return new NodeSet(words, first, first, end, size);
  }

  get wordCount(): number {
    return this.end - this.first;
  }

  copy(): NodeSet {
    const { first, end, offset } = this;
    return new NodeSet(this.words.slice(first - offset, end - offset), first, first, end, this.size);
  }

  /** Keeps the members whose bit in `mask` is set or, with `inverted`, is clear. Returns whether any was lost. */
  restrict(mask: Int32Array, inverted: boolean): boolean {
    const { words, offset, end } = this;
    const flip = inverted ? 0 : -1;
    let lostCount = 0;
    for (let index = this.first; index < end; index++) {
      const lost = words[index - offset] & (mask[index] ^ flip);
      if (lost === 0) continue;
      words[index - offset] ^= lost;
      lostCount += popCount(lost);
    }
    if (lostCount === 0) return false;
    this.size -= lostCount;
    while (this.first < this.end && words[this.first - offset] === 0) this.first++;
    while (this.first < this.end && words[this.end - 1 - offset] === 0) this.end--;
    return true;
  }

  /** Fills `list` with the members, in ascending order, leaving out those of `except`. */
  listInto(list: IntList, except?: NodeSet): IntList {
    const { words, offset, end } = this;
    list.length = 0;
    list.reserve(this.size);
    const { data } = list;
    let length = 0;
    for (let index = this.first; index < end; index++) {
      let word = words[index - offset];
      if (except && index >= except.first && index < except.end) word &= ~except.words[index - except.offset];
      for (; word !== 0; word &= word - 1) data[length++] = index * 32 + lowestBit(word);
    }
    list.length = length;
    return list;
  }
}
