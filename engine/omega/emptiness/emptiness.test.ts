import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { acceptingRunOn, accepts } from '../accepts';
import { lazyOf } from '../buchi';
import { shortened, wordOf } from '../lasso';
import { acceptsByFixpoint, fingerprint, randomOverEither, shortLassos } from '../testing/random-buchi';
import { trim } from '../trim';
import { acceptingRunBySccs, acceptingRunOfLazy } from './accepting-run';
import { acceptingRunByNestedSearch } from './nested-dfs';

test('membership agrees with a fixpoint computation, also for the shortened lasso', () => {
  fc.assert(
    fc.property(randomOverEither(), fc.nat(), (buchi, pick) => {
      const words = shortLassos(buchi.alphabet);
      const expected = fingerprint(buchi);
      expect(words.map((word) => accepts(buchi, shortened(word), new Run()))).toEqual(expected);
      const index = pick % words.length;
      expect(traced((run) => acceptingRunOn(buchi, words[index], run)) !== undefined).toBe(expected[index]);
    }),
    { numRuns: 60 },
  );
});

test.each([
  ['SCC search', acceptingRunBySccs],
  ['lazy SCC search', (buchi, run) => acceptingRunOfLazy(lazyOf(buchi), 'Lazy', run)],
  ['nested search', acceptingRunByNestedSearch],
])('the %s finds an accepted lasso exactly when trimming leaves a state', (_, search) => {
  fc.assert(
    fc.property(randomOverEither(7), (buchi) => {
      const found = traced((run) => search(buchi, run));
      expect(search(buchi, new Run())).toEqual(found);
      expect(found !== undefined).toBe(trim(buchi, new Run()).stateCount > 0);
      if (found) expect(acceptsByFixpoint(buchi, wordOf(buchi.alphabet, found))).toBe(true);
    }),
    { numRuns: 200 },
  );
});
