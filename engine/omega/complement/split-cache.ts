import { hashOfThree } from '../../algebra/bdd/diagrams';
import type { Letter } from '../alphabet';
import type { StateSet } from './state-sets';
import type { Successors } from './successors';

/** An entry is the three keys (set, letter, states placed) and then these three results, padded to half a cache line. */
export const LEFT = 3;
export const RIGHT = 4;
export const PLACED = 5;
const ENTRY_BITS = 3;
const MAX_LENGTH = 2 ** (18 + ENTRY_BITS);

/**
 * The two children of a set in a tuple. This is the innermost loop of the Fribourg construction, so results sit beside
 * their keys and a new entry simply overwrites. Sets in tuples are never empty, so zeros mean no entry.
 */
export class SplitCache {
  entries = new Int32Array(64 << ENTRY_BITS);
  private misses = 0;

  constructor(private readonly successors: Successors) {}

  /** Where the entry begins in `entries`. It holds until the next call. */
  lookUp(set: StateSet, letter: Letter, placed: StateSet): number {
    const { entries } = this;
    const at = (hashOfThree(set, letter, placed) << ENTRY_BITS) & (entries.length - 1);
    if (entries[at] === set && entries[at + 1] === letter && entries[at + 2] === placed) return at;
    return this.compute(set, letter, placed);
  }

  private compute(set: StateSet, letter: Letter, placed: StateSet): number {
    if (++this.misses > this.entries.length >> ENTRY_BITS && this.entries.length < MAX_LENGTH) {
      this.entries = new Int32Array(this.entries.length * 4);
      this.misses = 0;
    }
    const { successors, entries } = this;
    const { sets } = successors;
    const move = successors.move(set, letter);
    const fresh = sets.minus(successors.all(move), placed);
    const accepting = sets.intersection(fresh, successors.marked(move));
    const at = (hashOfThree(set, letter, placed) << ENTRY_BITS) & (entries.length - 1);
    entries[at] = set;
    entries[at + 1] = letter;
    entries[at + 2] = placed;
    entries[at + LEFT] = sets.minus(fresh, accepting);
    entries[at + RIGHT] = accepting;
    entries[at + PLACED] = sets.union(placed, fresh);
    return at;
  }
}
