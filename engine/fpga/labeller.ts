import { popCount } from '../core/bits';
import type { Run } from '../core/run';
import type { Nfa, State } from '../word/nfa';
import { END_MARK } from './bytes';
import { LazyDfa } from './lazy-dfa';
import { SET_BITS, SET_MASK } from './move-cache';
import type { Payload } from './traffic';

/** For each item, the payloads of a batch that reached it, as bits; and a list of the items that have some. */
class Visits {
  readonly payloads: Int32Array;
  readonly items: Int32Array;
  count = 0;

  constructor(itemCount: number) {
    this.payloads = new Int32Array(itemCount);
    this.items = new Int32Array(itemCount + 1);
  }
}

/** Adds to a `Visits`, and returns its new count. Whether an item is new cannot be predicted, so there is no branch. */
function visit(payloads: Int32Array, items: Int32Array, count: number, item: number, bits: number): number {
  const before = payloads[item];
  payloads[item] = before | bits;
  items[count] = item;
  return (count + (Math.clz32(before) >> 5)) | 0;
}

/**
 * Counts for each state the payloads on which it is ever active. A payload only marks the sets of the lazy DFA that it
 * passes, with a bit of its own. The members of a set are then walked once for a whole batch of 32 payloads.
 */
export class Labeller {
  /** Up to date after `settle`. */
  readonly labels: Float64Array;
  private readonly dfa: LazyDfa;
  private readonly sets: Visits;
  private readonly states: Visits;
  /** That of the next payload. */
  private bit = 1;

  constructor(nfa: Nfa, run: Run, cachedSets?: number) {
    this.dfa = new LazyDfa(nfa, run, cachedSets);
    this.dfa.beforeForgetting = (): void => this.passToStates();
    this.labels = new Float64Array(nfa.stateCount);
    this.sets = new Visits(this.dfa.capacity);
    this.states = new Visits(nfa.stateCount);
  }

  add({ bytes, start, end }: Payload): void {
    const { dfa, sets } = this;
    const { payloads, items } = sets;
    if (this.bit === 0) this.settle();
    const { bit } = this;
    let set = dfa.begin(end - start);
    for (let at = start; ; at++) {
      // The moves that are cached, with `MoveCache.get` written out so that all stays in registers.
      const { entries, offsetOf } = dfa.moves;
      const mask = entries.length - 1;
      let count = visit(payloads, items, sets.count, set, bit);
      for (; at < end; at++) {
        const entry = entries[(set + offsetOf[bytes[at]]) & mask];
        if (entry >>> SET_BITS !== set) break;
        set = entry & SET_MASK;
        count = visit(payloads, items, count, set, bit);
      }
      sets.count = count;
      if (at > end || dfa.isEmpty(set)) break;
      set = dfa.next(set, at < end ? bytes[at] : END_MARK);
    }
    this.bit = bit << 1;
  }

  /** The states that the payloads since the last `settle` made active, ascending. */
  activeStates(): State[] {
    this.passToStates();
    return [...this.states.items.slice(0, this.states.count).sort()];
  }

  /** Ends the batch. */
  settle(): void {
    this.passToStates();
    const { labels } = this;
    const { payloads, items, count } = this.states;
    for (let index = 0; index < count; index++) {
      const state = items[index];
      labels[state] += popCount(payloads[state]);
      payloads[state] = 0;
    }
    this.states.count = 0;
    this.bit = 1;
  }

  private passToStates(): void {
    const { dfa, sets, states } = this;
    const { payloads, items } = states;
    let { count } = states;
    for (let index = 0; index < sets.count; index++) {
      const set = sets.items[index];
      const bits = sets.payloads[set];
      sets.payloads[set] = 0;
      const members = dfa.arenaOf(set);
      for (let at = dfa.startOf(set), end = dfa.endOf(set); at < end; at++)
        count = visit(payloads, items, count, members[at], bits);
    }
    states.count = count;
    sets.count = 0;
  }
}
