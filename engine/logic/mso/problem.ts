// What the front ends hand to the back ends.
import type { Formula as TemporalFormula } from '../ltl/syntax';
import type { Binder, Formulas } from './formula';
import type { Letters } from './letters';
import type { MintermCode } from './minterm-code';
import type { Program } from './syntax';
import type { Split } from './two-valued';

/** A file: a MONA program, or an LTLf formula with its text. */
export type Specification = Program | { logic: 'ltlf'; formula: TemporalFormula; text: string };

export interface Question extends Split {
  /** Of a `verify`. */
  title?: string;
}

export interface Problem {
  logic: Specification['logic'];
  formulas: Formulas;
  /** The main formula, and then each `verify`. */
  questions: Question[];
  /** The name of every track that is free in a question. */
  trackNames: string[];
  /** The variables that a model gives values to. */
  free: Binder[];
  /** The variable of `allpos` or `lastpos`. Each question's `care` ties it to the end of the word. */
  anchor?: Binder;
  /** The first letter of a word holds the Booleans. It is left out where there are none. */
  hasBooleanLetter: boolean;
  /** No subformula but the questions as a whole can be ⊥. */
  isTwoValued: boolean;
  letters?: Letters;
  /** Where letters were reduced to minterms. Their codes take the first tracks. */
  code?: MintermCode;
}
