import { ANY_LETTER, type BooleanSets, type Guard, NO_LETTER } from '../algebra/algebra';
import type { Run } from '../core/run';
import { type Afa, isGuardIn } from './afa';
import { type Aig, isNegated, type Literal, nodeOf } from './aig/aig';
import { Fold } from './aig/fold';

/** A set of letters, interned by the `LetterSets` that made it. NO_LETTER is the empty one in each. */
export type Letters = number;

/** The sets of letters that an automaton's guards stand for. */
export interface LetterSets extends BooleanSets {
  readonly all: Letters;
  /** The letters on which a guard of the automaton holds. */
  lettersOf(guard: Literal): Letters;
  /** The same set in the alphabet's own algebra. */
  toGuard(letters: Letters): Guard;
}

/** The guards that δ is made of, as large as can be and without their signs. */
export function guardsOf({ aig, delta }: Pick<Afa, 'aig' | 'delta'>): Literal[] {
  const isGuard = isGuardIn(aig);
  return aig
    .cone(delta, isGuard)
    .map((node) => 2 * node)
    .filter((literal) => nodeOf(literal) > 0 && isGuard(literal));
}

/** Evaluates guards, from the sets that some positive literals are `known` to stand for. */
export function guardEvaluator(
  aig: Aig,
  sets: BooleanSets,
  all: Letters,
  known: (literal: Literal) => Letters | undefined,
  run: Run,
): (guard: Literal) => Letters {
  return new Fold<Letters>(aig, run, {
    stopsAt: (literal) => known(literal & ~1) !== undefined,
    leaf(literal) {
      const letters = known(literal & ~1) ?? NO_LETTER;
      return isNegated(literal) ? sets.and(all, sets.not(letters)) : letters;
    },
    // From the last variable upwards, a decision diagram grows by one node an operand.
    gate: (isOr, operands) =>
      operands.reduceRight((left, right) => (isOr ? sets.or(left, right) : sets.and(left, right))),
  }).of;
}

/** Sets as guards of the alphabet's algebra: decision diagrams for bit vectors, and intervals for explicit letters. */
export function symbolicSets({ aig, alphabet }: Pick<Afa, 'aig' | 'alphabet'>, run: Run): LetterSets {
  const { algebra, atoms, letters } = alphabet;
  return {
    all: letters,
    and: (left, right) => algebra.and(left, right),
    or: (left, right) => algebra.or(left, right),
    not: (guard) => algebra.not(guard),
    lettersOf: guardEvaluator(aig, algebra, letters, (literal) => atoms[aig.inputOf(literal)], run),
    toGuard: (guard) => guard,
  };
}

/** For formulas that read no letter: there is just one, and the constants are the only guards. */
export const ONE_LETTER: LetterSets = {
  all: ANY_LETTER,
  and: (left, right) => left & right,
  or: (left, right) => left | right,
  not: (letters) => letters ^ ANY_LETTER,
  lettersOf: (constant) => (isNegated(constant) ? ANY_LETTER : NO_LETTER),
  toGuard: (letters) => letters,
};
