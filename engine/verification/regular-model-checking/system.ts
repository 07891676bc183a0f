// What the algorithms need to know of words, trees and heaps. `S` is an automaton, and `C` one configuration.
import type { Graph } from '../../core/trace/graph-source';
import type { View } from '../../core/trace/views';
import type { TreeAutomaton } from '../../tree/automaton';
import type { Nfa } from '../../word/nfa';
import type { Languages } from './settings';

export interface Automaton {
  readonly stateCount: number;
}

/** A partition of the states, by what lies within some distance of them. */
export interface Round {
  /** Equal numbers mean one class. */
  readonly classOf: Int32Array;
  /** For two states that this round is the first to part: a clause that says what tells them apart. */
  difference(left: number, right: number): string;
}

/** Results are minimal, deterministic and trimmed, with states q0, q1…; the empty set has none. Nothing here is traced. */
export interface Sets<S extends Automaton, C> {
  /** "length" or "height". */
  readonly measure: string;
  minimal(set: S): S;
  everything(): S;
  union(left: S, right: S): S;
  intersection(left: S, right: S): S;
  difference(left: S, right: S): S;
  meets(left: S, right: S): boolean;
  equal(left: S, right: S): boolean;
  /** The quotient, as it is: nondeterministic, with a state for each class. */
  collapse(set: S, classOf: Int32Array, classCount: number): S;
  /** States with different numbers must never be merged. */
  sorts(set: S): Int32Array;
  /** Visits the pairs of states whose languages meet. For trees they are always those that reach the states. */
  forEachLabel(
    set: S,
    predicate: S,
    isBackward: boolean,
    visit: (state: number, label: number) => void,
  ): void;
  /** The partitions for 0, 1, … up to `bound`, or fewer if they stop changing. */
  rounds(set: S, bound: number, languages: Languages): Round[];
  /** A smallest member of a set that is not empty. */
  member(set: S): C;
  singleton(configuration: C): S;
  text(configuration: C): string;
  graph(set: S): Graph;
}

export interface Rule<S> {
  readonly name: string;
  image(set: S): S;
  preimage(set: S): S;
}

export interface System<S extends Automaton, C> {
  readonly sets: Sets<S, C>;
  readonly initial: S;
  readonly bad: S;
  readonly rules: readonly Rule<S>[];
}

export function inverted<S extends Automaton, C>({ sets, initial, bad, rules }: System<S, C>): System<S, C> {
  const inverses = rules.map(
    (rule): Rule<S> => ({
      name: rule.name,
      image: (set) => rule.preimage(set),
      preimage: (set) => rule.image(set),
    }),
  );
  return { sets, initial: bad, bad: initial, rules: inverses };
}

/** A configuration of a run, with the number of the rule or statement that led to it. The first has none. */
export interface Move<C> {
  readonly configuration: C;
  readonly rule?: number;
}

/** A model, one configuration at a time. It uses none of the constructions on sets. */
export interface Semantics<C> {
  /** What a size counts: "letter", "node" or "cell". */
  readonly unit: string;
  initial(maxSize: number): C[];
  successors(configuration: C, maxSize: number): Move<C>[];
  isInitial(configuration: C): boolean;
  isBad(configuration: C): boolean;
  allows(from: C, move: Move<C>): boolean;
  /** Equal exactly for equal configurations. */
  key(configuration: C): string;
  ruleName(rule: number): string;
  /** A sentence about the move at `index`, and a picture of where it leads. */
  explain(moves: readonly Move<C>[], index: number): { text: string; view: View };
  witness(moves: readonly Move<C>[]): string;
  summary(moves: readonly Move<C>[]): string;
  views(moves: readonly Move<C>[]): View[];
}

export interface Report {
  /** Absent where a plain iteration was told to stop. */
  holds?: boolean;
  summary: string;
  witness?: string;
  /** The invariant, or the set that a stopped iteration has reached. */
  automaton?: Nfa | TreeAutomaton;
  views?: () => View[];
}

/** A search in small steps. A step that runs out of time leaves it as it was, so that it can be resumed. */
export interface Search {
  readonly refinements: number;
  advance(): Report | undefined;
  /** How far it has come, as a clause. */
  progress(): string;
}

export interface Abstraction<S> {
  /** The present precision, as a noun phrase. */
  describe(): string;
  /** A superset of `set`. */
  apply(set: S): S;
  /** Gets finer, because `apply(set)` meets `culprit` and `set` does not. */
  refine(set: S, culprit: S): void;
}
