import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../core/int-list';
import { Random } from '../../core/random';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { readFa } from '../../formats/fa/read';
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

const loopOn = (letters: string, guard: string) =>
  ['a.fa', `letters: ${letters}\nstart: p\naccept: p\np -> p: ${guard}`] as const;

test('integers and tuples are numbered as brute force lists them', () => {
  const [bound, modulus] = [fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 7 })];
  fc.assert(
    fc.property(bound, bound, modulus, modulus, fc.nat(3), (low, cut, first, second, residue) => {
      const holds = (x: number, s: string) =>
        s === 'u' ? ((x % first) + first) % first !== residue : x < cut || x % second === 0;
      const guard = `x >= ${low} & x <= 12 & (s == "u" & x % ${first} != ${residue} | s == "v" & (x < ${cut} | x % ${second} == 0))`;
      const expected = range(13 - low).flatMap((step) =>
        ['u', 'v'].filter((s) => holds(low + step, s)).map((s) => `${low + step},"${s}"`),
      );
      const { edges, letters, dfa } = countingDfa(
        readFa(loopOn('integers x s', guard)[1], new Run()),
        new Run(),
      );
      const listed = edges[0].flatMap((edge) =>
        range(Number(edge.size)).map((index) =>
          dfa.alphabet.algebra.writeWord([letters.letterAt(edge.guard, BigInt(index))]),
        ),
      );
      expect(listed.toSorted()).toEqual(expected.toSorted());
    }),
  );
});

test.each([
  ['integers x', 'x > 0 & x <= 1000000000000000000000 & x % 4 == 1', 1, '250000000000000000000'],
  ['integers x', 'x > 0', 2, 'infinite'],
  ['integers x', 'x > 0', 0, '1'],
  ['integers x y', 'x == 1', 1, 'infinite'],
  ['guarded', '(a | b) & p | a & b & halt', 2, '16'],
])('over %s, the loop `%s` has at length %i the count %s', async (letters, guard, length, words) => {
  expect(await ask('count-words', [loopOn(letters, guard)], { options: { length } })).toMatchObject({
    words,
  });
});

test('an infinite guard spoils a draw only where an accepted word goes through it', async () => {
  const file = ['a.fa', 'letters: integers x\nstart: p\naccept: q\np -> q: x == 7\np -> p: x < 0'] as const;
  expect((await ask('sample', [file], { options: { length: 1 } })).witness).toBe('7');
  expect((await ask('sample', [file], { options: { length: 2 } })).error?.kind).toBe('unsupported');
});
