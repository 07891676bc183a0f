import type { Guard } from '../../algebra/algebra';
import type { State } from '../afa';
import type { Literal } from '../aig/aig';
import type { Circuit } from '../aig/circuit';
import type { Case } from '../cases';

/** Whatever case accepts a word lies inside one of these sets, and none of them satisfies I. */
export interface Cover {
  kind: 'cover';
  sets: Case[];
}

/**
 * No non-empty word is accepted by all members of one of these cases, and every model of I contains one of them.
 * A member is a group of states, and accepts what any state of the group does.
 */
export interface DeadCases {
  kind: 'dead cases';
  cases: (readonly number[])[];
  groups: State[][];
}

/** These pairs of signals are equal at every tick, by induction over `depth` ticks. One of them is `bad` with 0. */
export interface EqualSignals {
  kind: 'equal signals';
  circuit: Circuit;
  pairs: [Literal, Literal][];
  depth: number;
  /** Pairs of ticks at which the induction takes the latches to differ, as they do on a shortest run. */
  distinctTicks: [number, number][];
}

/** Why a language is empty. */
export type Invariant = Cover | DeadCases | EqualSignals;

/** What a search finds: an accepted word, or why there is none. */
export type Verdict = { word: Guard[]; invariant?: undefined } | { word?: undefined; invariant: Invariant };

export function deadCases(cases: (readonly State[])[], stateCount: number): DeadCases {
  return { kind: 'dead cases', cases, groups: Array.from({ length: stateCount }, (_, state) => [state]) };
}

export function sizeOfInvariant(invariant: Invariant): number {
  if (invariant.kind === 'cover') return invariant.sets.length;
  return invariant.kind === 'dead cases' ? invariant.cases.length : invariant.pairs.length;
}
