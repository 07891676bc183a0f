// How classes of characters are written.
import { ALL_CHARACTERS, characterText, classText } from '../algebra/character-text';
import { LetterAlgebra } from '../algebra/letters';
import { type Ranges, subtractRanges } from '../algebra/ranges';
import { shorten } from '../core/prose';

export function lettersKey(letters: Ranges): string {
  return Array.from(letters).join();
}

const SHORTHANDS = new Map([
  [lettersKey(subtractRanges(ALL_CHARACTERS, [10, 11, 13, 14, 0x2028, 0x202a])), '.'],
  [lettersKey([48, 58]), '\\d'],
  [lettersKey([48, 58, 65, 91, 95, 96, 97, 123]), '\\w'],
]);

/** A regex for one character, with no blank in it. */
export function lettersSource(letters: Ranges): string {
  const isSingle = letters.length === 2 && letters[1] === letters[0] + 1;
  const text = isSingle
    ? characterText(letters[0], '\\^$.*+?()[]{}|/')
    : (SHORTHANDS.get(lettersKey(letters)) ?? classText(letters));
  return text.replaceAll(' ', '\\x20');
}

const LONGEST_LABEL = 22;

/** For labels and sentences. */
export function lettersText(letters: Ranges): string {
  const source = lettersSource(letters);
  return source === '[^]' ? 'Σ' : shorten(source.replaceAll('\\x20', '␣'), LONGEST_LABEL);
}

export function letterText(codePoint: number): string {
  return codePoint === 32 ? '␣' : characterText(codePoint);
}

/** One member of a class that is not empty; it prefers those that print well. */
export function pickLetter(letters: Ranges): number {
  if (letters[1] === letters[0] + 1 && letters.length === 2) return letters[0];
  const algebra = new LetterAlgebra();
  return algebra.ranges(algebra.pick(algebra.of(letters)))[0];
}

export function codePointsOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) ?? 0);
}
