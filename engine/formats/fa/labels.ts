// The labels of a .fa file: a, coin, 'a b', "word", [a-z], [^a], ε.
import { type Algebra, type Guard, NO_LETTER } from '../../algebra/algebra';
import {
  ALL_CHARACTERS,
  CODE_POINT_END,
  characterText,
  classText,
  isVisible,
} from '../../algebra/character-text';
import type { LetterAlgebra } from '../../algebra/letters';
import { type Ranges, rangesMembers, rangesSize, subtractRanges, uniteRanges } from '../../algebra/ranges';
import type { Scanner } from '../../core/scanner';

/** How a .fa file spells the guards of one algebra. */
export interface LabelSyntax {
  readonly algebra: Algebra;
  /** What follows `letters:` in the file; absent for the default, characters. */
  readonly declaration?: string;
  /** The letters that the alphabet has even if no edge reads them. */
  readonly impliedLetters: Guard;
  /** Reads one label of a comma-separated list, as the guards that it reads in sequence. */
  read(scanner: Scanner): Guard[];
  /** One or more labels, separated by commas. */
  write(word: readonly Guard[]): string;
}

export const EMPTY_WORD = /(?:ε|ϵ|λ|Λ|eps|epsilon|lambda)(?=[\s,#]|$)/uy;
const BARE_SYMBOL = /[^\s,#"'[]+/uy;
const CLASS = /\[(?:[^\]\\\n]|\\.)*\]/suy;
const QUOTED = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/suy;
const CHARACTER = /\\u\{([\da-f]{1,6})\}|\\x([\da-f]{2})|\\(.)|./gisu;
const ESCAPED: Record<string, string> = { n: '\n', r: '\r', t: '\t' };
const LISTED_CHARACTERS = 4;

interface Character {
  codePoint: number;
  isDash: boolean;
}

function charactersOf(text: string, scanner: Scanner, start: number): Character[] {
  return Array.from(text.matchAll(CHARACTER), ([whole, long, short, escaped]) => {
    const hex = long ?? short;
    const codePoint = hex
      ? Number.parseInt(hex, 16)
      : ((ESCAPED[escaped] ?? escaped ?? whole).codePointAt(0) ?? 0);
    if (codePoint >= CODE_POINT_END)
      scanner.fail(`\`${whole}\` is not a Unicode character.`, start, scanner.tokenEnd);
    return { codePoint, isDash: whole === '-' };
  });
}

/** Reads a text in single or double quotes, if one starts here. */
export function readQuoted(scanner: Scanner): string | undefined {
  if (!scanner.sees(/["']/y)) return undefined;
  const start = scanner.offset;
  const token = scanner.match(QUOTED) ?? scanner.fail('This quotation mark is never closed.');
  const characters = charactersOf(token.slice(1, -1), scanner, start);
  return characters.map(({ codePoint }) => String.fromCodePoint(codePoint)).join('');
}

export function quote(text: string, mark = '"'): string {
  return (
    mark +
    Array.from(text, (character) => characterText(character.codePointAt(0) ?? 0, `\\${mark}`)).join('') +
    mark
  );
}

function readClass(scanner: Scanner): Ranges {
  const start = scanner.offset;
  const token =
    scanner.match(CLASS) ?? scanner.fail("This `[` is never closed. Write `'['` for the symbol itself.");
  const isNegated = token[1] === '^';
  const characters = charactersOf(token.slice(isNegated ? 2 : 1, -1), scanner, start);
  let ranges: Ranges = [];
  for (let at = 0; at < characters.length; at++) {
    const first = characters[at].codePoint;
    if (characters[at + 1]?.isDash && at + 2 < characters.length) at += 2;
    const last = characters[at].codePoint;
    if (last < first) scanner.fail('A range in this class runs backwards.', start, scanner.tokenEnd);
    ranges = uniteRanges(ranges, [first, last + 1]);
  }
  return isNegated ? subtractRanges(ALL_CHARACTERS, ranges) : ranges;
}

function symbolText(name: string): string {
  const isBare = /^[^\s,#"'[]+$/u.test(name) && [...name].every(isVisible);
  EMPTY_WORD.lastIndex = 0;
  return isBare && !EMPTY_WORD.test(name) ? name : quote(name, "'");
}

export function letterSyntax(algebra: LetterAlgebra, declaration?: string): LabelSyntax {
  return {
    algebra,
    declaration,
    impliedLetters: NO_LETTER,
    read(scanner) {
      if (scanner.match(EMPTY_WORD)) return [];
      if (scanner.sees('[')) return [algebra.of(readClass(scanner))];
      if (scanner.sees('"'))
        return Array.from(readQuoted(scanner) ?? '', (character) => algebra.symbol(character));
      const name = readQuoted(scanner) ?? scanner.match(BARE_SYMBOL);
      return [algebra.symbol(name ?? scanner.expected('a label such as `a`, `[0-9]` or `ε`'))];
    },
    write(word) {
      if (word.length === 0) return 'ε';
      if (word.length > 1)
        return quote(word.map((guard) => algebra.nameOf(algebra.ranges(guard)[0])).join(''));
      if (word[0] === NO_LETTER) return '[]';
      const { characters, names } = algebra.parts(word[0]);
      const listed =
        rangesSize(characters) <= LISTED_CHARACTERS
          ? rangesMembers(characters).map((letter) => symbolText(algebra.nameOf(letter)))
          : [classText(characters)];
      return [...listed, ...names.map(symbolText)].join(', ');
    },
  };
}
