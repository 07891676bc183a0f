import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { shortestDifference, wordOutside } from '../compare/inclusion';
import { minimize } from '../minimize/minimize';
import { nthFromEnd } from '../testing/families';
import { randomNfa } from '../testing/random-nfa';
import { residual } from './residual';

test('it keeps the language, with one state for each residual that is no union of others', () => {
  fc.assert(
    fc.property(randomNfa({ maxStates: 6, classes: true }), (nfa) => {
      const run = new Run();
      const dfa = minimize(nfa, run);
      const from = (states: number[]) => ({ ...dfa, initial: Int32Array.from(states) });
      const states = range(dfa.stateCount);
      const primes = states.filter((state) => {
        const inside = states.filter(
          (other) => other !== state && !wordOutside(from([other]), from([state]), run),
        );
        return wordOutside(from([state]), from(inside), run);
      });
      const result = traced((tracing) => residual(nfa, tracing));
      expect(result.stateCount).toBe(primes.length);
      expect(shortestDifference(nfa, result, run)).toBeUndefined();
    }),
    { numRuns: 200 },
  );
});

test('it undoes the blow-up of the subset construction', () => {
  const run = new Run();
  expect(residual(minimize(nthFromEnd(8), run), run).stateCount).toBe(9);
});
