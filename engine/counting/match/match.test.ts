import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../core/run';
import { type Source, sourceOf } from '../../core/source';
import { traced } from '../../core/testing/traced';
import { parseRegex } from '../../regex/parse/programmer';
import { searchFor } from '../regex/automata';
import { randomCountedPattern } from '../testing/random';
import { linesAt } from './lines';
import { type MatchResult, matchWithLazyDfa, matchWithSets, setMachineFor } from './match';
import { scanLines } from './scan';
import { SetMachine } from './set-machine';
import { stressText } from './stress';

const listed = 100;

function numbersOf(source: Source, { starts }: Pick<MatchResult, 'starts'>) {
  return linesAt(source, starts).map(({ line }) => line);
}

function machineOf(pattern: string) {
  const machine = setMachineFor(searchFor(parseRegex(pattern)), new Run());
  if (!machine) throw new Error(`${pattern} cannot be flattened.`);
  return machine;
}

function expectHostLines(pattern: string, lines: string[]) {
  const host = new RegExp(pattern, 'u');
  const expected = lines.flatMap((line, index) => (host.test(line) ? [index + 1] : []));
  const source = sourceOf('text', lines.map((line) => `${line}\n`).join(''));
  const tree = parseRegex(pattern);
  const forgetful = new SetMachine(machineOf(pattern).flat, new Run(), 400);
  const results = [
    matchWithSets(tree, source, new Run(), { listed }),
    traced((run) => matchWithSets(tree, source, run, { listed, tracedLine: 2 })),
    scanLines(forgetful, tree, source, new Run(), { listed, pieceBytes: 7 }),
    matchWithLazyDfa(tree, source, new Run(), { listed, pieceBytes: 16 }),
    traced((run) => matchWithLazyDfa(tree, source, run, { listed, cacheBytes: 64 })),
  ];
  for (const result of results) expect(numbersOf(source, result)).toEqual(expected);
}

function randomLines(letters: string[]) {
  return fc.array(fc.string({ unit: fc.constantFrom(...letters), maxLength: 11, size: 'max' }), {
    minLength: 12,
    maxLength: 12,
  });
}

test('both matchers agree with RegExp on nested bounds', () => {
  const frame = fc.constantFrom(['^', '$'], ['^', '$'], ['', '$'], ['b', 'b'], ['', '']);
  fc.assert(
    fc.property(
      randomCountedPattern(),
      frame,
      randomLines(['a', 'a', 'b']),
      (pattern, [before, after], lines) => expectHostLines(`${before}(${pattern})${after}`, lines),
    ),
    { numRuns: 100 },
  );
});

test.each(['(?=a{2})[ab]{3}$', '(?<!a)b{2,}'])('and on the lookarounds of %s', (pattern) => {
  expectHostLines(pattern, ['aab', 'abb', 'baaa', 'abbb', '']);
});

test('and on anchors and characters of several bytes', () => {
  const patterns = randomCountedPattern(['a', 'é', '😀', '.', '[aé]', '\\b', '^', '$', 'a-']);
  fc.assert(fc.property(patterns, randomLines(['a', 'é', '😀', '-', '\r']), expectHostLines), {
    numRuns: 50,
  });
});

test.each([
  ['a.{40}$', 'uniform'],
  ['b(aa){40}$|(aa){45}', 'shared'],
  ['^(a|aa){50}$', 'copied'],
  ['^(a{1,30000}b?){1,30000}$', 'configurations'],
  ['ab*', 'unfolded'],
])('%s runs on the tier %s', (pattern, tier) => {
  expect(matchWithSets(parseRegex(pattern), sourceOf('text', 'a'.repeat(100)), new Run())).toMatchObject({
    tier,
    count: 1,
  });
});

test('a huge text starts on the lazy DFA, and moves to sets if that overflows', () => {
  const line = Array.from({ length: 60_000 }, (_, index) => index.toString(2)).join('');
  const source = sourceOf('text', `${line}1${'0'.repeat(30)}\n${line}${'0'.repeat(31)}`);
  expect(matchWithSets(parseRegex('1.{30}$'), source, new Run())).toMatchObject({
    tier: 'uniform',
    count: 1,
  });
  expect(matchWithSets(parseRegex('0.{3}$'), source, new Run())).toMatchObject({
    tier: 'unfolded',
    count: 2,
  });
});

test('broken UTF-8 and UTF-16 are read as TextDecoder reads them', () => {
  const byte = fc.constantFrom(0x61, 0x80, 0xa0, 0xc2, 0xe0, 0xed, 0xf0, 0xf4, 0x90, 0xff);
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 12 }), (tail) => {
      const bytes = Uint8Array.from([0x61, 0x61, ...tail]);
      const text = new TextDecoder().decode(bytes);
      const wide = Uint8Array.from(
        `\ufeff${text}`.split('').flatMap((unit) => [unit.charCodeAt(0) & 255, unit.charCodeAt(0) >> 8]),
      );
      for (const content of [bytes, wide]) {
        expect(
          matchWithSets(parseRegex(`^${text}$`), sourceOf('text', content), new Run(), { pieceBytes: 5 })
            .count,
        ).toBe(1);
      }
    }),
    { numRuns: 50 },
  );
});

test.each([
  ['a.{30}$', 31],
  ['xyz.{30}$', 10],
  ['(_a){20}_a', 20],
])('the hard text for %s fills the sets', (pattern, size) => {
  expect(traced((run) => stressText(machineOf(pattern), 120, run)).largest).toBeGreaterThanOrEqual(size);
});

test('the hard text stops short of a match', () => {
  const { text } = stressText(machineOf('a.{9}'), 50, new Run());
  expect(text).toContain('aaaaaaaaa\n');
  expect(text).not.toMatch(/a.{9}/);
});
