import { expect, test } from 'vitest';
import { ask } from '../testing/ask';
import { hqFormat, smvFormat, sysFormat } from './formats';

const smv = (body) => ['m.smv', `MODULE main\n${body}`];
const check = (system, formula) => ask('check', [system, ['f.hq', formula]]);
const COUNTER = ['m.smv', smvFormat.syntax.example];

test.each([
  ['exists A. G {count=0}_A', true],
  ['forall A. F {output}_A', false],
  ['forall A. {"output"_A = false} & G !{count<-1}_A', true],
  ['forall A. exists B. G({count}_A = {count}_B) & F !({press}_A = {press}_B)', false],
  ['exists A. exists B. X G {"count"_A + 1 = "count"_B & !"output"_B}', true],
  ['forall A. G("{output}_{A}" -> X {"count"_A=0})', true],
  ['forall A. forall B. G("press"_A <-> "press"_B) -> G({count}_A <= {count}_B)', true],
])('%s is %s', async (formula, verdict) => {
  expect(await check(COUNTER, formula)).toMatchObject({ verdict });
});

test.each([
  [
    'simultaneous steps',
    'ASSIGN init(y) := 1 - x; next(x) := y; next(y) := x; VAR x : 0..1; y : 0..1;',
    'x != y',
    2,
  ],
  [
    'odd names',
    'VAR p-1.a[0] : 1..2; ASSIGN next(p-1.a[0]) := 3 - p-1.a[0];--c\nDEFINE d := e->TRUE; e := p-1.a[0] > 1;',
    'd',
    2,
  ],
  ['arrays', 'VAR a : array 0..1 of array 1..2 of boolean;', 'a[1][2] | !a[1][2]', 16],
  [
    'sets in sums',
    'VAR x : {1, 4, 5, 2}; ASSIGN init(x) := 1; next(x) := {1, 4} + {0, 1};',
    'x mod 3 > 0',
    4,
  ],
  [
    'enumerations',
    'VAR s : {on, off}; ASSIGN init(s) := on; next(s) := case s = on : on; TRUE : 7; esac;',
    's = on',
    1,
  ],
  [
    'precedence',
    'VAR x : -1..0;',
    '(FALSE -> FALSE -> FALSE) & 7 - 2 - 1 = 2 * 2 & -7 / 2 = -3 & toInt(toBool(x)) = -x',
    2,
  ],
])('SMV: %s', async (_, body, invariant, states) => {
  expect(await ask('convert', [smv(body)])).toMatchObject({ states });
  expect(await check(smv(body), `forall A. G {${invariant}}_A`)).toMatchObject({ verdict: true });
});

test.each([
  [smv('VAR n : 0..2;\nASSIGN next(n) := n + 1;'), 'input', 3, /value 3.*outside its type.*n=2/],
  [smv('VAR n : 0..2;\nASSIGN next(n) := case n = 0 : 1; esac;'), 'input', 3, /No guard/],
  [smv('VAR n : 0..2;\nASSIGN next(n) := n-1;'), 'input', 3, /subtraction needs spaces/],
  [smv('VAR n : 0..2;\nASSIGN next(n) := 2 / n;'), 'input', 3, /divides by zero/],
  [smv('DEFINE a := b;\nb := !a;'), 'input', 3, /depends on itself/],
  [smv('VAR n : 0..2;\nTRANS n = 1'), 'unsupported', 3, /TRANS/],
  [smv('VAR a : array 0..99999 of boolean;'), 'limit', 2, /limit/],
  [['s.sys', 'AP: "x" Init: 0 --BODY--\nState: 0 {}\n1\n--END--'], 'input', 3, /1 is not defined/],
  [['s.sys', 'AP: "x" Init: 0 --BODY--\nState: 0 {}\n--END--'], 'input', 2, /no successor/],
])('a fault of a system is named and placed: %#', async (system, kind, line, message) => {
  const { error } = await check(system, 'forall A. true');
  expect(error).toMatchObject({ kind, line, file: system[0], message: expect.stringMatching(message) });
});

test.each([
  ['forall A.\nG "press"_B', /No quantifier binds/],
  ['forall A.\nG "nothing"_A', /has no `nothing`/],
  ['forall A.\nG {count}_A', /Expected TRUE or FALSE/],
  ['forall A.\nG exists B. "press"_B', /at the start/],
])('a fault of the formula is named and placed: %j', async (formula, message) => {
  const { error } = await check(COUNTER, formula);
  expect(error).toMatchObject({
    kind: 'input',
    line: 2,
    file: 'f.hq',
    message: expect.stringMatching(message),
  });
});

test('a witness trace replays on its system', async () => {
  const { traces, witness } = await check(COUNTER, 'exists A. exists B. G F {output}_A & G !{output}_B');
  const replay = async (word) => (await ask('accepts', [COUNTER], { options: { word } })).verdict;
  expect(await replay(traces.A)).toBe(true);
  expect(await replay(witness)).toBe(true);
  expect(await replay(`${witness}; C: cycle{count=1}`)).toBe(false);
  expect(await replay(traces.A.replace('count=2', 'count=0'))).toBe(false);
});

test('each quantifier may have its own system, also one in HOA', async () => {
  const always = (label) => [
    's.hoa',
    `HOA: v1 Start: 5 AP: 2 "input" "z" Acceptance: 0 t --BODY-- State: [${label}] 5 5 --END--`,
  ];
  const free = ['free', sysFormat.syntax.example];
  const formula = ['f.hq', 'forall A. exists B. G("input"_A <-> "input"_B)'];
  expect(await ask('check', [always('0&1'), free, formula])).toMatchObject({ verdict: true });
  expect(await ask('check', [free, always('0&1'), formula])).toMatchObject({ verdict: false });
  expect((await ask('check', [always('0'), formula])).error.message).toMatch(/every proposition/);
  expect((await ask('check', [free, free, free, formula])).error.message).toMatch(/one for each/);
  expect(await ask('check', [free, ['formula', hqFormat.syntax.example]])).toMatchObject({ verdict: true });
});
