import { expect, test } from 'vitest';
import { ask, type File } from '../testing/ask';

const regex = (text: string): File => ['a.re', text];

test.each([
  ['counter c 3\ninitial q\nfinal q if d=3', 3, 12, 'not declared'],
  ['counter c 3\ncounter c 4\ninitial q', 2, 9, 'declared twice'],
  ['initial q\nq -> r on ab', 2, 11, 'exactly one character'],
  ['initial q\nq -> r a', 2, 8, '`on`'],
  ['counter c 3\ninitial q\nq -> q on a do c:=1 c:=2', 3, 21, 'twice'],
  ['counter c 3\ninitial q\nq -> q on a if c!3', 3, 17, 'one of'],
  ['counter c 3\nq -> q on a', 1, 1, 'No state is initial'],
])('a faulty .ca file is refused with its place: %j', async (text, line, column, cause) => {
  const { error } = await ask('empty', [['a.ca', text]]);
  expect(error).toMatchObject({ kind: 'input', line, column, message: expect.stringContaining(cause) });
});

test('states may be named like keywords, and counters declared late', async () => {
  const text =
    'initial final\nfinal counter if do=1\nfinal -> counter on # if do<1 do do:=do+1\ncounter do 1';
  expect(await ask('empty', [['a.ca', text]])).toMatchObject({ verdict: false, witness: '#' });
});

test('a counting-set automaton must be deterministic', async () => {
  const text = 'register c 1 2\ninitial s\ns -> s on [ab] if exit(c)\ns -> t on a if incr(c)';
  expect((await ask('accepts', [['a.csa', text]])).error).toMatchObject({ kind: 'input', line: 4 });
});

test('ordinary regexes stay with the word algorithms, and huge bounds come here', async () => {
  expect((await ask('included', [regex('a{5}'), regex('a{4,}')])).algorithm).not.toBe('monadic');
  expect(await ask('included', [regex('a{900000000}'), regex('a{8,}')])).toMatchObject({
    verdict: true,
    algorithm: 'monadic',
  });
  expect(await ask('accepts', [regex('a{2,900000000}')], { options: { word: 'aaa' } })).toMatchObject({
    verdict: true,
  });
});

test('a witness too long to spell is given as a pattern', async () => {
  const answer = await ask('equivalent', [regex('a{900000000}'), regex('a{900000000}b?')]);
  expect(answer).toMatchObject({
    verdict: false,
    acceptedBy: 2,
    witnessLength: 900_000_001,
    warnings: [expect.stringContaining('pattern')],
  });
  expect(answer.witness).toBeUndefined();
});

test('an algorithm named for an input outside its class says why', async () => {
  const { error } = await ask('determinize', [regex('(xy){7}')], { algorithm: 'sphere' });
  expect(error).toMatchObject({ kind: 'unsupported', message: expect.stringContaining('(xy){7}') });
});

test('match lists lines with their numbers', async () => {
  const answer = await ask('match', [regex('b{2}$'), ['a.log', '\ufeffabb\nbb\r\n\nébb']], {
    options: { list: 5 },
  });
  expect(answer.lines).toEqual([
    { line: 1, text: 'abb' },
    { line: 4, text: 'ébb' },
  ]);
});

test('an automaton in a .txt file is still recognised by its content', async () => {
  expect(await ask('empty', [['a.txt', 'start: p\naccept: q\np -> q: a']])).toMatchObject({ witness: 'a' });
});

test('the chart has 2 counting-set states, k + 2 spheres and 2^(k+1) DFA states', async () => {
  const { sizes } = await ask('size-chart', [regex('.*a.{100}')], { options: { k: 5 } });
  expect(sizes).toEqual(expect.arrayContaining([{ k: 5, countingSet: 2, spheres: 7, dfa: 64 }]));
});
