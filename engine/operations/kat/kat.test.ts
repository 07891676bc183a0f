import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { traced } from '../../core/testing/traced';
import { readKat } from '../../formats/kat/read';
import { compareStarts } from '../../logic/kat/compare';
import { antimirov, brzozowski } from '../../logic/kat/derivatives';
import { wordAutomatonOf } from '../../logic/kat/explore';
import { Expressions } from '../../logic/kat/expressions';
import { ilieYu } from '../../logic/kat/ilie-yu';
import { prepare } from '../../logic/kat/prepare';
import { hasRun, randomKat, shortGuardedStrings } from '../../logic/kat/testing/semantics';
import { hasAcceptingPath } from '../../word/testing/random-nfa';
import { ask, type File } from '../testing/ask';

const files = (...texts: string[]): File[] => texts.map((text, index) => [`${index}.kat`, text]);
const matches = (text: string, word: string) => hasRun(readKat(text).syntax, word);
const strings = shortGuardedStrings(2);

/** Random pairs mostly differ at once, so laws and near misses are mixed in. */
const pairs = fc.tuple(randomKat, randomKat, fc.nat(4)).map(
  ([x, y, shape]) =>
    [
      [x, y],
      [`(${x}+${y})*`, `(${x})*((${y})(${x})*)*`],
      [`((${x})(${y}))*(${x})`, `(${x})((${y})(${x}))*`],
      [`(${x}+${y})*`, `((${x})(${y}))*+(${x})*+(${y})*`],
      [`(p+q)(${x}+${y})*`, `(p+q)(${x})*(${y})*`],
    ][shape],
);

describe.each([
  ['antimirov', antimirov],
  ['brzozowski', brzozowski],
  ['ilie-yu', ilieYu],
] as const)('%s', (algorithm, construct) => {
  test('verdicts agree with the definition, and witnesses replay', async () => {
    const options = fc.record({
      pairs: fc.constantFrom('explicit', 'memo', 'forest', 'forest'),
      ssf: fc.boolean(),
    });
    await fc.assert(
      fc.asyncProperty(
        pairs,
        fc.constantFrom('equivalent', 'included'),
        options,
        async ([x, y], claim, given) => {
          const {
            verdict,
            witness = '',
            acceptedBy = 1,
          } = await ask(claim, files(x, y), { algorithm, options: given });
          if (verdict === true) {
            const [left, right] = [readKat(x).syntax, readKat(y).syntax];
            const differing = strings.filter((word) => hasRun(left, word) !== hasRun(right, word));
            expect(differing.filter((word) => claim === 'equivalent' || hasRun(left, word))).toEqual([]);
            return;
          }
          expect([matches(x, witness), matches(y, witness)]).toEqual([acceptedBy === 1, acceptedBy === 2]);
          expect((await ask('accepts', files(x), { options: { word: witness } })).verdict).toBe(
            acceptedBy === 1,
          );
        },
      ),
      { numRuns: 100 },
    );
  });

  test('the automaton accepts the guarded strings of the expression, and all steps are sound', () => {
    fc.assert(
      fc.property(pairs, fc.constantFrom('explicit', 'memo', 'forest'), (texts, mode) => {
        const syntaxes = texts.map((text) => readKat(text).syntax);
        const build = (expressions: Expressions) =>
          construct(expressions, prepare(expressions, syntaxes, { hypotheses: [], strictStars: true }));
        traced((run) => compareStarts(build(new Expressions(run)), 'equivalent', mode));
        const nfa = traced((run) => wordAutomatonOf(build(new Expressions(run))));
        expect(strings.filter((word) => hasAcceptingPath(nfa, word) !== hasRun(syntaxes[0], word))).toEqual(
          [],
        );
      }),
      { numRuns: 20 },
    );
  });

  test('the automaton reads back from .fa', async () => {
    const { written = '' } = await ask('convert', files('([x # 0] {x := 1} + (a+b) (p+q))* !a'), {
      algorithm,
      out: 'a.fa',
    });
    const run = async (word: string) =>
      (await ask('accepts', [['a.fa', written]], { options: { word } })).verdict;
    expect([await run('<[x # 0]> {x := 1} <b> q <>'), await run('<> q <>')]).toEqual([true, false]);
    const { written: other = '' } = await ask('convert', files('!a'), { algorithm, out: 'b.fa' });
    const { witness = '' } = await ask('equivalent', [
      ['a.fa', written],
      ['b.fa', other],
    ]);
    expect(await run(witness)).toBe(true);
  });
});

test.each([
  ['a(bp)*!b', 'a(bp)*!ba', 'abp<=pa'],
  ['bq*', 'q*b', 'bq=qb'],
  ['apq', 'aq', 'ap=a'],
  ['pa', 'a', 'a=pa'],
  ['ap', 'a', 'p=q; aq=a'],
  ['pq', 'qp', 'p=q; q=p'],
  ['pa', 'pab', 'a<=b'],
  ['rpqr+s', 's', '0=pq'],
])('%s equals %s under %s, and not without', async (x, y, hypotheses) => {
  expect((await ask('equivalent', files(x, y), { options: { hypotheses } })).verdict).toBe(true);
  expect((await ask('equivalent', files(x, y))).verdict).toBe(false);
});

test('a run that breaks a hypothesis is accepted, even with actions that nothing else names', async () => {
  const verdictOn = async (word: string) =>
    (await ask('accepts', files('p'), { options: { word, hypotheses: 'aq=0' } })).verdict;
  expect([await verdictOn('<> z <a> q <>'), await verdictOn('<> z <> q <>')]).toEqual([true, false]);
});

test.each(['pq=qp', 'p<=q', 'p=q; ap=a'])(
  'the hypotheses %s are refused, not ignored',
  async (hypotheses) => {
    expect((await ask('equivalent', files('p', 'p'), { options: { hypotheses } })).error?.kind).toBe(
      'unsupported',
    );
  },
);

test.each([
  ['p\n !(a+q)', { kind: 'input', line: 2, column: 2 }],
  ['!(a*)', { kind: 'input', column: 1 }],
  ['p(q+r', { kind: 'input', column: 2 }],
  ['p [x>0', { kind: 'input', column: 3 }],
  ['p + ', { kind: 'input', column: 5 }],
  ['('.repeat(5000), { kind: 'limit' }],
])('malformed text %# is refused at its place', async (text, error) => {
  expect((await ask('convert', files(text))).error).toMatchObject(error);
});
