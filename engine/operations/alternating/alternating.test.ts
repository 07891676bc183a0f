import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { afaOf, anyAfa, textOf } from '../../alternating/testing/random-afa';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { ask, type File } from '../testing/ask';
import { writeValue } from '../write';
import { alternatingKind } from './kind';

const mata = (body: string, type = 'bits'): File => ['a.mata', `@AFA-${type}\n${body}`];
const afa = (body: string): File => ['a.afa', body];
const KEYS = '@kInitialFormula: s0\n@kFinalFormula: !s0\n';
const HAS_A = mata('%Alphabet-enum a b\n%Initial q\n%Final !q\nq a | q', 'explicit');

describe('reading', () => {
  test.each([
    ['a negated state', mata('%Initial q0\nq0 a & !(q0 | a)'), 'input', 3, 10],
    ['a state negated through a node', mata('%Initial q0\nq0 !n1\nn1 q0 & a'), 'input', 4, 4],
    ['a plain state in F', mata('%Final !q0 & q1'), 'input', 2, 14],
    ['a letter in I', mata('%Initial q0 & a1'), 'input', 2, 15],
    ['a cycle of nodes', mata('q0 n1\nn1 n2 & a\nn2 n1'), 'input', 2, 4],
    ['an undefined node', mata('q0 a & n7'), 'input', 2, 8],
    ['an undeclared name', mata('q0 a & x'), 'input', 2, 8],
    ['a line for a letter', mata('a1 q0'), 'input', 2, 1],
    ['two automatic types', mata('%States-auto\n%Alphabet-auto'), 'input', 3, 1],
    ['intervals', mata('q0 q0', 'intervals'), 'unsupported', 1, 1],
    ['tracks', mata('%Tracks 2'), 'unsupported', 2, 9],
    ['mixed operators', afa(`${KEYS}@s0: a & s0 | a`), 'input', 3, 13],
    ['an open bracket', afa(`${KEYS}@s0: (a & s0`), 'input', 3, 13],
    ['a letter in F', afa('@kInitialFormula: s0\n@kFinalFormula: a'), 'unsupported', 2, 17],
    ['a missing key', afa('@kInitialFormula: s0'), 'input', 1, 1],
  ])('%s is refused at its place', async (_, file, kind, line, column) => {
    expect((await ask('empty', [file])).error).toMatchObject({ kind, line, column });
  });

  test.each([
    ['lists', mata('%Initial q0 q1\n%Final q2 | q3\nq1 a & q2 & q3'), '{a}'],
    ['automatic states', mata('%States-auto\n%Initial go\n%Final !go\ngo a1 & "not yet"'), '{a1}'],
    ['automatic letters', mata('%Alphabet-auto\n%Initial q\n%Final !q\nq(!up & down)', 'explicit'), 'down'],
    ['no variables', mata('%Initial q0\n%Final q1\nq0 q1'), '{}'],
    ['white space in names', afa(`${KEYS}@ s 0 : a\n1 & !f1 @f1: a2 | kFalse`), '{a1}'],
  ])('%s', async (_, file, witness) => {
    expect(await ask('empty', [file])).toMatchObject({ verdict: false, witness });
  });

  test('long chains and deep brackets need no stack, there or back', async () => {
    const nodes = range(8000).map(
      (index) => `n${index} q${index % 7} ${index % 2 ? '&' : '|'} n${index + 1}`,
    );
    const deep = mata(['%Initial q0', '%Final q1', 'q0 n0', ...nodes, 'n8000 a'].join('\n'));
    const { written = '' } = await ask('complement', [deep], { out: 'c.mata' });
    expect(await ask('empty', [['c.mata', written]])).toMatchObject({ verdict: false });
    expect(
      await ask('empty', [afa(`${KEYS}@s0: ${'('.repeat(20_000)}a${'&s0)'.repeat(20_000)}`)]),
    ).toMatchObject({ verdict: true });
  });
});

describe('questions', () => {
  test.each([undefined, 'iic', 'ic3'])('%s compares with automata and regexes', async (algorithm) => {
    const compare = (operation: string, other: File) => ask(operation, [HAS_A, other], { algorithm });
    expect(await compare('equivalent', ['r.re', 'b*a(a|b)*'])).toMatchObject({
      verdict: true,
      invariantSize: expect.any(Number),
    });
    expect(await compare('equivalent', ['r.re', 'b*a(a|b)*|c'])).toMatchObject({
      verdict: false,
      witness: 'c',
      acceptedBy: 2,
    });
    const endsInA: File = ['n.fa', 'start: p\naccept: r\np -> p: a, b\np -> r: a'];
    expect(await compare('included', endsInA)).toMatchObject({
      verdict: false,
      witness: expect.stringMatching(/a.*b$/),
    });
    expect(await ask('universal', [HAS_A], { algorithm })).toMatchObject({ verdict: false, witness: '' });
  });

  test('letters and bit vectors are not compared', async () => {
    expect((await ask('included', [HAS_A, mata('%Initial q')])).error?.kind).toBe('unsupported');
  });

  test('a symbol outside the alphabet is rejected, even after the last branch has ended', async () => {
    expect(await ask('accepts', [HAS_A], { options: { word: 'a z' } })).toMatchObject({ verdict: false });
  });
});

describe('AIGER', () => {
  test('the text has inputs, latches, the output and gates, in that order', async () => {
    const { written } = await ask('convert', [HAS_A], { out: 'a.aag' });
    expect(written).toBe('aag 3 1 1 1 1\n2\n4 7\n4\n6 5 2\n');
  });

  const hasAbc = spawnSync('berkeley-abc', ['-c', 'quit']).status === 0;
  test.skipIf(!hasAbc)('ABC confirms the verdicts, and the length of a shortest word', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'nerode-aiger-'));
    const expected: string[] = [];
    const commands: string[] = [];
    for (const [index, sample] of fc.sample(anyAfa, { numRuns: 40, seed: 7 }).entries()) {
      const options = { encoding: index % 2 === 0 ? 'backward' : 'forward', sweep: index % 3 === 0 };
      const path = join(folder, `${index}.aig`);
      writeFileSync(path, await writeValue(alternatingKind.of(afaOf(sample)), 'aig', new Run(), options));
      // Signal correspondence unrolls tick by tick, so its word is a shortest one.
      const { witness } = await ask('empty', [['a.mata', textOf(sample)]], {
        algorithm: 'signal-correspondence',
      });
      const ticks = (witness?.match(/\S+/g)?.length ?? 0) + (index % 2);
      expected.push(witness === undefined ? 'Property proved' : `asserted in frame ${ticks}`);
      commands.push(`read_aiger ${path}; ${witness === undefined ? 'pdr' : 'bmc3 -F 50'}`);
    }
    const { stdout } = spawnSync('berkeley-abc', ['-c', commands.join('; ')], { encoding: 'utf8' });
    rmSync(folder, { recursive: true });
    expect(stdout.match(/Property proved|asserted in frame \d+/g)).toEqual(expected);
  });
});
