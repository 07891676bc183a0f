import fc from 'fast-check';
import { expect, test } from 'vitest';
import { traced } from '../core/testing/traced';
import { randomNfa } from '../word/testing/random-nfa';
import { mintermsOf } from './minterms';

test('there is one minterm for each way in which a letter lies in the guards', () => {
  fc.assert(
    fc.property(randomNfa({ letters: 'abcdef', classes: true, maxStates: 3 }), (nfa) => {
      const { algebra, guards } = nfa.alphabet;
      const signature = (letters: number) =>
        guards.map((guard) => algebra.and(guard, letters) === letters).join();
      const expected = new Set(algebra.readWord('abcdef').map(signature));
      expect(
        traced((run) => mintermsOf(nfa, run))
          .map(signature)
          .sort(),
      ).toEqual([...expected].sort());
    }),
  );
});
