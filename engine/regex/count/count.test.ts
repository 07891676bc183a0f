import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../core/random';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { ask } from '../../operations/testing/ask';
import { languageOf, randomNfa } from '../../word/testing/random-nfa';
import { regexOf } from '../testing/random-regex';
import { regexToNfa } from '../to-nfa';
import { countingDfa, countWords } from './count-words';
import { sampleWord } from './sample';

test('the count is that of brute force, and a sample is one of those words', () => {
  fc.assert(
    fc.property(randomNfa({ letters: 'abc', classes: true }), fc.nat(4), fc.nat(), (nfa, length, seed) => {
      const words = languageOf(nfa, length, 'abc').filter((word) => word.length === length);
      expect(traced((run) => countWords(countingDfa(nfa, run), length, run))).toBe(BigInt(words.length));
      const drawn = traced((run) => sampleWord(nfa, length, new Random(seed), run));
      expect(words.length > 0 ? words : [undefined]).toContain(
        drawn && nfa.alphabet.algebra.writeWord(drawn),
      );
    }),
    { numRuns: 150 },
  );
});

test('words are equally likely, where a fair coin at each state would favour one', () => {
  const nfa = regexToNfa(regexOf('aa|[bc][b-d]'), new Run());
  const random = new Random(7);
  const times = new Map<string, number>();
  for (let draw = 0; draw < 2100; draw++) {
    const word = nfa.alphabet.algebra.writeWord(sampleWord(nfa, 2, random, new Run()) ?? []);
    times.set(word, (times.get(word) ?? 0) + 1);
  }
  expect(times.size).toBe(7);
  for (const count of times.values()) expect(Math.abs(count - 300)).toBeLessThan(60);
});

test('a sample has lone surrogates only where it must', async () => {
  const draw = async (text: string) =>
    (await ask('sample', [['a.re', text]], { options: { length: 1 } })).witness;
  expect([await draw('[a\\p{Cs}]'), await draw('\\ud800')]).toEqual(['a', '\ud800']);
});

test('bit vectors are counted and drawn', async () => {
  const file = ['a.mata', '@NFA-bits\n%Initial q0\n%Final q0\nq0 (a0 | a1) q0\n'] as const;
  expect(await ask('count-words', [file], { options: { length: 3 } })).toMatchObject({ words: '27' });
  const { witness = '{}' } = await ask('sample', [file], { options: { length: 30 } });
  expect(new Set(witness.split(' '))).toEqual(new Set(['{a0}', '{a1}', '{a0,a1}']));
});
