import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { readMataAfa } from '../../formats/afa/read-mata';
import { loadSat } from '../../solvers/sat';
import { allStatesBut, caseOf, caseText } from '../cases';
import { DEFAULT_IC3, ic3 } from '../ic3/ic3';
import { BackwardTransitions } from '../iic/backward-transitions';
import { DEFAULT_IIC, iic } from '../iic/iic';
import { letterClasses } from '../letter-classes';
import {
  acceptsByDefinition,
  afaOf,
  anyAfa,
  isEmptyByDefinition,
  parseWord,
  randomAfa,
  textOf,
} from '../testing/random-afa';
import { backwardAntichain } from './backward';
import { provesEmptiness } from './check-invariant';
import { decideEmptiness, type Search } from './decide';
import { forwardAntichain } from './forward';
import { partitionRefinement } from './partition-refinement';
import { portfolio } from './portfolio';
import { signalCorrespondence } from './signal-correspondence';
import { deadCases, sizeOfInvariant } from './verdict';

beforeAll(loadSat);

const read = (text: string) => readMataAfa(text, new Run());
const order = fc.constantFrom('bfs', 'dfs', 'size');

const iicSettings = fc.record({
  generalization: fc.constantFrom('hitting-set', 'none'),
  ties: fc.constantFrom('distance', 'random'),
  future: fc.boolean(),
  representation: fc.constantFrom('per-symbol', 'symbol-set', 'symbolic'),
  predecessors: fc.constantFrom('naive', 'merged'),
});
const ic3Settings = fc.record({
  encoding: fc.constantFrom('backward', 'forward'),
  ctg: fc.nat(2),
  lift: fc.constantFrom('ternary', 'none'),
});

const searches: [string, fc.Arbitrary<Search>][] = [
  ['the forward antichain', order.map((each) => (afa, run) => forwardAntichain(afa, each, run))],
  ['the backward antichain', order.map((each) => (afa, run) => backwardAntichain(afa, each, run))],
  ['IIC', iicSettings.map((settings) => (afa, run) => iic(afa, settings, run))],
  ['IC3', ic3Settings.map((settings) => (afa, run) => ic3(afa, settings, run))],
  ['signal correspondence', fc.constant(signalCorrespondence)],
  ['partition refinement', fc.constant(partitionRefinement)],
  ['the portfolio', fc.constant(portfolio)],
];

test.each(searches)('%s agrees with brute force, traced or not', (_, anySearch) => {
  const verdicts = new Set();
  const property = fc.property(
    anyAfa,
    anySearch,
    fc.boolean(),
    fc.boolean(),
    (sample, search, simplifies, isTraced) => {
      const afa = afaOf(sample);
      const decide = (run: Run) => decideEmptiness(afa, search, simplifies, run);
      const { word } = isTraced ? traced(decide) : decide(new Run());
      expect(word === undefined).toBe(isEmptyByDefinition(sample));
      if (word)
        expect(acceptsByDefinition(sample, parseWord(afa.alphabet.algebra.writeWord(word)))).toBe(true);
      verdicts.add(word && Math.min(word.length, 2));
    },
  );
  fc.assert(property, { numRuns: 150 });
  expect(verdicts).toEqual(new Set([undefined, 0, 1, 2]));
});

test('an alphabet too wide to list gives the same verdicts', () => {
  const padding = range(10).map((index) => `qw${index} aw${index} & qw${index}`);
  const property = fc.property(randomAfa(true, ['a0', 'a1']), (sample) => {
    const afa = read([textOf(sample).replace(/%Alphabet.*/, ''), ...padding].join('\n'));
    expect(letterClasses(afa, new Run())).toBeUndefined();
    for (const search of [
      portfolio,
      partitionRefinement,
      (...[wide, run]: Parameters<Search>) => backwardAntichain(wide, 'bfs', run),
    ])
      expect(decideEmptiness(afa, search, false, new Run()).word === undefined).toBe(
        isEmptyByDefinition(sample),
      );
  });
  fc.assert(property, { numRuns: 30 });
});

/** Cycles of these lengths, each final in its last state, unless it is `dead`. */
function clocks(lengths: number[], dead?: number) {
  const lines = lengths.flatMap((length) =>
    range(length).map((at) => `q${length}_${at} q${length}_${(at + 1) % length}`),
  );
  const finals = lengths.filter((length) => length !== dead).map((length) => `q${length}_${length - 1}`);
  const initial = lengths.map((length) => `q${length}_0`).join(' & ');
  return read(
    ['@AFA-explicit', '%Alphabet-enum a', `%Initial ${initial}`, `%Final ${finals.join(' ')}`, ...lines].join(
      '\n',
    ),
  );
}

test.each(searches)('%s finds a word of 29 letters', (_, anySearch) => {
  const property = fc.property(anySearch, (search) => {
    expect((decideEmptiness(clocks([2, 3, 5]), search, false, new Run()).word?.length ?? 0) % 30).toBe(29);
  });
  fc.assert(property, { numRuns: 2 });
});

test('IIC and IC3 find a small invariant where the antichain lists every position of the clocks', () => {
  const sizeBy = (search: Search) => {
    const { invariant } = decideEmptiness(clocks([2, 3, 5, 7], 7), search, false, new Run());
    return invariant && sizeOfInvariant(invariant);
  };
  expect(sizeBy((afa, run) => forwardAntichain(afa, 'bfs', run))).toBe(210);
  expect(sizeBy((afa, run) => backwardAntichain(afa, 'bfs', run))).toBe(30);
  expect(sizeBy((afa, run) => iic(afa, DEFAULT_IIC, run))).toBe(1);
  expect(sizeBy((afa, run) => ic3(afa, DEFAULT_IC3, run))).toBe(7);
});

test('IIC copes with formulas that are too large to multiply out', () => {
  const pairs = range(13)
    .map((index) => `(qx${index} | qy${index})`)
    .join(' & ');
  const afa = read(
    `@AFA-bits\n%Initial q0 | (${pairs})\n%Final !q0 & !qx0 & !qy0\nq0 ${pairs}\nqx0 qy0\nqy0 qx0`,
  );
  expect(
    decideEmptiness(afa, (same, run) => iic(same, DEFAULT_IIC, run), false, new Run()).word,
  ).toBeUndefined();
});

test('predecessors come per letter, per minterm, or merged', () => {
  const afa = read(
    '@AFA-explicit\n%Alphabet-enum w x y z\n%Initial q1\n%Final q4\nq1 w & q4\nq2 (w | x) & q4\nq3 (y | z) & q4',
  );
  const predecessors = (
    representation: 'per-symbol' | 'symbol-set' | 'symbolic',
    merging: 'naive' | 'merged',
  ) =>
    new BackwardTransitions(afa, representation, merging, new Run())
      .expand(caseOf(afa, [3]))
      .predecessors.map(({ set }) => caseText(afa, set));
  expect(predecessors('per-symbol', 'merged')).toEqual(['{q1,q2}', '{q2}', '{q3}', '{q3}']);
  expect(predecessors('symbol-set', 'naive')).toEqual(['{q1,q2}', '{q2}', '{q3}']);
  expect(predecessors('symbolic', 'merged')).toEqual(['{q1,q2}', '{q3}']);
});

describe('the check of an invariant', () => {
  test('passes nothing for a language that is not empty', () => {
    const lists = fc.array(fc.uniqueArray(fc.nat(6), { maxLength: 2 }), { maxLength: 4 });
    const property = fc.property(
      anyAfa.filter((sample) => !isEmptyByDefinition(sample)),
      lists,
      (sample, anyLists) => {
        const afa = afaOf(sample);
        const cases = anyLists.map((states) => states.map((state) => state % afa.names.length));
        const sets = cases.map((states) => allStatesBut(afa, states));
        const many = range(25).flatMap(() => sets);
        for (const cover of [sets, many])
          expect(provesEmptiness(afa, { kind: 'cover', sets: cover }, new Run())).toBe(false);
        expect(provesEmptiness(afa, deadCases(cases, afa.names.length), new Run())).toBe(false);
      },
    );
    fc.assert(property, { numRuns: 200 });
  });

  test('fails once a needed part is taken away', () => {
    const run = new Run();
    const afa = clocks([2, 3, 5, 7], 7);
    for (const { invariant } of [
      backwardAntichain(afa, 'bfs', run),
      forwardAntichain(afa, 'bfs', run),
      signalCorrespondence(afa, run),
    ]) {
      if (!invariant) throw new Error('The language is empty.');
      expect(provesEmptiness(afa, invariant, run)).toBe(true);
      if (invariant.kind === 'cover') invariant.sets.pop();
      else if (invariant.kind === 'dead cases') invariant.cases.pop();
      else invariant.pairs.length = 0;
      expect(provesEmptiness(afa, invariant, run)).toBe(false);
    }
  });
});
