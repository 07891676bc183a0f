import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failureOf } from '../../core/errors';
import { Run } from '../../core/run';
import { accepts } from '../../word/accepts';
import { shortestDifference } from '../../word/compare/inclusion';
import { complement } from '../../word/complement';
import type { Nfa } from '../../word/nfa';
import { randomNfa } from '../../word/testing/random-nfa';
import { readFa } from '../fa/read';
import { readMataNfa } from './read-nfa';
import { writeMata, writeVtf } from './write-nfa';

const run = new Run();
const read = (...lines: string[]) => readMataNfa(lines.join('\n'), run);
const takes = (nfa: Nfa, word: string) => accepts(nfa, nfa.alphabet.algebra.readWord(word), run);
const finals = (nfa: Nfa) => [...nfa.accepting.keys()].filter((state) => nfa.accepting[state]).map(nfa.name);

/** Equal complements show that the alphabet survived too. */
function expectRoundTrip(nfa: Nfa, write = writeMata) {
  const back = readMataNfa(write(nfa, run), run);
  expect(back.stateCount).toBe(nfa.stateCount);
  expect(shortestDifference(nfa, back, run)).toBeUndefined();
  expect(shortestDifference(complement(nfa, run), complement(back, run), run)).toBeUndefined();
  return back;
}

test('explicit symbols are opaque names, and only a declared one is ε', () => {
  const nfa = read('@NFA-explicit', '%Epsilon e', '%Initial p', '%Final r', 'p 00 q', 'q e r', 'p () r');
  expect(['00', '0', '0 0', '()', ''].map((word) => takes(nfa, word))).toEqual([
    true,
    false,
    false,
    true,
    false,
  ]);
});

test.each([
  ['q1 q2', ['q1', 'q2']],
  ['q1|q2', ['q1', 'q2']],
  ['!q0 & !q2', ['q1']],
  ['!(q0 | q1)\n%Final !q2', []],
  ['\\true', ['q0', 'q1', 'q2']],
  ['', []],
])('%%Final %j', (formula, names) => {
  const nfa = read('@NFA-bits', `%Final ${formula}`, '%Initial q0', 'q0(a0&!a1)q1', 'q1 \\false q2');
  expect(finals(nfa)).toEqual(names);
});

test('ranks leave the alphabet of a .vtf file, and () is ε', () => {
  const nfa = read('@NFA', '%Alphabet a1:1 a2:1 x:0', '%Initial "a b"', '%Final (1)', '"a b" () (1)');
  expect(nfa.alphabet.algebra.describe(nfa.alphabet.letters)).toBe('a1, a2');
  expect(takes(nfa, '')).toBe(true);
});

test('an x in a bit string stands for both bits', () => {
  const file = (width: number) =>
    read('@NFA-BDD', `%Symbol-Vars ${width}`, '%Initial p', '%Final q', `p ${'1'.padEnd(width, 'x')} q`);
  expect(['101', '110', '011'].map((word) => takes(file(3), word))).toEqual([true, true, false]);
  expect(['{a0,a19}', '{a1}'].map((word) => takes(file(20), word))).toEqual([true, false]);
});

test.each([
  [['@NFA-explicit', 'p a'], { kind: 'input', line: 2, column: 1 }],
  [['@NFA-explicit', 'p a q r'], { kind: 'input', line: 2, column: 7 }],
  [['@NFA-bits', 'p q'], { kind: 'input', line: 2 }],
  [['@NFA-bits', 'p'], { kind: 'input', line: 2 }],
  [['@NFA-bits', 'p (a1 & a2)'], { kind: 'input', line: 2, column: 11 }],
  [['@NFA-bits', '%Initial p & q'], { kind: 'input', line: 2 }],
  [['@NFA-integers', 'p x > 0 & y > 0 q'], { kind: 'input', line: 2, column: 11 }],
  [['@NFA-BDD', '%Symbol-Vars 2', 'p 101 q'], { kind: 'input', line: 3, column: 3 }],
  [['@NFT-explicit'], { kind: 'unsupported', line: 1 }],
])('%j is refused at its place', (lines, failure) => {
  expect.assertions(1);
  try {
    read(...lines);
  } catch (error) {
    expect(failureOf(error)).toMatchObject(failure);
  }
});

test('any small automaton reads back from .mata and .vtf', () => {
  fc.assert(
    fc.property(randomNfa({ letters: 'a#(\\', classes: true }), (nfa) => {
      expectRoundTrip(nfa);
      expectRoundTrip(nfa, writeVtf);
    }),
  );
});

test('classes, bits and integers read back with their alphabets', () => {
  const classes = readFa('alphabet: [^q]\nstart: p\naccept: r\np -> r: [a-p "#\\\\], [\\n]\nr -> p: ε', run);
  expect(takes(expectRoundTrip(classes), 'a "\n')).toBe(true);
  const bits = read('@NFA-bits', '%Epsilon e', '%Initial p', '%Final r', 'p x & !a1 | "y z" r', 'r e p');
  expectRoundTrip(bits);
  expectRoundTrip(bits, writeVtf);
  expectRoundTrip(
    read('@NFA-integers', '%Fields x s', '%Initial p', '%Final r', 'p x % 2 == 0 & s != "#" r'),
  );
});

test('a large file keeps its states and edges', () => {
  const lines = Array.from({ length: 3000 }, (_, state) => `q${state} ${state % 3} q${state + 1}`);
  const nfa = expectRoundTrip(read('@NFA-explicit', '%Initial q0', '%Final q2', ...lines));
  expect([nfa.stateCount, nfa.target.length, takes(nfa, '0 1')]).toEqual([3001, 3000, true]);
});
