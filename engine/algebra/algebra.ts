import { type NerodeError, unsupportedError } from '../core/errors';
import type { Run } from '../core/run';
import type { GraphView } from '../core/trace/views';

/** A set of letters, interned by its algebra: two guards are the same set exactly when they are the same number. */
export type Guard = number;

export const NO_LETTER: Guard = 0;
export const ANY_LETTER: Guard = 1;

/** The coarsest partition of the letters in which each of some guards is a union of cells. */
export interface Minterms {
  /** The cells inside at least one guard. None is empty. */
  cells: Guard[];
  /** For each guard, the indices of its cells in ascending order. */
  cellsOf: number[][];
}

/** An algebra that holds the guards of two others, with the way in from each. */
export interface Junction {
  algebra: Algebra;
  fromLeft: (guard: Guard) => Guard;
  fromRight: (guard: Guard) => Guard;
}

export interface BooleanSets {
  and(left: Guard, right: Guard): Guard;
  or(left: Guard, right: Guard): Guard;
  not(guard: Guard): Guard;
}

/** An effective Boolean algebra of letters. It only ever gains guards, so automata can share one. */
export interface Algebra extends BooleanSets {
  /** What the letters are, for messages: "characters or symbols", "bit vectors". */
  readonly title: string;
  minterms(guards: readonly Guard[], run: Run): Minterms;
  /** The label of an edge. */
  describe(guard: Guard): string;
  /** Draws guards, where they are decision diagrams. */
  diagram?(title: string, roots: readonly { guard: Guard; label?: string }[]): GraphView;
  /** One letter of a non-empty guard, as a guard. It prefers letters that print well. */
  pick(guard: Guard): Guard;
  /** A word in the syntax of `accepts`, one guard a letter. An unknown symbol is NO_LETTER. */
  readWord(text: string): Guard[];
  /** A word through the given non-empty guards, in the syntax of `accepts`. */
  writeWord(guards: readonly Guard[]): string;
  /** Refuses as `unsupported` where the two sorts of letter cannot be compared. */
  join(other: Algebra): Junction;
}

export function incomparable(left: Algebra, right: Algebra): NerodeError {
  return unsupportedError(
    `One automaton reads ${left.title} and the other ${right.title}; they cannot be compared.`,
  );
}
