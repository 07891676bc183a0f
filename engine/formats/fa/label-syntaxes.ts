// The sorts of letter that a .fa file can declare on its `letters:` line.
import type { Algebra } from '../../algebra/algebra';
import { LetterAlgebra } from '../../algebra/letters';
import { unsupportedError } from '../../core/errors';
import { type LabelSyntax, letterSyntax } from './labels';

export const LETTER_SORTS = ['characters', 'symbols'];

/** `sort` is the first word of the declaration, and `details` the rest of its line. */
export function declaredSyntax(sort: string, details: string): LabelSyntax | undefined {
  if (sort === 'characters' && details === '') return letterSyntax(new LetterAlgebra());
  if (sort === 'symbols' && details === '') return letterSyntax(new LetterAlgebra(true), sort);
  return undefined;
}

export function syntaxOf(algebra: Algebra): LabelSyntax {
  if (algebra instanceof LetterAlgebra) return letterSyntax(algebra, algebra.spaced ? 'symbols' : undefined);
  throw unsupportedError(`An automaton over ${algebra.title} cannot be written as .fa.`);
}
