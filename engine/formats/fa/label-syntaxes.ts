// The sorts of letter that a .fa file can declare on its `letters:` line.
import { type Algebra, ANY_LETTER } from '../../algebra/algebra';
import { BitAlgebra } from '../../algebra/bit-vectors';
import { FieldAlgebra } from '../../algebra/fields/field-algebra';
import { type FormulaAlgebra, nameText, readGuard, readName } from '../../algebra/formulas';
import { GuardedAlgebra } from '../../algebra/guarded-letters';
import { LetterAlgebra } from '../../algebra/letters';
import { unsupportedError } from '../../core/errors';
import { Scanner } from '../../core/scanner';
import { EMPTY_WORD, type LabelSyntax, letterSyntax } from './labels';

export const LETTER_SORTS = ['`characters`', '`symbols`', '`bits a b …`', '`integers x y …`', '`guarded`'];

function formulaSyntax(algebra: FormulaAlgebra, sort: string, names: readonly string[]): LabelSyntax {
  return {
    algebra,
    declaration: [sort, ...names.map(nameText)].join(' '),
    impliedLetters: ANY_LETTER,
    read: (scanner) => (scanner.match(EMPTY_WORD) ? [] : [readGuard(scanner, algebra)]),
    write: (word) => (word.length === 0 ? 'ε' : algebra.writeGuard(word[0])),
  };
}

/** Undefined unless the text is a list of different names. */
function namesIn(text: string): string[] | undefined {
  if (text.replace(/"(?:[^"\\]|\\.)*"/g, '').includes('"')) return undefined;
  const scanner = new Scanner(text, /[\s,]*/y);
  const names: string[] = [];
  for (let name = readName(scanner); name !== undefined; name = readName(scanner)) names.push(name);
  return scanner.atEnd && new Set(names).size === names.length ? names : undefined;
}

/** `sort` is the first word of the declaration, and `details` the rest of its line. */
export function declaredSyntax(sort: string, details: string): LabelSyntax | undefined {
  if (sort === 'characters' && details === '') return letterSyntax(new LetterAlgebra());
  if (sort === 'symbols' && details === '') return letterSyntax(new LetterAlgebra(true), sort);
  if (sort === 'guarded' && details === '') return syntaxOf(new GuardedAlgebra());
  const names = namesIn(details);
  if (names && sort === 'bits') return syntaxOf(new BitAlgebra(names, names.length > 0));
  if (names && sort === 'integers') return syntaxOf(new FieldAlgebra(names.length > 0 ? names : undefined));
  return undefined;
}

export function syntaxOf(algebra: Algebra): LabelSyntax {
  if (algebra instanceof LetterAlgebra) return letterSyntax(algebra, algebra.spaced ? 'symbols' : undefined);
  if (algebra instanceof BitAlgebra) return formulaSyntax(algebra, 'bits', algebra.variables);
  if (algebra instanceof FieldAlgebra) return formulaSyntax(algebra, 'integers', algebra.names);
  if (algebra instanceof GuardedAlgebra) return formulaSyntax(algebra, 'guarded', []);
  throw unsupportedError(`An automaton over ${algebra.title} cannot be written as .fa.`);
}
