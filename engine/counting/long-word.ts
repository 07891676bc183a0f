import type { Ranges } from '../algebra/ranges';
import { shorten } from '../core/prose';
import { lettersSource, pickLetter } from './letters';

/** A word with its repetitions kept, since a witness may have a billion letters. */
export interface LongWord {
  length: number;
  /** A regex that matches this word alone, cut short where it is very long. */
  pattern: string;
  spell(): string;
}

const LONGEST_PATTERN = 2_000;

/** Some letter of the class, `times` times. */
export function letterWord(letters: Ranges, times = 1): LongWord {
  const letter = pickLetter(letters);
  const once = {
    length: 1,
    pattern: lettersSource([letter, letter + 1]),
    spell: () => String.fromCodePoint(letter),
  };
  return repeatWord(once, times);
}

export function joinWords(words: readonly LongWord[]): LongWord {
  const parts = words.filter((word) => word.length > 0);
  const patterns = parts.slice(0, LONGEST_PATTERN + 1).map((part) => part.pattern);
  return {
    length: parts.reduce((sum, part) => sum + part.length, 0),
    pattern: shorten(patterns.join(''), LONGEST_PATTERN),
    spell: () => parts.map((part) => part.spell()).join(''),
  };
}

export function repeatWord(word: LongWord, times: number): LongWord {
  if (times === 1) return word;
  if (times === 0 || word.length === 0) return joinWords([]);
  return {
    length: word.length * times,
    pattern: `${word.length === 1 ? word.pattern : `(${word.pattern})`}{${times}}`,
    spell: () => word.spell().repeat(times),
  };
}
