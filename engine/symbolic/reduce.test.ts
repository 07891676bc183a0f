import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../core/run';
import { traced } from '../core/testing/traced';
import { hopcroftKarp } from '../word/compare/hopcroft-karp';
import { determinize } from '../word/determinize';
import { minimize } from '../word/minimize/minimize';
import { union } from '../word/regular';
import { randomNfa } from '../word/testing/random-nfa';
import { reduceByBisimulation, reduceBySimulation } from './reduce';

const nfas = fc.oneof(
  randomNfa({ maxStates: 8 }),
  randomNfa({ maxStates: 6, letters: 'abc', classes: true }),
);

test.each([
  ['simulation', reduceBySimulation],
  ['bisimulation', reduceByBisimulation],
])(
  'reduction by %s keeps the language, folds copies, and does as well as minimizing on a DFA',
  (_, reduce) => {
    const run = new Run();
    fc.assert(
      fc.property(nfas, (nfa) => {
        const reduced = traced((tracedRun) => reduce(nfa, tracedRun));
        expect(hopcroftKarp(reduced, nfa, 'equivalent', run)).toBeUndefined();
        expect(reduce(nfa, run).target).toEqual(reduced.target);
        expect(reduce(union(nfa, nfa, run), run).stateCount).toBeLessThanOrEqual(nfa.stateCount);
        expect(reduce(determinize(nfa, run), run).stateCount).toBeLessThanOrEqual(
          minimize(nfa, run).stateCount,
        );
      }),
      { numRuns: 200 },
    );
  },
);
