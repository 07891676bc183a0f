import type { Guard } from '../../../algebra/algebra';
import type { Bdds } from '../../../algebra/bdd/boolean';
import { type Diagram, FALSE, TRUE } from '../../../algebra/bdd/diagrams';
import type { Step } from '../../../core/trace/step';
import type { TrackNames } from '../../automata/dfa';
import type { Picture } from '../../automata/picture';
import type { Letters } from '../letters';

/** A set of pairs (letter, bits on the tracks). Only these two constants can be recognised by their numbers. */
export type Predicate = number;
export const NEVER: Predicate = FALSE;
export const ALWAYS: Predicate = TRUE;

/** These letters, with those bits. */
export interface Branch {
  letters: Guard;
  bits: Diagram;
}

/** The Cartesian product of an alphabet's algebra with that of bit vectors (D'Antoni and Veanes, section 6). */
export interface ProductAlgebra {
  readonly letters: Letters;
  /** Holds the `bits` of branches. */
  readonly bdds: Bdds;
  /** Steps about the algebra's own work since the list was last emptied, if someone watches. */
  readonly notes: Step[];
  track(track: number): Predicate;
  letter(guard: Guard): Predicate;
  and(left: Predicate, right: Predicate): Predicate;
  or(left: Predicate, right: Predicate): Predicate;
  not(predicate: Predicate): Predicate;
  /** Makes a track free, if one is given, and renames the others in their order. */
  renaming(rename: (track: number) => number, erased?: number): (predicate: Predicate) => Predicate;
  /** The same number for exactly the equivalent predicates. */
  classify(predicates: readonly Predicate[]): readonly number[];
  /** The predicate as a sum of products, none of them empty. */
  branches(predicate: Predicate): Branch[];
  picture(predicate: Predicate, names: TrackNames): Picture;
}

/** An operation keeps no more of its notes than this. */
export const MAX_NOTES = 6;
