import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../core/run';
import { hasEpsilon } from '../word/nfa';
import { hasAcceptingPath, languageOf, wordsUpTo } from '../word/testing/random-nfa';
import { hostMatcher, randomPattern, regexOf } from './testing/random-regex';
import { regexToNfa } from './to-nfa';

const nfaOf = (text: string) => regexToNfa(regexOf(text), new Run());

test('the automaton accepts what the host matches, with anchors and nested lookarounds', () => {
  const words = wordsUpTo(4, 'ab\n');
  fc.assert(
    fc.property(randomPattern({ assertions: true }), fc.constantFrom('', 'm', 's'), (pattern, flags) => {
      const nfa = nfaOf(`/${pattern}/${flags}`);
      expect(languageOf(nfa, 4, 'ab\n')).toEqual(words.filter(hostMatcher(pattern, flags)));
    }),
    { numRuns: 500 },
  );
});

test('a textbook example gets the automaton that a person would draw', () => {
  expect(nfaOf('^(a|b)*abb$').stateCount).toBe(4);
});

test('ε-moves stay where removing them would square the edges', () => {
  const nfa = nfaOf('(a?){3000}b');
  expect(hasEpsilon(nfa)).toBe(true);
  expect(['b', 'aab', 'aa'].map((word) => hasAcceptingPath(nfa, word))).toEqual([true, true, false]);
});

test('absurd sizes are refused before anything is built', () => {
  expect(() => nfaOf('((a{1000}){1000}){1000}')).toThrow(/limit of 3,000,000 states/);
  expect(() => nfaOf(`${'('.repeat(100_000)}a${')'.repeat(100_000)}`)).toThrow(/nested deeper/);
});
