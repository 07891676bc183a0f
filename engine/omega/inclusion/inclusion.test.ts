import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { complementByTuples } from '../complement/fribourg';
import { acceptingRunBySccs } from '../emptiness/accepting-run';
import { intersect } from '../product';
import { acceptsByFixpoint, randomPair } from '../testing/random-buchi';
import { includedByAntichains } from './forklift';
import { includedOnTheFly } from './on-the-fly';
import { includedByPortfolio } from './portfolio';

const onTheFly =
  (complement, ...cuts) =>
  (left, right, run) =>
    includedOnTheFly(left, right, { complement, subsumptions: new Set(cuts) }, run);

const METHODS = {
  portfolio: includedByPortfolio,
  antichains: includedByAntichains,
  fribourg: onTheFly('fribourg', 'direct'),
  'no cut': onTheFly('modular'),
  direct: onTheFly('modular', 'direct'),
  early: onTheFly('modular', 'early'),
  gfee: onTheFly('modular', 'gfee'),
  'all cuts': onTheFly('modular', 'direct', 'early', 'gfee'),
};

function holdsOnRandomPairs(runWith, maxStates, numRuns) {
  const verdicts = new Set();
  fc.assert(
    fc.property(randomPair(maxStates), ([left, right]) => {
      const run = new Run();
      const isIncluded = !acceptingRunBySccs(
        intersect(left, complementByTuples(right, undefined, run), run),
        run,
      );
      verdicts.add(isIncluded);
      for (const [name, check] of Object.entries(METHODS)) {
        const { counterexample } = runWith((ownRun) => check(left, right, ownRun));
        expect(counterexample === undefined, name).toBe(isIncluded);
        if (counterexample)
          expect(
            [left, right].map((side) => acceptsByFixpoint(side, counterexample)),
            name,
          ).toEqual([true, false]);
      }
    }),
    { numRuns },
  );
  expect(verdicts.size).toBe(2);
}

test('every method agrees with a full complement, and its counterexample replays', () => {
  holdsOnRandomPairs((body) => body(new Run()), 5, 300);
});

test('so it does with a trace', () => {
  holdsOnRandomPairs(traced, 4, 60);
});
