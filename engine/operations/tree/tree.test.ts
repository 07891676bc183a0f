import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { readTimbuk } from '../../formats/tree/read-timbuk';
import { readTreeVtf } from '../../formats/tree/read-vtf';
import { writeTimbuk, writeTreeVtf } from '../../formats/tree/write';
import { intersect } from '../../tree/intersect';
import { randomPair, smallLanguage } from '../../tree/testing/random-automaton';
import { ask } from '../testing/ask';

const timbuk = (rules: string, headers = 'Final States q') =>
  ['a.timbuk', `${headers}\nTransitions\n${rules}\n`] as const;
const symbolsOf = ({ alphabet }) => alphabet.symbols.map(({ name, arity }) => `${name}:${arity}`).sort();

test('written files keep the language and the whole alphabet', () => {
  fc.assert(
    fc.property(randomPair(3), ([first, second]) => {
      const run = new Run();
      const product = intersect(first, second, run);
      for (const back of [
        readTimbuk(writeTimbuk(product, run), run),
        readTreeVtf(writeTreeVtf(product, run), run),
      ]) {
        expect(smallLanguage(back)).toEqual(smallLanguage(product));
        expect(symbolsOf(back)).toEqual(symbolsOf(product));
      }
    }),
    { numRuns: 50 },
  );
});

test('rules are trusted over declarations', () => {
  const text =
    'Final States r:0\n\nOps f:0 f:0 spare:1 \nTransitions \nf() -> q\nf->q\n f ( q , q )->r \nq -> a-b\n';
  const automaton = readTimbuk(text, new Run());
  expect(symbolsOf(automaton)).toEqual(['f:0', 'f:2', 'q:0', 'spare:1']);
  expect(range(automaton.stateCount).map(automaton.name)).toEqual(['r', 'q', 'a-b']);
  expect(automaton.ruleCount).toBe(3);
});

test.each([
  ['a.timbuk', 'Ops a:0\nStates q\n', 2, /`Transitions` is missing/],
  ['a.timbuk', 'States p\nStates q\nTransitions', 2, /only once/],
  ['a.timbuk', 'Transitions\na -> q\nf(q,q -> q', 3, /`,` or `\)`/],
  ['a.timbuk', 'Final States q\0\nTransitions', 1, /Expected a state/],
  ['a.timbuk', 'Transitions\na q', 2, /`->`/],
  ['a.timbuk', 'Transitions\na ->\nb -> q', 2, /a state/],
  ['a.timbuk', 'Transitions\na -> q r', 2, /end of the line/],
  ['a.timbuk', 'Ops f:99999999999\nTransitions', 1, /at most 1,000 children/],
  ['a.vtf', '@NTA\n%Root q\nq f (q q', 3, /not closed/],
  ['a.vtf', '@NTA\n%Root q\nq f (q,q)', 3, /separated by blanks/],
  ['a.vtf', '@NTA\n%Root q\nq', 3, /Expected a rule/],
])('%s with %j is refused at its line', async (name, text, line, message) => {
  expect((await ask('trim', [[name, text]])).error).toMatchObject({
    line,
    message: expect.stringMatching(message),
  });
});

test('files are recognised by content, and quoted symbols survive in witnesses', async () => {
  const file = ['automaton', '@NTA\n%Root r\nq "a (1)"\nq b ( )\np g q # one child\nr f (p "q")'] as const;
  const { witness = '' } = await ask('empty', [file]);
  expect(witness).toBe('f(g("a (1)"),"a (1)")');
  expect(await ask('accepts', [file], { options: { word: witness } })).toMatchObject({ verdict: true });
  expect((await ask('trim', [file], { out: 'out.timbuk' })).error?.kind).toBe('unsupported');
  expect(await ask('trim', [['automaton', timbuk('a -> q')[1]]])).toMatchObject({
    states: 1,
    transitions: 1,
  });
});

test('a witness with 2^60 leaves is short, and replays', async () => {
  const rules = ['a -> q0', ...range(60).map((level) => `f(q${level},q${level}) -> q${level + 1}`)];
  const file = timbuk(rules.join('\n'), 'Final States q60');
  const { witness = '' } = await ask('empty', [file]);
  expect(witness.length).toBeLessThan(2_000);
  expect(await ask('accepts', [file], { options: { word: witness } })).toMatchObject({ verdict: true });
});

test('accepts rejects unknown symbols, reads deep trees and locates a broken one', async () => {
  const accepts = (word) => ask('accepts', [timbuk('a -> q\ng(q) -> q')], { options: { word } });
  expect(await accepts('g(a,a)')).toMatchObject({ verdict: false });
  expect(await accepts(`${'g('.repeat(30_000)}a()${')'.repeat(30_000)}`)).toMatchObject({ verdict: true });
  expect((await accepts('g(a')).error?.message).toMatch(/column 4: Expected `,` or `\)`/);
});

test.each(['auto', 'upward', 'downward'])(
  '%s says which input accepts a witness, and minds the alphabet',
  async (algorithm) => {
    const files = [timbuk('a -> q'), timbuk('a -> q\nb -> q')];
    expect(await ask('equivalent', files, { algorithm })).toMatchObject({
      verdict: false,
      witness: 'b',
      acceptedBy: 2,
    });
    expect(await ask('universal', [files[0]], { algorithm })).toMatchObject({ verdict: true });
    expect(
      await ask('universal', [timbuk('a -> q', 'Ops g:1\nFinal States q')], { algorithm }),
    ).toMatchObject({ witness: 'g(a)' });
    expect(await ask('universal', [timbuk('g(q) -> q')], { algorithm })).toMatchObject({ verdict: true });
  },
);
