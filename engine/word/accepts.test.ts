import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../core/run';
import { traced } from '../core/testing/traced';
import { accepts } from './accepts';
import { hasAcceptingPath, randomNfa } from './testing/random-nfa';

test('a word is accepted exactly when it labels an accepting path, traced or not', () => {
  const words = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), maxLength: 5 });
  fc.assert(
    fc.property(randomNfa({ letters: 'abc', classes: true }), words, (nfa, text) => {
      const word = nfa.alphabet.algebra.readWord(text);
      const expected = hasAcceptingPath(nfa, text);
      expect(accepts(nfa, word, new Run())).toBe(expected);
      expect(traced((run) => accepts(nfa, word, run))).toBe(expected);
    }),
    { numRuns: 300 },
  );
});
