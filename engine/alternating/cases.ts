import { bitsOf, clearBit, hasBit, popCount, setBit, wordsFor } from '../core/bits';
import { setText } from '../core/prose';
import type { Afa, State } from './afa';
import type { Literal } from './aig/aig';
import { Simulator } from './aig/simulator';

/** A set of states that must all accept the rest of the word, as a bit set. */
export type Case = Int32Array;

export function caseOf({ names }: Afa, states: Iterable<State> = []): Case {
  const set = new Int32Array(wordsFor(names.length));
  for (const state of states) setBit(set, state);
  return set;
}

export function allStatesBut(afa: Afa, states: Iterable<State>): Case {
  const set = caseOf(afa).fill(-1);
  const spareBits = 32 * set.length - afa.names.length;
  if (spareBits > 0) set[set.length - 1] = -1 >>> spareBits;
  for (const state of states) clearBit(set, state);
  return set;
}

export function statesOutside(afa: Afa, set: Case): State[] {
  return bitsOf(allStatesBut(afa, []).map((word, index) => word & ~set[index]));
}

export function isSubset(small: Case, large: Case): boolean {
  for (let index = 0; index < small.length; index++) if ((small[index] & ~large[index]) !== 0) return false;
  return true;
}

export function sizeOf(set: Case): number {
  let size = 0;
  for (let index = 0; index < set.length; index++) size += popCount(set[index]);
  return size;
}

export function without(states: readonly State[], set: Case): State[] {
  return states.filter((state) => !hasBit(set, state));
}

export function statesText({ names }: Afa, states: ArrayLike<State>): string {
  return setText(states, (state) => names[state]);
}

const ALWAYS_LISTED = 4;

/** "{q1,q2}", or "Q∖{q0}" where that is shorter. */
export function caseText(afa: Afa, set: Case): string {
  const size = sizeOf(set);
  if (size <= ALWAYS_LISTED || 2 * size <= afa.names.length) return statesText(afa, bitsOf(set));
  return size === afa.names.length ? 'Q' : `Q∖${statesText(afa, statesOutside(afa, set))}`;
}

/** The test of a formula that reads no letter, such as the initial or the final one. */
export function caseTest({ aig }: Afa, formula: Literal): (set: Case) => boolean {
  const simulator = new Simulator(aig, [formula]);
  return (set) => {
    simulator.setStates(set);
    simulator.evaluate();
    return simulator.get(formula) !== 0;
  };
}
