import type { Span } from '../core/scanner';
import type { Aig, Literal } from './aig/aig';
import type { AfaAlphabet } from './alphabet';

export type State = number;

/**
 * An alternating automaton. Its formulas share one graph, in which state variable q is state q and input i is
 * atom i of the alphabet. No state is negated in `delta` or `initial`, and every state is negated in `final`.
 */
export interface Afa {
  readonly alphabet: AfaAlphabet;
  readonly aig: Aig;
  /** One for each state. They need not be unique. */
  readonly names: readonly string[];
  /** What the rest of the word must satisfy once a state has read a letter. */
  readonly delta: readonly Literal[];
  readonly initial: Literal;
  readonly final: Literal;
  /** Where each state's lines stand, if the automaton comes straight from a file. */
  readonly spans?: readonly Span[][];
}

/** A guard is a subformula that speaks of the letter alone. */
export function isGuardIn(aig: Aig): (literal: Literal) => boolean {
  return (literal) => !aig.readsState(literal);
}

/** The automaton over another alphabet and in another graph, into which `copy` takes each formula. */
export function copiedInto(
  afa: Afa,
  alphabet: AfaAlphabet,
  aig: Aig,
  copy: (formula: Literal) => Literal,
): Afa {
  const { names, delta, initial, final } = afa;
  return { alphabet, aig, names, delta: delta.map(copy), initial: copy(initial), final: copy(final) };
}
