import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Letters } from '../letters';
import { PredicateTrie } from './predicate-trie';

test('the atoms of the paper’s Example 2 are 0, 48, 65 and 9', () => {
  const letters = new Letters('char');
  const { algebra } = letters;
  const least = (guard) => algebra.ranges(guard)[0];
  const trie = new PredicateTrie(letters, (guard) => algebra.letter(least(guard)));
  const [digits, words, spaces] = [
    [48, 58],
    [48, 58, 65, 91, 95, 96, 97, 123],
    [9, 14, 32, 33],
  ].map((ranges) => algebra.of(ranges));
  for (const predicate of [digits, words, letters.not(spaces), letters.not(digits)]) trie.search(predicate);
  expect(trie.atoms.map(least)).toEqual([0, 48, 65, 9]);
});

test('the trie keeps one leaf for each set of letters', () => {
  fc.assert(
    fc.property(fc.array(fc.subarray([97, 99, 101, 103])), (sets) => {
      const letters = new Letters('char');
      const trie = new PredicateTrie(letters);
      const guards = sets.map((set) => letters.algebra.of(set.flatMap((letter) => [letter, letter + 1])));
      for (const guard of guards) expect(trie.search(guard).representative).toBe(guard);
      expect(trie.leafCount).toBe(new Set([0, 1, ...guards]).size);
    }),
  );
});
