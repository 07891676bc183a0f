import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { readFa } from '../../formats/fa/read';
import type { Nfa } from '../../word/nfa';
import { randomNfa } from '../../word/testing/random-nfa';
import { simulateGlobal } from './global';
import { simulateIny } from './iny';
import { overListedLetters } from './listed-letters';
import { simulateLocal } from './local';
import { simulateNoCount } from './no-count';
import { simulateByPartition } from './partition';

/** The greatest fixpoint of the definition, letter by letter. */
function byDefinition(nfa: Nfa): number[][] {
  const { algebra, guards } = nfa.alphabet;
  const states = range(nfa.stateCount);
  const post = (state: number, letter: number) =>
    range(nfa.target.length)
      .filter((edge) => edge >= nfa.edgeStart[state] && edge < nfa.edgeStart[state + 1])
      .filter((edge) => algebra.and(guards[nfa.label[edge]], letter) !== 0)
      .map((edge) => nfa.target[edge]);
  let above = states.map((lower) => states.filter((upper) => nfa.accepting[lower] <= nfa.accepting[upper]));
  for (let before = ''; before !== JSON.stringify(above); ) {
    before = JSON.stringify(above);
    const answers = (lower: number, upper: number, letter: number) =>
      post(lower, letter).every((next) => post(upper, letter).some((answer) => above[next].includes(answer)));
    above = above.map((row, lower) =>
      row.filter((upper) => algebra.readWord('abc').every((letter) => answers(lower, upper, letter))),
    );
  }
  return above;
}

const nfas = fc.oneof(
  randomNfa({ epsilon: false, maxStates: 8, letters: 'a' }),
  randomNfa({ epsilon: false, maxStates: 8 }),
  randomNfa({ epsilon: false, maxStates: 7, letters: 'abc', classes: true }),
);

test.each(
  [simulateIny, simulateGlobal, simulateLocal, simulateNoCount, simulateByPartition].map(
    (simulate) => [simulate.name, simulate] as const,
  ),
)('%s gives the greatest simulation, dead states included', (_, simulate) => {
  fc.assert(
    fc.property(nfas, (nfa) => {
      const expected = byDefinition(nfa);
      for (const preorder of [simulate(nfa, new Run()), traced((run) => simulate(nfa, run))])
        expect(range(nfa.stateCount).map((state) => preorder.above(state))).toEqual(expected);
    }),
    { numRuns: 150 },
  );
});

test('iny lists letters where global lists minterms, unless they are too many', () => {
  const upTo = (bound: number) =>
    readFa(`letters: integers x\nstart: p\np -> p: x > 0 & x <= ${bound}\nq -> q: x == 1`, new Run());
  expect(overListedLetters(upTo(9), new Run())?.target.length).toBe(10);
  for (const bound of [9, 9_000]) {
    const run = new Run();
    const order = simulateIny(upTo(bound), run);
    expect([order.above(0), order.above(1), run.warnings.length]).toEqual([[0], [0, 1], bound === 9 ? 0 : 1]);
  }
});
