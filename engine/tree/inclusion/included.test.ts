import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { overOneAlphabet } from '../automaton';
import { complement } from '../complement';
import { intersect } from '../intersect';
import { acceptsByDefinition, automatonOf, randomPair } from '../testing/random-automaton';
import { type InclusionSettings, included } from './included';

const BOTH = [false, true];
const VARIANTS: InclusionSettings[] = [
  {},
  { budget: 1 },
  ...BOTH.flatMap((simulation) =>
    BOTH.flatMap((diagrams): InclusionSettings[] => [
      { direction: 'upward', simulation, diagrams },
      ...BOTH.map((cache): InclusionSettings => ({ direction: 'downward', simulation, diagrams, cache })),
    ]),
  ),
];

test('every variant agrees with complement-and-intersect, and its counterexamples replay', () => {
  const verdicts: boolean[] = [];
  fc.assert(
    fc.property(randomPair(3), ([first, second]) => {
      const [left, right] = overOneAlphabet(first, second);
      const holds = intersect(left, complement(right, new Run()), new Run()).stateCount === 0;
      verdicts.push(holds);
      for (const variant of VARIANTS) {
        const { counterexample } = included(first, second, new Run(), variant);
        const replay =
          counterexample &&
          [first, second].map((automaton) => acceptsByDefinition(automaton, counterexample));
        expect(replay, JSON.stringify(variant)).toEqual(holds ? undefined : [true, false]);
      }
    }),
    { numRuns: 150 },
  );
  for (const verdict of BOTH) expect(verdicts.filter((each) => each === verdict).length).toBeGreaterThan(20);
});

test('on larger automata the variants agree with each other', () => {
  fc.assert(
    fc.property(randomPair(7), ([first, second]) => {
      const variants = VARIANTS.filter(({ cache }) => cache !== false);
      const verdicts = variants.map(
        (variant) => included(first, second, new Run(), variant).counterexample === undefined,
      );
      expect(new Set(verdicts).size).toBe(1);
    }),
    { numRuns: 150 },
  );
});

test('a trace changes no answer', () => {
  fc.assert(
    fc.property(randomPair(3), fc.constantFrom(...VARIANTS), ([first, second], variant) => {
      expect(traced((run) => included(first, second, run, variant))).toEqual(
        included(first, second, new Run(), variant),
      );
    }),
    { numRuns: 150 },
  );
});

const rule = (name, children, target) => ({ symbol: { name, arity: children.length }, children, target });
const finalAt = (count, final) => range(count).map((state) => state === final);

test.each(VARIANTS)('a success that assumed a failed goal is forgotten: %j', (variant) => {
  const cycle = [rule('a', [], 0), rule('g', [0], 1), rule('g', [1], 0)];
  const first = automatonOf([...cycle, rule('h', [1], 0), rule('f', [0, 1], 2)], finalAt(3, 2));
  const anything = [rule('a', [], 2), rule('g', [2], 2), rule('h', [2], 2)];
  const second = automatonOf(
    [...cycle, rule('h', [0], 0), ...anything, rule('f', [0, 1], 3), rule('f', [2, 1], 3)],
    finalAt(4, 3),
  );
  expect(included(first, second, new Run(), variant).counterexample).toBeDefined();
});

test.each(['upward', 'downward'] as const)(
  '%s search fails 20,000 levels down without recursion',
  (direction) => {
    const chain = [rule('a', [], 0), ...range(20_000).map((state) => rule('g', [state], state + 1))];
    const final = finalAt(20_001, 20_000);
    const { counterexample } = included(
      automatonOf([...chain, rule('b', [], 0)], final),
      automatonOf(chain, final),
      new Run(),
      { direction },
    );
    expect(counterexample?.size).toBe(20_001);
  },
);
