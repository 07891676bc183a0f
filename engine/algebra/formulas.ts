// Guards as text: atoms joined by `!`, `&` and `|` (tightest first), brackets, `true` and `false`.

import { readConnectives } from '../core/connectives';
import { inOption } from '../core/errors';
import { inAnyScript } from '../core/names';
import { Scanner } from '../core/scanner';
import { type Algebra, ANY_LETTER, type Guard, NO_LETTER } from './algebra';

/** An algebra whose guards are written as formulas. */
export interface FormulaAlgebra extends Algebra {
  readAtom(scanner: Scanner): Guard;
  /** Exact, unlike `describe`: `readGuard` gives the same guard back. */
  writeGuard(guard: Guard): string;
}

const SIGNS = { not: ['!', '¬'], and: ['&&', '&', '∧'], or: ['||', '|', '∨'] };
const NAME = inAnyScript(/[A-Za-z_][\w']*/y);
const TRUE = inAnyScript(/\\?true(?![\w'])/y);
const FALSE = inAnyScript(/\\?false(?![\w'])/y);
const QUOTED = /"(?:[^"\\\n]|\\.)*"/y;
/** These would be taken for a constant or, in a .fa file, for the empty word. */
const RESERVED = /^(?:true|false|ε|ϵ|λ|Λ|eps|epsilon|lambda)$/;

/** Reads the longest formula that starts here. */
export function readGuard(scanner: Scanner, algebra: FormulaAlgebra): Guard {
  return readConnectives(scanner, SIGNS, algebra, () => {
    if (scanner.match(TRUE)) return ANY_LETTER;
    if (scanner.match(FALSE)) return NO_LETTER;
    return scanner.sees('(') ? undefined : algebra.readAtom(scanner);
  });
}

/** A text that is one formula. */
export function parseGuard(text: string, algebra: FormulaAlgebra): Guard {
  const scanner = new Scanner(text, /\s*/y);
  const guard = readGuard(scanner, algebra);
  if (!scanner.atEnd) scanner.expected('`&`, `|` or the end of the guard');
  return guard;
}

/** A text in double quotes, if one starts here. It may hold `\"`, `\\`, `\n` and `\u0023`. */
export function readString(scanner: Scanner): string | undefined {
  if (!scanner.sees('"')) return undefined;
  const token = scanner.match(QUOTED) ?? scanner.fail('This quotation mark is never closed.');
  return token
    .slice(1, -1)
    .replace(/\\u([\da-fA-F]{4})|\\(.)/g, (_, hex: string | undefined, escaped: string) =>
      hex ? String.fromCharCode(Number.parseInt(hex, 16)) : escaped === 'n' ? '\n' : escaped,
    );
}

export function stringText(text: string): string {
  const hex = (character: string): string => character.charCodeAt(0).toString(16).padStart(4, '0');
  const escaped = text
    .replace(/["\\]/g, '\\$&')
    .replace(/[\p{Cc}#\u2028\u2029]/gu, (unsafe) => `\\u${hex(unsafe)}`);
  return `"${escaped}"`;
}

/** A variable or field, bare or quoted, if one starts here. */
export function readName(scanner: Scanner): string | undefined {
  return scanner.match(NAME) ?? readString(scanner);
}

export function nameText(name: string): string {
  NAME.lastIndex = 0;
  return NAME.exec(name)?.[0] === name && !RESERVED.test(name) ? name : stringText(name);
}

/** Reads a word letter by letter. Its errors name no place in a file, since the word is an option. */
export function readLetters(text: string, readLetter: (scanner: Scanner) => Guard): Guard[] {
  const scanner = new Scanner(text, /\s*/y);
  const word: Guard[] = [];
  inOption('word', () => {
    while (!scanner.atEnd) word.push(readLetter(scanner));
  });
  return word;
}
