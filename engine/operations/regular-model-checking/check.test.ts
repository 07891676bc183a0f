import { expect, test } from 'vitest';
import { Run } from '../../core/run';
import { readRmc } from '../../formats/rmc/read';
import { check } from '../../verification/regular-model-checking/check';
import { DEFAULT_SETTINGS } from '../../verification/regular-model-checking/settings';
import { ask } from '../testing/ask';

const WORDS = 'words\nalphabet a b\n';
const TREES = 'trees\nalphabet a:0 f:2\ninitial { a -> p; final p }\n';
const PROGRAM = 'program\nselectors s\nvariables x\ncode\n';
const GROWING = `${WORDS}initial a\nrule grow: a* -/a\nbad b`;

test.each([
  ['a b*', 'a b b', true],
  ['!a*', 'a a', false],
  ['!a b', 'b b', true],
  ['a | b & b b', 'a', true],
  ['.* a & a .*', 'a b', false],
  ['[^a]+?', '()', true],
  ['a\n  # a comment\n\n  b', 'a b', true],
  ['{ start p; final q;\np -> q: a b | b;\nq -> q: a\n} b', 'b a a b', true],
])('%j and the word %j meet: %s', async (set, word, meets) => {
  const { verdict } = await ask('check', [['m.rmc', `${WORDS}initial ${set}\nbad ${word}`]], {
    algorithm: 'exact',
  });
  expect(verdict).toBe(!meets);
});

test.each([
  ['word', 1, 1, 'starts with `words`'],
  [`${WORDS}initial a c\nbad b`, 3, 11, 'not in the alphabet'],
  [`${WORDS}initial a/b\nbad b`, 3, 10, 'take sets'],
  [`${WORDS}let m = a/b\ninitial a\nrule r: !m\nbad b`, 5, 10, 'takes a set'],
  [`${WORDS}let m = a\nrule r: m/b`, 4, 9, 'names an expression'],
  [`${WORDS}initial (a\nbad b`, 3, 11, 'statement ends here'],
  [`${WORDS}initial a`, 3, 10, 'no `bad`'],
  [`${WORDS}initial { start p; p -> final: a }`, 3, 25, 'reserved'],
  [`${TREES}bad { f(p) -> p }`, 4, 7, 'has rank 2'],
  [`${TREES}rule r: { f(p, p) -> p => f($1, $1) }`, 4, 33, 'used twice'],
  [`${TREES}rule r: { a -> p => $1 }`, 4, 21, 'there is no `$1`'],
  [`${TREES}bad { a -> p`, 4, 5, 'never closed'],
  [`${PROGRAM}goto out`, 5, 6, 'no label'],
  [`${PROGRAM}x = x.t`, 5, 7, 'not declared'],
  [`${PROGRAM}x =\nnull`, 5, 4, 'statement ends here'],
])('%j is refused at %i:%i', async (text, line, column, cause) => {
  const { error } = await ask('check', [['m.rmc', text]]);
  expect(error).toMatchObject({ kind: 'input', line, column, message: expect.stringContaining(cause) });
});

test.each([
  `${WORDS}initial ${'('.repeat(5000)}`,
  `${WORDS}initial ${'!'.repeat(5000)}`,
  'trees\nalphabet f:99999999999',
  `trees\nalphabet f:30\ninitial { f(${Array(30).fill('p | q').join()}) -> p }`,
])('an absurd input is a limit (%#)', async (text) => {
  expect((await ask('check', [['m.rmc', text]])).error?.kind).toBe('limit');
});

test.each([
  [`${TREES}bad { final p }`, { languages: 'forward' }],
  [`${TREES}rule grow: { a -> p => f(a, a); final p }\nbad { final p }`, { target: 'relation' }],
  [GROWING, { target: 'relation' }],
  [PROGRAM, { direction: 'backward' }],
])('options that do not fit are unsupported (%#)', async (text, options) => {
  expect((await ask('check', [['m.rmc', text]], { algorithm: 'predicate', options })).error?.kind).toBe(
    'unsupported',
  );
});

test('the default proves and refutes, and its invariant can be read back', async () => {
  const { verdict, written = '' } = await ask('check', [['model', GROWING]], { out: 'invariant.fa' });
  expect(verdict).toBe(true);
  const accepts = async (word: string) =>
    (await ask('accepts', [['invariant.fa', written]], { options: { word } })).verdict;
  expect([await accepts('a a a'), await accepts('b')]).toEqual([true, false]);
  expect(await ask('check', [['m.rmc', `${GROWING}\nbad a a a`]])).toMatchObject({
    verdict: false,
    witness: 'a -> a a -> a a a',
  });
});

test('running out of budget says how far the search came', () => {
  const model = readRmc(GROWING, new Run());
  expect(() => check(model, { ...DEFAULT_SETTINGS, algorithm: 'exact' }, new Run({ maxStates: 20 }))).toThrow(
    /limit of 20\. The search came to round \d+, with a set of \d+ states/,
  );
});
