import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { readLtl } from '../../formats/ltl/read';
import { fingerprint, shortLassos } from '../../omega/testing/random-buchi';
import { findModel, translate } from './tableau';
import { randomFormula, truthOnLasso } from './testing/semantics';

function satisfies(alphabet, { letters, loopStart }, formula) {
  const holds = (atom, position) =>
    alphabet.truePropositions(letters[position]).includes(alphabet.names.indexOf(atom));
  return truthOnLasso(formula, letters.length, loopStart, holds)[0];
}

test('the automaton of a formula, or of its negation, has the lassos that the semantics gives', () => {
  fc.assert(
    fc.property(randomFormula(['a', 'b'], 4), fc.boolean(), (text, isNegated) => {
      const formula = readLtl(text);
      const buchi = traced((run) => translate(formula, run, isNegated));
      const expected = shortLassos(buchi.alphabet).map(
        (word) => satisfies(buchi.alphabet, word, formula) !== isNegated,
      );
      expect(fingerprint(buchi)).toEqual(expected);
    }),
    { numRuns: 200 },
  );
});

test('a model satisfies its formula, and where there is none no short lasso does', () => {
  fc.assert(
    fc.property(randomFormula(['a', 'b'], 3), randomFormula(['a', 'b'], 3), (first, second) => {
      const formula = readLtl(`${first} & ${second}`);
      const { alphabet, model } = traced((run) => findModel(formula, run));
      const words = model ? [model] : shortLassos(alphabet);
      expect(words.some((word) => satisfies(alphabet, word, formula))).toBe(model !== undefined);
    }),
    { numRuns: 200 },
  );
});

test('forty promises over forty propositions need no table of letters', () => {
  const formula = readLtl(range(40).reduceRight((rest, index) => `X F(p${index} & ${rest})`, 'true'));
  const { alphabet, model } = findModel(formula, new Run());
  expect(satisfies(alphabet, model, formula)).toBe(true);
  expect(translate(formula, new Run()).markCount).toBe(1);
});

const fairness = (count) =>
  range(count)
    .map((index) => `GFp${index}`)
    .join(' & ');

test('forty fairness conditions take an edge each, and all of them are kept', () => {
  const formula = readLtl(`${fairness(40)} & G!(p3 & p4)`);
  const { alphabet, model } = findModel(formula, new Run());
  expect(satisfies(alphabet, model, formula)).toBe(true);
  expect(findModel(readLtl(`${fairness(40)} & FG!p17`), new Run()).model).toBeUndefined();
  const buchi = translate(readLtl(fairness(40)), new Run());
  expect(buchi).toMatchObject({ stateCount: 1, markCount: 40 });
  expect(buchi.target.length).toBeLessThan(1000);
});

test('a formula beside fairness conditions on other propositions is as satisfiable as alone', () => {
  fc.assert(
    fc.property(randomFormula(['a', 'b'], 3), randomFormula(['a', 'b'], 2), (first, second) => {
      const formula = readLtl(`${first} & ${second} & ${fairness(9)} & G!(p0 & p1)`);
      const { alphabet, model } = findModel(formula, new Run());
      const alone = findModel(readLtl(`${first} & ${second}`), new Run());
      expect(model !== undefined).toBe(alone.model !== undefined);
      if (model) expect(satisfies(alphabet, model, formula)).toBe(true);
    }),
    { numRuns: 40 },
  );
});

test('a conjunction of fairness conditions has one state', () => {
  expect(translate(readLtl('GFa & GFb & GFc & GFd'), new Run())).toMatchObject({
    stateCount: 1,
    markCount: 4,
  });
});
