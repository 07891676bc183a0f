import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failureOf } from '../../core/errors';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { readBa } from '../../formats/ba/read';
import { acceptingRunBySccs } from '../emptiness/accepting-run';
import { intersect } from '../product';
import { michelAutomaton } from '../testing/michel';
import { fingerprint, randomOverEither } from '../testing/random-buchi';
import { complementByTuples } from './fribourg';
import { complementByBlocks, complementSemiDeterministic, complementWeak } from './modular';
import { complementByRanks } from './rank';
import { StateSets } from './state-sets';

const fribourg = (variant) => (buchi, run) => complementByTuples(buchi, variant, run);

test.each([
  ['Fribourg', fribourg(undefined), 5],
  ['plain Fribourg', fribourg('plain'), 3],
  ['merging Fribourg', fribourg('merge'), 3],
  ['pruning Fribourg', fribourg('prune'), 3],
  ['rank', complementByRanks, 4],
  ['modular', complementByBlocks, 5],
  ['Miyano-Hayashi', complementWeak, 5],
  ['NCSB', complementSemiDeterministic, 5],
])(
  'an automaton and its %s complement share no lasso and have every short one',
  (_, complement, maxStates) => {
    fc.assert(
      fc.property(randomOverEither(maxStates), (buchi) => {
        let result;
        try {
          result = complement(buchi, new Run());
        } catch (error) {
          fc.pre(failureOf(error).kind !== 'unsupported');
          throw error;
        }
        expect(acceptingRunBySccs(intersect(buchi, result, new Run()), new Run())).toBeUndefined();
        expect(fingerprint(result)).toEqual(fingerprint(buchi).map((accepts) => !accepts));
        if (result.stateCount < 15)
          expect(traced((run) => complement(buchi, run)).target).toEqual(result.target);
      }),
      { numRuns: 80 },
    );
  },
);

test.each([
  ['plain', [57, 843, 14_535]],
  ['merge', [44, 448, 5506]],
  ['prune', [33, 467, 8271]],
])('the variant %s gives the published sizes on Michel’s automata', (variant, sizes) => {
  const run = new Run();
  expect([1, 2, 3].map((n) => fribourg(variant)(readBa(michelAutomaton(n), run), run).stateCount)).toEqual(
    sizes,
  );
});

test('the special constructions refuse an automaton outside their class, judged after trimming', () => {
  const run = new Run();
  const general = readBa(michelAutomaton(1), run);
  expect(() => complementWeak(general, run)).toThrow(/not inherently weak/);
  expect(() => complementSemiDeterministic(general, run)).toThrow(/not semi-deterministic/);
  const uselessChoice = readBa('p\na,p->p\na,p->dead\np', run);
  expect(complementSemiDeterministic(uselessChoice, run).stateCount).toBe(0);
});

test.each([40, 400])('sets over %i states follow the set operations', (size) => {
  const sets = StateSets.over(size);
  const lists = fc.uniqueArray(fc.nat(9).map((index) => size - 1 - 4 * index));
  fc.assert(
    fc.property(lists, lists, (a, b) => {
      const [left, right] = [sets.of(a), sets.of(b)];
      expect([...sets.members(left)]).toEqual(a.toSorted((x, y) => x - y));
      expect(sets.union(left, right)).toBe(sets.of([...new Set([...a, ...b])]));
      expect(sets.intersection(left, right)).toBe(sets.of(a.filter((state) => b.includes(state))));
      expect(sets.minus(left, right)).toBe(sets.of(a.filter((state) => !b.includes(state))));
      expect(sets.isSubset(left, right)).toBe(a.every((state) => b.includes(state)));
    }),
  );
});
