import { describe, expect, test } from 'vitest';
import { failureOf } from '../../core/errors';
import { Run } from '../../core/run';
import { sourceOf } from '../../core/source';
import { expectSoundTrace } from '../../core/testing/traced';
import { Recorder } from '../../core/trace/recorder';
import { type Answer, answerOf } from '../answer';
import { execute } from '../execute';
import type { OptionValues } from '../options';
import { readValue } from '../read';

function perform(
  operation: string,
  text: string,
  options: OptionValues = {},
  algorithm?: string,
  run = new Run(),
) {
  const source = sourceOf(/^\((?:declare|define|assert|push|pop|set)/.test(text) ? 'f.smt2' : 'f.pa', text);
  return execute(
    { operation, algorithm, options },
    [{ source, value: () => readValue(source, { run, options }) }],
    run,
  );
}

function ask(
  operation: string,
  text: string,
  options: OptionValues = {},
  algorithm?: string,
): Promise<Answer> {
  return perform(operation, text, options, algorithm).then(
    (execution) => answerOf(execution, []),
    (error) => ({ error: failureOf(error) }),
  );
}

const coins = (first: number, second: number) =>
  `over naturals; !(exists a b. ${first}a + ${second}b = x); forall y. y > x -> exists a b. ${first}a + ${second}b = y`;

describe.each(['explicit', 'mtbdd', 'derivative'])('%s', (algorithm) => {
  test.each([
    ['x <= 4', 4, 6],
    ['x = 1 (mod 6)', 4, 6],
    ['x + y = z', 2, 4],
  ])('gives the minimal DFA of %s', async (text, naturals, integers) => {
    for (const [domain, states] of Object.entries({ naturals, integers }))
      expect(await ask('convert', text, { domain }, algorithm)).toMatchObject({ states });
  });

  test('solves the coin problem', async () => {
    expect(await ask('decide', coins(5, 7), {}, algorithm)).toMatchObject({
      verdict: 'sat',
      witness: 'x=23',
    });
  });
});

test('the unminimized automata for stamps have the sizes of Berghofer and Reiter', async () => {
  const tracer = new Recorder();
  const text = 'over naturals; forall x. x >= 8 -> exists y z. 3y + 5z = x';
  await perform('decide', text, { preprocess: false, minimize: false }, 'explicit', new Run({ tracer }));
  const sizes = tracer.steps.flatMap(
    (step) => /^(?:The atom|For .*, erasing|In `).*: (\d+) states\.$/.exec(step.text)?.[1] ?? [],
  );
  expect(sizes.map(Number)).toEqual([5, 9, 9, 13, 15, 6]);
});

test.each([
  [coins(31, 37), 'x=1079'],
  ['x = 123456789012345678901234567890 + 1', 'x=123456789012345678901234567891'],
  ['-7 div 2 = a & -7 div -2 = b & c = -7 mod -2', 'a=-4 b=4 c=1'],
  ['2(x + 1) = 8 ∧ ¬(y ≠ x) ∧ 0 < z < 2', 'x=3 y=3 z=1'],
  ['x mod 1000003 = 17 & 5 < x div 1000003 < 7', 'x=6000035'],
  ['(declare-const |a b| Int)(declare-const p Bool)(assert (and p (= |a b| -3)))', '|a b|=-3 p=true'],
  ['(push 2)(declare-const x Bool)(assert false)(pop 1)(declare-const x Int)(assert (= x 2))', 'x=2'],
  [
    '(declare-const x Int)(define-fun f ((a Int) (b Int)) Int (* a b))(assert (= (f 3 x) 12))(check-sat)(assert false)',
    'x=4',
  ],
])('%s has the model %s, which replays', async (text, witness) => {
  const tracer = new Recorder();
  expect((await perform('decide', text, {}, undefined, new Run({ tracer }))).outcome).toMatchObject({
    verdict: 'sat',
    witness,
  });
  expectSoundTrace(tracer);
  expect(await ask('accepts', text, { word: witness })).toMatchObject({ verdict: true });
  const word = witness.replace(/\d+/, (digits) => String(BigInt(digits) + 1n));
  expect(await ask('accepts', text, { word })).toMatchObject({ verdict: false });
});

test('a chain of 5,000 lets is read', async () => {
  const text = `(declare-const x Int)(assert ${'(let ((x (+ x 1))) '.repeat(5000)}(= x 0)${')'.repeat(5001)}`;
  expect(await ask('decide', text)).toMatchObject({ witness: 'x=-5000' });
});

test.each([
  ['(declare-const x Int)\n(assert (= (* x x) 4))', 'unsupported', 2, 12, /product of variables/],
  ['(declare-const a (Array Int Int))', 'unsupported', 1, 18, /Array Int Int/],
  ['(declare-fun f (Int) Int)', 'unsupported', 1, 14, /arguments/],
  ['(assert (> (/ 1 2) 0))', 'unsupported', 1, 13, /`\/`/],
  ['(assert (and true 1))', 'input', 1, 19, /Expected a Bool/],
  ['(assert (not true false))', 'input', 1, 9, /takes 1 argument/],
  ['(define-fun f ((a Int)) Int (f a))(assert (= (f 1) 1))', 'input', 1, 30, /not a known function/],
  ['(assert true', 'input', 1, 1, /never closed/],
  ['(pop 1)', 'input', 1, 1, /more levels/],
  ['x + 1', 'input', 1, 1, /Expected a formula/],
  ['x * y = 6', 'unsupported', 1, 1, /product of variables/],
  ['free x;\nx < y', 'input', 2, 5, /`y`/],
  [`${'('.repeat(5000)}x`, 'limit', undefined, undefined, /nested/],
])('refusal %#', async (text, kind, line, column, message) => {
  const { error } = await ask('decide', text);
  expect(error).toMatchObject({ kind, ...(line && { line, column }) });
  expect(error?.message).toMatch(message);
});

test('connectives may alternate 2,000 deep', async () => {
  const levels = `(let ((a (or a (= x 3)))) (let ((a (not (or (not a) (= x 9))))) `.repeat(1000);
  const text = `(declare-const x Int)(assert (let ((a (= x 9))) ${levels}a${')'.repeat(2002)}`;
  expect(await ask('decide', text)).toMatchObject({ witness: 'x=3' });
});

test('a huge coefficient is refused by name', async () => {
  const { error } = await ask('convert', 'x = 1000000007y');
  expect(error).toMatchObject({ kind: 'limit', message: expect.stringContaining('1000000007y') });
});

test('two free variables are plotted', async () => {
  const { outcome } = await perform('convert', 'over naturals; x + y = 2');
  const chart = outcome.views?.().find((view) => view.kind === 'chart');
  expect(chart?.points.map(({ x, y }) => [x, y])).toEqual([
    [0, 2],
    [1, 1],
    [2, 0],
  ]);
});
