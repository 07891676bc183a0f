import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NO_LETTER } from '../../algebra/algebra';
import { BitAlgebra } from '../../algebra/bit-vectors';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { shortestDifference } from '../../word/compare/inclusion';
import { determinize } from '../../word/determinize';
import { type Nfa } from '../../word/nfa';
import { compileSketch, sketchOf } from '../../word/sketch';
import { hasAcceptingPath, randomNfa } from '../../word/testing/random-nfa';
import { differenceByPairs } from './words';

/** Reads the letters a to d as the four vectors of two bits. */
function overBits(nfa: Nfa, variables: string[]): Nfa {
  const bits = new BitAlgebra(variables);
  const vectors = bits.readWord('{} {x} {y} {x,y}');
  const { algebra } = nfa.alphabet;
  const translate = (guard: number) =>
    algebra
      .readWord('abcd')
      .reduce(
        (all, letter, index) => (algebra.and(guard, letter) ? bits.or(all, vectors[index]) : all),
        NO_LETTER,
      );
  const sketch = sketchOf(nfa);
  return compileSketch(
    { ...sketch, edges: sketch.edges.map((edge) => ({ ...edge, word: edge.word.map(translate) })) },
    bits,
  );
}

const nfas = randomNfa({ letters: 'abcd', classes: true });
const widerNfas = randomNfa({ letters: 'abcdef', classes: true });
const plainPairs = fc.oneof(
  fc.tuple(nfas, nfas),
  nfas.map((nfa) => [nfa, determinize(nfa, new Run())]),
);
const pairs = fc.oneof(
  plainPairs,
  fc.tuple(widerNfas, widerNfas),
  plainPairs.map(([left, right]) => [overBits(left, ['x', 'y']), overBits(right, ['y', 'x'])]),
);

test.each(['explicit', 'memo', 'forest'] as const)(
  'the %s search agrees with antichains, and gives a shortest witness',
  (mode) => {
    fc.assert(
      fc.property(pairs, ([left, right]) => {
        const found = differenceByPairs(left, right, mode, new Run());
        expect(traced((run) => differenceByPairs(left, right, mode, run))?.text).toBe(found?.text);
        expect(found?.word.length).toBe(shortestDifference(left, right, new Run())?.word.length);
        if (!found) return;
        expect([left, right].map((nfa) => hasAcceptingPath(nfa, found.text))).toEqual([
          found.acceptedBy === 1,
          found.acceptedBy === 2,
        ]);
      }),
      { numRuns: 150 },
    );
  },
);
