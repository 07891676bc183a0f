import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NO_LETTER } from '../algebra/algebra';
import { range } from '../core/int-list';
import { Run } from '../core/run';
import { traced } from '../core/testing/traced';
import { complement } from './complement';
import { missingLetters } from './complete';
import { isDeterministic } from './determinism';
import { determinize } from './determinize';
import { difference } from './difference';
import { hasEpsilon, type Nfa } from './nfa';
import { product } from './product';
import { concat, star, union } from './regular';
import { removeEpsilon, trimmedWithoutEpsilon } from './remove-epsilon';
import { reverse } from './reverse';
import { shortestAccepted } from './shortest';
import { nthFromEnd, padded } from './testing/families';
import { hasAcceptingPath as has, languageOf, randomNfa, wordsUpTo } from './testing/random-nfa';
import { trim } from './trim';

const anyNfa = fc.oneof(randomNfa({ letters: 'abc' }), randomNfa({ letters: 'abc', classes: true }));
const WORDS = wordsUpTo(3, 'abc');

/** Builds with and without a trace, and holds both against the definition. */
function expectLanguage(build: (run: Run) => Nfa, holds: (word: string) => boolean): Nfa {
  const result = build(new Run());
  expect(languageOf(result, 3, 'abc')).toEqual(WORDS.filter(holds));
  expect(traced(build).target).toEqual(result.target);
  return result;
}

const splits = (word: string) => range(word.length + 1).map((at) => [word.slice(0, at), word.slice(at)]);

test('constructions on one automaton give the language that they should', () => {
  fc.assert(
    fc.property(anyNfa, (nfa) => {
      const same = (word: string) => has(nfa, word);
      const inStar = (word: string): boolean =>
        word === '' || splits(word).some(([head, tail]) => head !== '' && same(head) && inStar(tail));
      const dfa = expectLanguage((run) => determinize(nfa, run), same);
      expect(isDeterministic(dfa)).toBe(true);
      expect(determinize(padded(nfa), new Run()).target).toEqual(dfa.target);
      expect(hasEpsilon(expectLanguage((run) => removeEpsilon(nfa, run), same))).toBe(false);
      expect(hasEpsilon(expectLanguage((run) => trimmedWithoutEpsilon(nfa, run), same))).toBe(false);
      expectLanguage(
        (run) => reverse(nfa, run),
        (word) => same([...word].reverse().join('')),
      );
      expectLanguage((run) => star(nfa, run), inStar);
      const others = expectLanguage(
        (run) => complement(nfa, run),
        (word) => !same(word),
      );
      for (const state of range(others.stateCount)) expect(missingLetters(others, state)).toBe(NO_LETTER);
      const trimmed = expectLanguage((run) => trim(nfa, run), same);
      for (const state of range(trimmed.stateCount)) {
        expect(
          traced((run) => shortestAccepted({ ...trimmed, initial: Int32Array.of(state) }, run)),
        ).toBeDefined();
      }
    }),
    { numRuns: 100 },
  );
});

test('constructions on two automata give the language that they should', () => {
  fc.assert(
    fc.property(anyNfa, anyNfa, (left, right) => {
      expectLanguage(
        (run) => product(left, right, run),
        (word) => has(left, word) && has(right, word),
      );
      expectLanguage(
        (run) => union(left, right, run),
        (word) => has(left, word) || has(right, word),
      );
      expectLanguage(
        (run) => difference(left, right, run),
        (word) => has(left, word) && !has(right, word),
      );
      expectLanguage(
        (run) => concat(left, right, run),
        (word) => splits(word).some(([head, tail]) => has(left, head) && has(right, tail)),
      );
    }),
    { numRuns: 100 },
  );
});

test('subsets are named after their states, and their growth is limited', () => {
  const dfa = determinize(nthFromEnd(2), new Run());
  expect(range(dfa.stateCount).map(dfa.name)).toEqual(['{q0}', '{q0,q1}', '{q0,q1,q2}', '{q0,q2}']);
  expect(() => determinize(nthFromEnd(30), new Run({ maxStates: 1000 }))).toThrow(/DFA states grew past/);
});
