import { lowestBit, setBit, wordsFor } from '../core/bits';
import { IntList, sortRange } from '../core/int-list';
import { EPSILON, hasEpsilon, type Nfa, type State } from './nfa';

/** A set is sorted through a bitmap if that has at most this many words for each member. */
const WORDS_PER_MEMBER = 6;

/** Gathers one set of states after another, closed under ε-moves, and allocates nothing while it does. */
export class StateCollector {
  /** The set; sorted and closed after `finish`. */
  readonly states = new IntList();
  /** A state is in the set if its stamp is the current one, so starting afresh clears nothing. */
  private readonly stamps: Int32Array;
  private stamp = 1;
  private readonly followsEpsilon: boolean;
  /** All zero between calls. */
  private readonly bitmap: Int32Array;

  constructor(private readonly nfa: Nfa) {
    this.stamps = new Int32Array(nfa.stateCount);
    this.followsEpsilon = hasEpsilon(nfa);
    this.bitmap = new Int32Array(wordsFor(nfa.stateCount));
  }

  clear(): void {
    this.stamp++;
    this.states.length = 0;
  }

  add(state: State): void {
    if (this.stamps[state] === this.stamp) return;
    this.stamps[state] = this.stamp;
    this.states.push(state);
  }

  finish(): void {
    const { states } = this;
    const { edgeStart, label, target } = this.nfa;
    for (let at = 0; this.followsEpsilon && at < states.length; at++) {
      const state = states.data[at];
      for (let edge = edgeStart[state]; edge < edgeStart[state + 1] && label[edge] === EPSILON; edge++) {
        this.add(target[edge]);
      }
    }
    if (states.length > 8 && this.bitmap.length <= WORDS_PER_MEMBER * states.length) this.sortByBitmap();
    else sortRange(states.data, 0, states.length);
  }

  /** The closure of the given states, as a new array. */
  closureOf(states: Iterable<State>): Int32Array {
    this.clear();
    for (const state of states) this.add(state);
    this.finish();
    return this.states.toArray();
  }

  private sortByBitmap(): void {
    const { bitmap } = this;
    const { data, length } = this.states;
    for (let at = 0; at < length; at++) setBit(bitmap, data[at]);
    for (let word = 0, at = 0; at < length; word++) {
      for (let bits = bitmap[word]; bits !== 0; bits &= bits - 1) data[at++] = word * 32 + lowestBit(bits);
      bitmap[word] = 0;
    }
  }
}
