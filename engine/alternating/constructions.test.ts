import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { range } from '../core/int-list';
import { Run } from '../core/run';
import { traced } from '../core/testing/traced';
import { readMataAfa } from '../formats/afa/read-mata';
import { writeMataAfa } from '../formats/afa/write-mata';
import { loadSat } from '../solvers/sat';
import { accepts as nfaAccepts } from '../word/accepts';
import { wordsUpTo as characterWords, hasAcceptingPath, randomNfa } from '../word/testing/random-nfa';
import { accepts } from './accepts';
import type { Afa } from './afa';
import { complement, difference, intersection, union } from './boolean';
import { dealternate } from './dealternate';
import { backwardAntichain } from './emptiness/backward';
import { decideEmptiness } from './emptiness/decide';
import { flatten } from './flatten';
import { fromWord } from './from-word';
import { overMinterms } from './minterms';
import { simplify } from './simplify';
import {
  acceptsByDefinition,
  afaOf,
  anyAfa,
  isEmptyByDefinition,
  lettersOf,
  parseWord,
  randomAfa,
  type Sample,
  spell,
  type Word,
  wordsUpTo,
} from './testing/random-afa';

beforeAll(loadSat);

const run = new Run();
const takes = (afa: Afa, word: string) => accepts(afa, afa.alphabet.algebra.readWord(word), run);
const reread = (afa: Afa) => readMataAfa(writeMataAfa(afa, run), run);
const witnessOf = (afa: Afa) =>
  decideEmptiness(afa, (same) => backwardAntichain(same, 'bfs', run), false, run).word;

function expectLanguage(
  alphabet: Pick<Sample, 'isBits' | 'atoms'>,
  actual: (word: string) => boolean,
  expected: (word: Word) => boolean,
) {
  const words = wordsUpTo(2, lettersOf(alphabet));
  expect(words.map((word) => actual(spell(word, alphabet.isBits)))).toEqual(words.map(expected));
}

const unary: [string, (afa: Afa, run: Run) => Afa, boolean][] = [
  ['reading back', reread, true],
  ['simplification', (afa) => simplify(afa, run).afa, true],
  ['the complement', (afa, watched) => reread(complement(afa, watched)), false],
];

test.each(unary)('%s has the right language', (_, build, isSame) => {
  const property = fc.property(anyAfa, (sample) => {
    const result = traced((watched) => build(afaOf(sample), watched));
    expectLanguage(
      sample,
      (word) => takes(result, word),
      (word) => acceptsByDefinition(sample, word) === isSame,
    );
  });
  fc.assert(property, { numRuns: 60 });
});

test('a traced run agrees with the definition', () => {
  const property = fc.property(anyAfa, fc.array(fc.nat(), { maxLength: 5 }), (sample, picks) => {
    const [afa, letters] = [afaOf(sample), lettersOf(sample)];
    const word = letters.length > 0 ? picks.map((pick) => letters[pick % letters.length]) : [];
    const guards = afa.alphabet.algebra.readWord(spell(word, sample.isBits));
    expect(traced((watched) => accepts(afa, guards, watched))).toBe(acceptsByDefinition(sample, word));
  });
  fc.assert(property);
});

test('a final formula may have too many maximal models to list', () => {
  const indices = range(20);
  const final = indices.map((index) => `(!qx${index} | !qy${index})`).join(' & ');
  const lines = indices.map(
    (index) => `q${index} (a & qx${index}) | (b & qy${index}) | (c & qx${index} & qy${index})`,
  );
  const afa = readMataAfa(
    `@AFA-explicit\n%Alphabet-enum a b c\n%Initial q3 & q17\n%Final !q3 & ${final}\n${lines.join('\n')}`,
    run,
  );
  expect(['', 'a', 'b', 'c', 'a a'].map((word) => takes(afa, word))).toEqual([
    false,
    true,
    true,
    false,
    false,
  ]);
  expect(witnessOf(afa)).toHaveLength(1);
  expect(() => complement(afa, run)).toThrow('limit is 1024');
});

const binary: [string, typeof union, (first: boolean, second: boolean) => boolean][] = [
  ['union', union, (first, second) => first || second],
  ['intersection', intersection, (first, second) => first && second],
  ['difference', difference, (first, second) => first && !second],
];

test.each(binary)('%s works over the joint alphabet', (_, build, expected) => {
  const pair = fc
    .boolean()
    .chain((isBits) => fc.tuple(randomAfa(isBits, ['a0', 'a1'], 3), randomAfa(isBits, ['a2', 'a1'], 3)));
  const property = fc.property(pair, ([first, second]) => {
    const result = reread(traced((watched) => build(afaOf(first), afaOf(second), watched)));
    expectLanguage(
      { isBits: first.isBits, atoms: ['a0', 'a1', 'a2'] },
      (word) => takes(result, word),
      (word) => expected(acceptsByDefinition(first, word), acceptsByDefinition(second, word)),
    );
  });
  fc.assert(property, { numRuns: 40 });
});

test('de-alternation keeps the language, and so does the way back', () => {
  const property = fc.property(anyAfa, (sample) => {
    const nfa = traced((watched) => dealternate(afaOf(sample), watched));
    const back = fromWord(nfa, run);
    for (const actual of [
      (word: string) => nfaAccepts(nfa, nfa.alphabet.algebra.readWord(word), run),
      (word: string) => takes(back, word),
    ])
      expectLanguage(sample, actual, (word) => acceptsByDefinition(sample, word));
  });
  fc.assert(property, { numRuns: 60 });
});

test('a word automaton with ε-moves and classes keeps its language as an alternating one', () => {
  const property = fc.property(randomNfa({ letters: 'abc', classes: true }), (nfa) => {
    const afa = reread(fromWord(nfa, run));
    for (const word of characterWords(2, 'abc')) expect(takes(afa, word)).toBe(hasAcceptingPath(nfa, word));
  });
  fc.assert(property, { numRuns: 40 });
});

test('a minterm stands for each of its letters', () => {
  const property = fc.property(anyAfa, (sample) => {
    const afa = afaOf(sample);
    const { algebra } = afa.alphabet;
    const { afa: result, minterms } = traced((watched) => overMinterms(afa, watched));
    const rename = (word: string) =>
      algebra
        .readWord(word)
        .map((letter) => `m${1 + minterms.findIndex((minterm) => algebra.and(minterm, letter) === letter)}`);
    expectLanguage(
      sample,
      (word) => takes(result, rename(word).join(' ')),
      (word) => acceptsByDefinition(sample, word),
    );
  });
  fc.assert(property, { numRuns: 60 });
});

test('flattening keeps emptiness, and its witnesses are real without their ε', () => {
  const property = fc.property(anyAfa, (sample) => {
    const flat = reread(traced((watched) => flatten(afaOf(sample), watched)));
    const word = witnessOf(flat);
    expect(word === undefined).toBe(isEmptyByDefinition(sample));
    const letters = word
      ?.map((letter) => flat.alphabet.algebra.writeWord([letter]))
      .filter((letter) => !letter.includes('eps'));
    if (letters) expect(acceptsByDefinition(sample, parseWord(letters.join(' ')))).toBe(true);
  });
  fc.assert(property, { numRuns: 150 });
});

test('flattening makes one state of each nested disjunction', () => {
  const afa = readMataAfa(
    '@AFA-explicit\n%Initial q0\n%Final q1\nq0 a & (q1 | q2) & (q3 | (q1 & (q0 | q2)))',
    run,
  );
  expect(flatten(afa, run).names.slice(4)).toEqual(['qe1', 'qe2', 'qe3']);
});
