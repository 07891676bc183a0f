import type { LeftSides } from '../left-sides';
import type { Matches } from '../post';
import type { SetTable } from '../set-table';
import type { Term } from '../term';

/** `tree` takes the left automaton to `state`, and the right one to the states of `set`. */
export interface Pair {
  readonly id: number;
  readonly state: number;
  /** With a simulation, closed downwards: it stands for its maximal states. */
  readonly set: number;
  readonly tree: Term;
  isDropped: boolean;
  readonly offers: Offer[];
}

/** What a pair brings to one place of the rules: the right automaton's sides that its set fits there. */
export interface Offer {
  readonly match: number;
  /** The first use of the pair's state at that place, in `LeftSides`. */
  readonly slot: number;
  pair: Pair;
  /** Whether it has yet to be combined with its siblings. */
  isWaiting: boolean;
}

/**
 * The antichain of pairs: for each left state, the ⊆-minimal sets. Sets that differ often fit the same rules, so each
 * place of a state keeps an antichain of matches too, and only those are combined.
 */
export class Visited {
  /** Comparisons made so far. */
  work = 0;
  private readonly pairs: Pair[][];
  private readonly offers: Offer[][];
  /** The slot of child i of side s is at `slotStart[s] + i`. */
  private readonly slots: Int32Array;
  private readonly slotStart: Int32Array;

  constructor(
    private readonly sides: LeftSides,
    private readonly matches: Matches,
    private readonly sets: SetTable,
  ) {
    const { useStart, usePlace, useSide, placeStart, group, arities } = sides;
    this.pairs = Array.from(useStart, (): Pair[] => []);
    this.offers = new Array<Offer[]>(usePlace.length);
    this.slotStart = new Int32Array(sides.count + 1);
    for (let side = 0; side < sides.count; side++)
      this.slotStart[side + 1] = this.slotStart[side] + arities[group[side]];
    this.slots = new Int32Array(usePlace.length);
    for (let state = 0; state + 1 < useStart.length; state++) {
      for (let use = useStart[state], slot = use; use < useStart[state + 1]; use++) {
        if (usePlace[use] !== usePlace[slot]) slot = use;
        if (slot === use) this.offers[slot] = [];
        this.slots[this.slotStart[useSide[use]] + usePlace[use] - placeStart[group[useSide[use]]]] = slot;
      }
    }
  }

  offersAt(side: number, position: number): readonly Offer[] {
    return this.offers[this.slots[this.slotStart[side] + position]];
  }

  /** A stored pair of this state whose set is inside `set`. */
  findSmaller(state: number, set: number): Pair | undefined {
    const pairs = this.pairs[state];
    this.work += pairs.length;
    for (let at = pairs.length - 1; at >= 0; at--)
      if (this.sets.isSubset(pairs[at].set, set)) return pairs[at];
    return undefined;
  }

  /** Stores a pair that nothing subsumes, and returns the pairs that it replaces. */
  add(pair: Pair): Pair[] {
    const { useStart, usePlace } = this.sides;
    const stored = this.pairs[pair.state];
    const replaced = stored.filter((other) => this.sets.isSubset(pair.set, other.set));
    for (const other of replaced) other.isDropped = true;
    if (replaced.length > 0) this.pairs[pair.state] = stored.filter((other) => !other.isDropped);
    this.pairs[pair.state].push(pair);

    for (let slot = useStart[pair.state]; slot < useStart[pair.state + 1]; slot++) {
      if (this.offers[slot]) this.offer(pair, slot, this.matches.at(pair.set, usePlace[slot]));
    }
    return replaced;
  }

  private offer(pair: Pair, slot: number, match: number): void {
    const { sets } = this.matches;
    const offers = this.offers[slot];
    this.work += offers.length;
    for (const other of offers) {
      if (!sets.isSubset(other.match, match)) continue;
      // A replaced pair is never expanded, so the pair that replaces it takes over an equal offer.
      if (other.pair.isDropped) {
        other.pair = pair;
        pair.offers.push(other);
      }
      return;
    }
    let kept = 0;
    for (const other of offers) {
      if (sets.isSubset(match, other.match)) other.isWaiting = false;
      else offers[kept++] = other;
    }
    offers.length = kept;
    const offer = { match, slot, pair, isWaiting: true };
    offers.push(offer);
    pair.offers.push(offer);
  }
}

/** The pairs that wait: the smallest set first, and among equals the oldest, which keeps trees low. */
export class Next {
  private readonly bySize: { pairs: Pair[]; head: number }[] = [];
  private smallest = 0;

  push(pair: Pair, size: number): void {
    while (this.bySize.length <= size) this.bySize.push({ pairs: [], head: 0 });
    this.bySize[size].pairs.push(pair);
    this.smallest = Math.min(this.smallest, size);
  }

  pop(): Pair | undefined {
    for (; this.smallest < this.bySize.length; this.smallest++) {
      const queue = this.bySize[this.smallest];
      while (queue.head < queue.pairs.length) {
        const pair = queue.pairs[queue.head++];
        if (!pair.isDropped) return pair;
      }
    }
    return undefined;
  }
}
