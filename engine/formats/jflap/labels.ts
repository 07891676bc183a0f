// What the text on a JFLAP edge means. People write lists and λ there, which JFLAP itself reads letter by letter.
import type { Ranges } from '../../algebra/ranges';
import { shorten } from '../../core/prose';

export type LabelReading = 'intended' | 'literal';

export interface Label {
  /** One edge each; a word is a sequence of sets of characters. */
  words: Ranges[][];
  /** Goes on from "The edge from p to q". */
  warning?: string;
}

export const EMPTY_WORD_SIGN = /^[λΛεϵ]$/;
const RANGE = /^\[([^])-([^])\]$/u;
const COMMA_LIST = /^ *[^, ] *(?:, *[^, ] *)+$/u;
const PATTERN_LIKE = /[^](?:-|\.\.|…|[+|,/])[^]|[^]\*|\[[^]*\]|[λΛεϵ]/u;

function spelled(text: string): Ranges[] {
  return Array.from(text, (character) => {
    const codePoint = character.codePointAt(0) ?? 0;
    return [codePoint, codePoint + 1];
  });
}

export function readLabel(text: string, reading: LabelReading): Label {
  const shown = `\`${shorten(text)}\``;
  const range = RANGE.exec(text);
  if (range) {
    const [first, last] = [range[1], range[2]].map((end) => end.codePointAt(0) ?? 0);
    if (first <= last) return { words: [[[first, last + 1]]] };
    return { words: [], warning: `has the range ${shown}, which runs backwards and matches nothing.` };
  }
  if (reading === 'intended' && EMPTY_WORD_SIGN.test(text)) {
    return { words: [[]], warning: `has ${shown}, taken as the empty word. JFLAP reads it as a letter.` };
  }
  if (reading === 'intended' && COMMA_LIST.test(text)) {
    const symbols = text.replaceAll(' ', '').split(',');
    return {
      words: symbols.map((symbol) => (EMPTY_WORD_SIGN.test(symbol) ? [] : spelled(symbol))),
      warning: `has ${shown}, taken as a list of symbols. JFLAP reads it as one word, commas too.`,
    };
  }
  const word = spelled(text);
  const isSuspect = word.length > 1 && PATTERN_LIKE.test(text) && !COMMA_LIST.test(text);
  if (!isSuspect) return { words: [word] };
  return {
    words: [word],
    warning: `has ${shown}, which looks like a range, a list or a regex. It is read letter by letter, as JFLAP does.`,
  };
}
