import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { ask } from '../../operations/testing/ask';
import { languageOf, randomNfa, wordsUpTo } from '../../word/testing/random-nfa';
import { matchesWhole } from '../accepts';
import { parseTextbook } from '../parse/textbook';
import { printRegex } from '../print';
import { hostMatcher, randomPattern, regexOf } from '../testing/random-regex';
import { regexToNfa } from '../to-nfa';
import { eliminateStates } from './state-elimination';

const notation = 'programmer';
const roundTrip = (text: string) =>
  printRegex(eliminateStates(regexToNfa(regexOf(text), new Run()), notation, new Run()), { notation });

test('the host matches with the regex just what the automaton accepts', () => {
  const letters = 'a^/';
  fc.assert(
    fc.property(randomNfa({ letters, classes: true, maxStates: 4 }), (nfa) => {
      const pattern = printRegex(
        traced((run) => eliminateStates(nfa, notation, run)),
        { notation },
      );
      expect(wordsUpTo(4, letters).filter(hostMatcher(pattern))).toEqual(languageOf(nfa, 4, letters));
    }),
    { numRuns: 200 },
  );
});

test('the shortening laws keep the language, on regexes full of repetitions', () => {
  const words = wordsUpTo(5);
  fc.assert(
    fc.property(randomPattern({ atoms: ['a', 'b', 'ab', 'a*', 'a?', ''] }), (pattern) => {
      const language = (text: string) => words.filter((word) => matchesWhole(regexOf(text), word, new Run()));
      expect(language(roundTrip(pattern))).toEqual(language(pattern));
    }),
    { numRuns: 200 },
  );
});

test('textbook notation reads back as the same language', () => {
  fc.assert(
    fc.property(randomNfa({ classes: true }), (nfa) => {
      const text = printRegex(eliminateStates(nfa, 'textbook', new Run()), { notation: 'textbook' });
      const back = regexToNfa({ text, tree: parseTextbook(text), notation: 'textbook' }, new Run());
      expect(languageOf(back)).toEqual(languageOf(nfa));
    }),
    { numRuns: 200 },
  );
});

test.each([
  ['(a|b)*abb', '[ab]*abb'],
  ['ab(ab)*', '(ab)+'],
  ['cat|car|ca', 'ca[rt]?'],
  ['\\d\\d\\d\\d-.', '\\d{4}-.'],
  ['a{0,3000}', 'a{0,3000}'],
  ['a[]', '[^\\s\\S]'],
  ['', '()'],
])('%s comes back as %s', (text, expected) => {
  expect(roundTrip(text)).toBe(expected);
});

test('what no regex can say is refused', async () => {
  const write = (label: string, options = {}) =>
    ask('convert', [['a.fa', `start: p\naccept: p\np -> p: ${label}`]], { out: 'a.re', options });
  expect((await write('coin')).error).toMatchObject({ kind: 'unsupported' });
  expect((await write("'+'", { notation: 'textbook' })).error).toMatchObject({ kind: 'unsupported' });
  expect((await write('a, b', { notation: 'textbook' })).written).toBe('(a+b)*\n');
});
