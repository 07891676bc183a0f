import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failureOf } from '../../core/errors';
import { Run } from '../../core/run';
import { sourceOf } from '../../core/source';
import { traced } from '../../core/testing/traced';
import { execute } from '../execute';
import { Options } from '../options';
import { readValue } from '../read';
import { ask } from '../testing/ask';
import { decideOperation } from './decide';
import { askMona, hasMona } from './testing/mona';
import { randomProgram } from './testing/random-program';

const BACK_ENDS = [
  { algorithm: 'mtbdd', options: { values: 'three' } },
  { algorithm: 'bitwise', options: {} },
  { algorithm: 'bitwise', options: { minimizer: 'brzozowski', view: 'skips' } },
  { algorithm: 'symbolic', options: {} },
  { algorithm: 'symbolic', options: { algebra: 'ite' } },
];

const ALPHABETS = [
  { sort: 'char', predicates: ['[a-f]', '[^a]', '[\\w]'] },
  { sort: 'int', predicates: ['[x % 2 = 1]', '[x > 4]', '[(3*x+1) % 4 ~= 0 & x < 9]'] },
  { sort: 'bits', predicates: ['[b1]', '[b1 & ~b3]', '[b2 | b3]'] },
];

const file = (text) => [['a.mona', text]] as const;
const gist = ({ verdict, exampleLength, counterLength, error }) => ({
  verdict,
  exampleLength,
  counterLength,
  error,
});

/** Reversal is exponential on the odd program. A limit on states, unlike one on time, leaves out the same ones each run. */
async function isWithinReach(text, { algorithm, options }) {
  const run = new Run({ maxStates: 1_500 });
  const input = { value: () => readValue(sourceOf('a.mona', text), { run }) };
  const execution = await execute({ operation: 'convert', algorithm, options }, [input], run).catch(
    failureOf,
  );
  return 'outcome' in execution || execution.kind !== 'limit';
}

test.skipIf(!hasMona).each([false, true])(
  'verdicts and lengths are MONA’s (restrictions: %s)',
  async (restrictions) => {
    await fc.assert(
      fc.asyncProperty(randomProgram({ restrictions }), async (text) => {
        const expected = askMona(text);
        fc.pre(expected !== undefined);
        expect(gist(await ask('decide', file(text)))).toEqual(expected);
      }),
      { numRuns: 60 },
    );
  },
  120_000,
);

test.each([{ restrictions: true }, ...ALPHABETS.map((alphabet) => ({ alphabet }))])(
  'the back ends agree, and examples replay (%j)',
  async (features) => {
    await fc.assert(
      fc.asyncProperty(randomProgram(features), fc.constantFrom(...BACK_ENDS), async (text, request) => {
        fc.pre(await isWithinReach(text, request));
        const [expected, answer] = [
          await ask('decide', file(text)),
          await ask('decide', file(text), request),
        ];
        expect(expected.error).toBeUndefined();
        expect(gist(answer)).toEqual(gist(expected));
        const dfa = await ask('convert', file(text), { ...request, out: 'a.fa' });
        expect((await ask('equivalent', [['a.fa', dfa.written], ...file(text)])).verdict).toBe(true);
        expect(dfa.states).toBe((await ask('convert', file(text))).states);
        if (answer.witness !== undefined)
          expect((await ask('accepts', file(text), { options: { word: answer.witness } })).verdict).toBe(
            true,
          );
      }),
      { numRuns: 'alphabet' in features ? 10 : 30 },
    );
  },
  120_000,
);

test('a traced run answers as the untraced one does', async () => {
  const programs = fc.oneof(randomProgram({ restrictions: true }), randomProgram({ alphabet: ALPHABETS[1] }));
  await fc.assert(
    fc.asyncProperty(programs, fc.constantFrom(...BACK_ENDS), async (text, request) => {
      fc.pre(await isWithinReach(text, request));
      const { data } = await readValue(sourceOf('a.mona', text), { run: new Run() });
      const algorithm = decideOperation.algorithms.find(({ id }) => id === request.algorithm);
      const decide = (run) =>
        algorithm.run([data], { run, options: new Options(request.options), checkpoint() {} });
      expect(traced(decide).summary).toBe(decide(new Run()).summary);
    }),
    { numRuns: 10 },
  );
}, 120_000);

test('examples are printed as tracks and values, and each `verify` is answered', async () => {
  const answer = await ask('decide', file('var0 b; var1 x; var2 X; b & x in X & x > 1; verify "low" x < 0;'));
  expect(answer).toMatchObject({
    verdict: 'satisfiable',
    witness: 'b=true x=2 X={2}',
    example:
      'b               1 XXX\nx               X 001\nX               X XX1\n\nb = true\nx = 2\nX = {2}',
    verify: [{ title: 'low', verdict: 'unsatisfiable', counterLength: 1 }],
  });
});

test.each([
  ['let0 b = false in b;', 'unsatisfiable'],
  ['true | restrict(false);', 'unsatisfiable'],
  ['var1 x; ex1 y where y < 2: y = x;', 'satisfiable'],
  ['m2l-str; pred f(var1 y) = y >= 0; var1 p; f(p) & f(p+1);', 'valid'],
])('MONA’s fault on %s is not copied', async (text, verdict) => {
  expect((await ask('decide', file(text))).verdict).toBe(verdict);
});

test('a chain of 40 free positions needs no state for each set of them', async () => {
  const names = Array.from({ length: 40 }, (_, index) => `x${index}`);
  const chain = names.slice(1).map((name, index) => `${names[index]} < ${name}`);
  const answer = await ask('decide', file(`var1 ${names.join()}; ${chain.join(' & ')};`));
  expect(answer).toMatchObject({ verdict: 'satisfiable', exampleLength: 40, counterLength: 1 });
});

test('deep nesting and doubling predicates are answered', async () => {
  const deep = `var0 a, b; ${'(a <=> ~'.repeat(4_000)}b${')'.repeat(4_000)} <=> b;`;
  expect((await ask('decide', file(deep))).verdict).toBe('valid');
  const levels = Array.from(
    { length: 60 },
    (_, level) => `pred f${level + 1}(var2 A, B) = ex2 C: f${level}(A, C) & f${level}(C, B);`,
  );
  const doubling = `pred f0(var2 A, B) = A sub B; ${levels.join('\n')} var2 P, Q; f60(P, Q) <=> P sub Q;`;
  expect((await ask('decide', file(doubling))).verdict).toBe('valid');
}, 120_000);

test.each([
  ['-2*x > 5', '-3', '-2'],
  ['2*x + 1 >= 4', '2', '1'],
  ['3*x ~= 7 & ~(x < 0 | x > 2)', '2', '3'],
  ['(3*x+1) % 5 = 0', '-2', '2'],
])('the predicate %s holds of %s and not of %s', async (predicate, inside, outside) => {
  const holds = async (word) =>
    (await ask('accepts', file(`m2l-str; alphabet int; [${predicate}](0);`), { options: { word } })).verdict;
  expect([await holds(inside), await holds(outside)]).toEqual([true, false]);
});
