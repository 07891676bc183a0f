import { type Algebra, ANY_LETTER, type Guard, NO_LETTER } from '../algebra/algebra';
import { BitAlgebra } from '../algebra/bit-vectors';
import { LetterAlgebra } from '../algebra/letters';
import { unsupportedError } from '../core/errors';

/** What the inputs of an automaton's formulas mean. */
export interface AfaAlphabet {
  readonly algebra: Algebra;
  /** Bit variables are free, and every assignment is a letter. Otherwise exactly one atom holds at a time. */
  readonly isBits: boolean;
  /** The letters on which each input holds. An explicit atom is one letter, or a class where it comes from a regex. */
  readonly atoms: readonly Guard[];
  readonly names: readonly string[];
  readonly letters: Guard;
}

export function bitAlphabet(names: readonly string[], algebra = new BitAlgebra(names)): AfaAlphabet {
  return {
    algebra,
    isBits: true,
    atoms: names.map((name) => algebra.variable(name)),
    names,
    letters: ANY_LETTER,
  };
}

export function explicitAlphabet(names: readonly string[]): AfaAlphabet {
  const algebra = new LetterAlgebra(true);
  return {
    ...alphabetOfCells(
      algebra,
      names.map((name) => algebra.symbol(name)),
    ),
    names,
  };
}

/** The cells must not overlap. */
export function alphabetOfCells(algebra: Algebra, cells: readonly Guard[]): AfaAlphabet {
  const letters = cells.reduce((all, cell) => algebra.or(all, cell), NO_LETTER);
  return {
    algebra,
    isBits: false,
    atoms: cells,
    names: cells.map((cell) => algebra.describe(cell)),
    letters,
  };
}

/** The name, with primes until it is not among the `taken` ones. It is taken from then on. */
export function freshName(name: string, taken: Set<string>): string {
  let fresh = name;
  while (taken.has(fresh)) fresh += "'";
  taken.add(fresh);
  return fresh;
}

/** The alphabet with one more letter, or one more variable, as its last atom. */
export function withExtraAtom({ algebra, isBits, atoms, names }: AfaAlphabet, name: string): AfaAlphabet {
  if (isBits) return bitAlphabet([...names, freshName(`a${name}`, new Set(names))]);
  if (!(algebra instanceof LetterAlgebra))
    throw unsupportedError(`No letter can be added to ${algebra.title}.`);
  const extra = new LetterAlgebra(true);
  const letter = extra.symbol(freshName(name, new Set(algebra.parts(ANY_LETTER).names)));
  const joint = algebra.join(extra);
  return alphabetOfCells(joint.algebra, [...atoms.map(joint.fromLeft), joint.fromRight(letter)]);
}
