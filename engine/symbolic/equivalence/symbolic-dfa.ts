import type { Literal } from '../../algebra/bdd/boolean';
import type { Diagram, Diagrams } from '../../algebra/bdd/diagrams';
import type { Change } from '../../core/trace/step';

/** An action, and the bits that matter. Any values of the other variables will do. */
export interface Letter {
  literals: readonly Literal[];
  action: number;
}

/** A DFA that may be built on demand. A letter is an action and one bit for each variable; states count from 0. */
export interface SymbolicDfa {
  readonly store: Diagrams;
  readonly variables: readonly string[];
  readonly actionCount: number;
  /** Equal outputs are equal numbers. */
  output(state: number): number;
  /** An MTBDD whose leaves are the next states. */
  transitions(state: number, action: number): Diagram;
}

/** How steps speak of a SymbolicDfa. */
export interface Presentation {
  name(state: number): string;
  /** The end of "The state …": "accepts", "rejects". */
  outputText(state: number): string;
  letterText(letter: Letter): string;
  /** Where the equivalence stands for another claim: a sentence on why it does, and the claim's own wording. */
  claim?: { reason: string; conclusion: string };
  /** Opens the views that explain the states. */
  opened(): Change[];
  /** Explains the names of states that appear for the first time. */
  introduced?(states: number[]): Change[];
  /** Lights a pair. */
  shown(left: number, right: number): Change[];
}
