import type { Algebra, Guard } from '../../algebra/algebra';
import type { Literal } from '../../algebra/bdd/boolean';
import type { Placed, TrackNames } from '../automata/dfa';
import type { Picture } from '../automata/picture';
import type { GuardedAutomaton } from '../automata/to-nfa';
import type { Connective, Truth, Valued } from '../automata/truth';
import type { AtomTable } from './atom-table';

/** Tracks that `bits` leaves out may have either bit. */
export interface Letter {
  bits: Literal[];
  /** What the letter of an `alphabet` may be. */
  symbol?: Guard;
}

/** The algebra of a result, with the way into it from tracks and from the predicates of an `alphabet`. */
export interface OutputAlgebra {
  algebra: Algebra;
  /** All its letters. */
  universe: Guard;
  track(track: number): Guard;
  symbol(guard: Guard): Guard;
}

/** A representation of complete deterministic automata. `names` are those of all the tracks in question. */
export interface Backend<Automaton extends Valued> {
  atom(table: AtomTable, names: TrackNames): Automaton;
  product(
    left: Placed<Automaton>,
    right: Placed<Automaton>,
    connective: Connective,
    names: TrackNames,
  ): Automaton;
  /** Removes the track, so that the later ones move down by one. */
  project(automaton: Automaton, track: number, names: TrackNames): Automaton;
  minimize(automaton: Automaton, names: TrackNames): Automaton;
  /** The targets of whole letters. */
  successors(automaton: Automaton, state: number): number[];
  /** The targets of the letters that are 0 on every track but `track`. */
  paddingSuccessors(automaton: Automaton, track: number, trackCount: number): (state: number) => number[];
  /** What a product with it costs, roughly. */
  weight(automaton: Automaton): number;
  shortestWord(
    automaton: Automaton,
    value: Truth,
    mayBeEmpty: boolean,
  ): { word: Letter[]; states: number[] } | undefined;
  /** Searches a product without building it, where the representation can. */
  shortestCommonWord?(
    automata: Placed<Automaton>[],
    mayBeEmpty: boolean,
  ): { word?: Letter[]; tupleCount: number };
  /** The edges of each state that whole letters reach. */
  guardedEdges(placed: Placed<Automaton>, output: OutputAlgebra): GuardedAutomaton;
  picture(automaton: Automaton, names: TrackNames): Picture;
}
