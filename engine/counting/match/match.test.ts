import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../core/random';
import { Run } from '../../core/run';
import { type Source, sourceOf } from '../../core/source';
import { traced } from '../../core/testing/traced';
import { parseRegex } from '../../regex/parse/programmer';
import { searchFor } from '../regex/automata';
import { randomCountedPattern } from '../testing/random';
import { LazyDfa } from './lazy-dfa';
import { linesAt } from './lines';
import { type MatchResult, matchWithLazyDfa, matchWithSets, setMachineFor } from './match';
import { scanLines } from './scan';
import { SetMachine } from './set-machine';
import { SnapshotDfa } from './snapshot-dfa';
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

function snapshotsOf(pattern: string) {
  return new SnapshotDfa(machineOf(pattern), Infinity, new Run());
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
    scanLines(snapshotsOf(pattern), tree, source, new Run(), { listed, pieceBytes: 40 }),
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

test('the lanes count and list as RegExp does', () => {
  const letters = [...'aaabbb-'.repeat(8), 'é', '😀'];
  const frame = fc.constantFrom(['^', '$'], ['', '$'], ['b', ''], ['', '']);
  const patterns = randomCountedPattern(['a', 'b', '.', 'é', '[^a]']);
  fc.assert(
    fc.property(patterns, frame, randomLines(letters), fc.nat(40), (body, [before, after], few, wanted) => {
      const pattern = `${before}(${body})${after}`;
      const host = new RegExp(pattern, 'u');
      const verdicts = few.map((line) => host.test(line));
      const lines = Array.from({ length: 300 }, (_, index) => (index * index + (index >> 2)) % few.length);
      const expected = lines.flatMap((line, index) => (verdicts[line] ? [index + 1] : []));
      const source = sourceOf('text', lines.map((line) => `${few[line]}\n`).join(''));
      const settings = { listed: wanted, pieceBytes: 300 };
      const result = scanLines(snapshotsOf(pattern), parseRegex(pattern), source, new Run(), settings);
      expect(result.count).toBe(expected.length);
      expect(numbersOf(source, result)).toEqual(expected.slice(0, wanted));
    }),
    { numRuns: 100 },
  );
});

test('no line with a long match is skipped', () => {
  const patterns = fc.constantFrom(
    'a{40}',
    '[aé]{41}b?$',
    '-(aa|éa){20}',
    '(?<=-)a{40,}(?=b)',
    '\\b[^b]{45}',
  );
  const line = fc.array(fc.constantFrom('a'.repeat(20), 'a'.repeat(19), 'a', 'é', 'b', '-'), {
    maxLength: 7,
  });
  const lines = fc.array(
    line.map((parts) => parts.join('')),
    { minLength: 30, maxLength: 30 },
  );
  fc.assert(fc.property(patterns, lines, expectHostLines), { numRuns: 15 });
});

test('long streaks of one edge count as single steps do', () => {
  const loop = fc.tuple(
    fc.constantFrom('a', '[ab]', '(ab)', '(a|ab)', '.'),
    fc.integer({ min: 6, max: 14 }),
    fc.nat(2),
  );
  const frame = fc.constantFrom(['^', '$'], ['', '$'], ['b', 'b'], ['', '-'], ['a', 'a{7}']);
  const part = fc.tuple(fc.constantFrom('a', 'a', 'ab', 'b', '-', 'é'), fc.integer({ min: 1, max: 15 }));
  const line = fc
    .array(part, { maxLength: 3 })
    .map((parts) => parts.map(([text, times]) => text.repeat(times)).join(''));
  fc.assert(
    fc.property(
      loop,
      frame,
      fc.array(line, { minLength: 25, maxLength: 25 }),
      ([body, min, more], [before, after], lines) =>
        expectHostLines(`${before}${body}{${min},${min + more}}${after}`, lines),
    ),
    { numRuns: 40 },
  );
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

test('a huge text starts on a DFA, and moves to sets if that overflows', () => {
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

test('snapshots take a huge text whose unfolded DFA is too large', () => {
  const lines = Array.from(
    { length: 30_000 },
    (_, index) => `${index.toString(2).repeat(3)}${index % 7 ? 'y' : 'x'}`,
  );
  const result = matchWithSets(parseRegex('1[01]{0,50}x'), sourceOf('text', lines.join('\n')), new Run());
  expect(result.machine).toBeInstanceOf(SnapshotDfa);
  expect(result.count).toBe(Math.floor(30_000 / 7));
});

test('many counters at once hand the text to the lazy DFA', () => {
  const pattern = `${'[^a].{7}[^b].{5}'.repeat(8)}$`;
  const random = new Random(1);
  const lines = Array.from({ length: 150 }, () =>
    Array.from({ length: 400 }, () => random.pick('abccc')).join(''),
  );
  lines.push('c'.repeat(112));
  const result = matchWithSets(parseRegex(pattern), sourceOf('text', lines.join('\n')), new Run());
  expect(result.machine).toBeInstanceOf(LazyDfa);
  expect(result.count).toBe(lines.filter((line) => new RegExp(pattern).test(line)).length);
  expect(result.count).toBeGreaterThan(0);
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
