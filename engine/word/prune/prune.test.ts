import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { readFa } from '../../formats/fa/read';
import { readMataNfa } from '../../formats/mata/read-nfa';
import { shortestDifference } from '../compare/inclusion';
import type { Nfa } from '../nfa';
import { product } from '../product';
import { shortestAccepted } from '../shortest';
import { randomNfa } from '../testing/random-nfa';
import { LengthTest } from './lengths';
import { DEFAULT_BUDGET } from './parikh';
import { type PruningSettings, prunedProduct } from './pruned-product';

const PARIKH = { budget: DEFAULT_BUDGET, skips: false };
const SETTINGS: Omit<PruningSettings, 'stopsAtAccepting'>[] = [
  { byLength: true },
  { byLength: false, byParikh: PARIKH },
  { byLength: true, byParikh: { ...PARIKH, skips: true } },
  { byLength: false, byParikh: { ...PARIKH, budget: 30 } },
];
const from = (nfa: Nfa, state: number): Nfa => ({ ...nfa, initial: Int32Array.of(state) });

test('pruning never changes the intersection', () => {
  const anyNfa = fc.oneof(randomNfa(), randomNfa({ classes: true }));
  const cutCounts = SETTINGS.map(() => 0);
  fc.assert(
    fc.property(anyNfa, anyNfa, fc.boolean(), (left, right, stopsAtAccepting) => {
      const run = new Run();
      const plain = product(left, right, run);
      for (const [index, settings] of SETTINGS.entries()) {
        const { nfa } = traced((tracing) =>
          prunedProduct(left, right, { ...settings, stopsAtAccepting }, tracing),
        );
        cutCounts[index] += nfa.cutCount;
        expect(nfa.accepting.includes(1)).toBe(plain.accepting.includes(1));
        if (!stopsAtAccepting) expect(shortestDifference(plain, nfa, run)).toBeUndefined();
      }
    }),
    { numRuns: 150 },
  );
  expect(Math.min(...cutCounts)).toBeGreaterThan(0);
});

test('over one letter the length test is exact, and with a capped lasso it only keeps more', () => {
  const unary = randomNfa({ letters: 'a', epsilon: false, maxStates: 6 });
  fc.assert(
    fc.property(unary, unary, (left, right) => {
      const run = new Run();
      const [exact, capped] = [new LengthTest(left, right, run), new LengthTest(left, right, run, 2)];
      for (const leftState of range(left.stateCount)) {
        for (const rightState of range(right.stateCount)) {
          const meets =
            shortestAccepted(product(from(left, leftState), from(right, rightState), run), run) !== undefined;
          expect(exact.passes(leftState, rightState)).toBe(meets);
          if (meets) expect(capped.passes(leftState, rightState)).toBe(true);
        }
      }
    }),
  );
});

test.each([
  ['more a than b, and more b than a', 'p -> p: "aab"\np -> f: a', 'p -> p: "abb"\np -> f: b', 0],
  ['an odd and an even number of a', 'p -> p: "aa"\np -> f: a', 'p -> p: "aaaa"\np -> f: "aa"', 0],
  ['ab and ba', 'p -> f: "ab"', 'p -> f: "ba"', 1],
])('letter counts on %s', (_, leftEdges, rightEdges, keptCount) => {
  const [left, right] = [leftEdges, rightEdges].map((edges) =>
    readFa(`start: p\naccept: f\n${edges}`, new Run()),
  );
  const { nfa } = prunedProduct(
    left,
    right,
    { byLength: false, byParikh: PARIKH, stopsAtAccepting: true },
    new Run(),
  );
  expect(nfa.stateCount).toBe(keptCount);
});

test('guards with exponentially many minterms are counted as one letter', () => {
  const edges = range(40).map((bit) => `q${bit} a${bit} q${bit + 1}`);
  const chain = (end: number) =>
    readMataNfa(['@NFA-bits', '%Initial q0', `%Final q${end}`, ...edges].join('\n'), new Run());
  const run = new Run();
  const settings = { byLength: false, byParikh: PARIKH, stopsAtAccepting: true };
  expect(prunedProduct(chain(40), chain(39), settings, run).nfa.stateCount).toBe(0);
  expect(prunedProduct(chain(40), chain(40), settings, run).nfa.stateCount).toBe(41);
  expect(run.warnings).toEqual([expect.stringContaining('counted as one')]);
});
