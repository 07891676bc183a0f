import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { determinize } from '../determinize';
import type { Nfa } from '../nfa';
import { union } from '../regular';
import { nthFromEnd, padded } from '../testing/families';
import { hasAcceptingPath, randomNfa, wordsUpTo } from '../testing/random-nfa';
import { congruence } from './congruence';
import { hopcroftKarp } from './hopcroft-karp';
import {
  differingWord,
  shortestAcceptedWord,
  shortestDifference,
  shortestRejectedWord,
  wordOutside,
} from './inclusion';

const WORDS = wordsUpTo(5);
const anyNfa = fc.oneof(randomNfa({ maxStates: 4 }), randomNfa({ maxStates: 4, classes: true }));

/** The witness must have the property, and be absent only if no short word has it. */
function expectWitness(
  witness: { text: string } | undefined,
  holds: (word: string) => boolean,
  isShortest = false,
) {
  const first = WORDS.find(holds);
  if (!witness) return expect(first).toBeUndefined();
  expect(holds(witness.text)).toBe(true);
  if (isShortest && first !== undefined) expect(witness.text.length).toBe(first.length);
}

test('every inclusion test agrees with brute force, and its witness replays', () => {
  fc.assert(
    fc.property(anyNfa, anyNfa, fc.boolean(), (left, small, isLarge) => {
      const right = isLarge ? padded(small) : small;
      const isOutside = (word: string) => hasAcceptingPath(left, word) && !hasAcceptingPath(small, word);
      const watch = <T>(body: (run: Run) => T) => (isLarge ? body(new Run()) : traced(body));
      expectWitness(
        watch((run) => wordOutside(left, right, run, { shortest: true })),
        isOutside,
        true,
      );
      expectWitness(
        watch((run) => wordOutside(left, right, run, { shortest: false })),
        isOutside,
      );
      expectWitness(
        watch((run) => wordOutside(left, right, run, { withSimulation: true, shortest: true })),
        isOutside,
        true,
      );
      expectWitness(
        watch((run) => hopcroftKarp(left, right, 'included', run)),
        isOutside,
        true,
      );
      expectWitness(
        watch((run) => congruence(left, right, 'included', run)),
        isOutside,
      );
    }),
    { numRuns: 200 },
  );
});

test('every equivalence test agrees with brute force, and names the side that accepts', () => {
  fc.assert(
    fc.property(anyNfa, anyNfa, fc.boolean(), (left, other, isClose) => {
      const run = new Run();
      const right: Nfa = isClose ? determinize(union(left, other, run), run) : other;
      const differs = (word: string) => hasAcceptingPath(left, word) !== hasAcceptingPath(right, word);
      const answers = [
        shortestDifference(left, right, run),
        traced((traced) => differingWord(left, right, traced)),
        hopcroftKarp(left, right, 'equivalent', run),
        traced((traced) => congruence(left, right, 'equivalent', traced)),
      ];
      for (const [index, answer] of answers.entries()) {
        expectWitness(answer, differs, index < 3);
        if (answer) expect(answer.acceptedBy).toBe(hasAcceptingPath(left, answer.text) ? 1 : 2);
      }
    }),
    { numRuns: 200 },
  );
});

test('the shortest accepted and rejected words are shortest', () => {
  fc.assert(
    fc.property(anyNfa, (nfa) => {
      expectWitness(shortestAcceptedWord(nfa, new Run()), (word) => hasAcceptingPath(nfa, word), true);
      expectWitness(shortestRejectedWord(nfa, new Run()), (word) => !hasAcceptingPath(nfa, word), true);
    }),
    { numRuns: 200 },
  );
});

test('a comparison that is exponential forwards is answered on the reversed automata', () => {
  const budget = () => new Run({ maxStates: 100_000 });
  expect(shortestDifference(nthFromEnd(40), nthFromEnd(40), budget())).toBeUndefined();
  const found = shortestDifference(nthFromEnd(41), nthFromEnd(40), budget());
  expect(found).toMatchObject({ acceptedBy: 2, text: expect.stringMatching(/^a[ab]{39}$/) });
});
