import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Diagrams, leaf } from '../../algebra/bdd/diagrams';
import { BitAlgebra } from '../../algebra/bit-vectors';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { accepts } from '../../word/accepts';
import { successor } from './dfa';
import { dominance } from './dominance';
import { shortestCommonWord } from './joint-search';
import { minimize } from './minimize';
import { product } from './product';
import { ERASED, project } from './project';
import { shortestWord } from './shortest-word';
import { guardedEdges, nfaOfGuarded } from './to-nfa';
import { ACCEPT, AND, BOTTOM, IFF, OR, REJECT } from './truth';

/** Over two tracks: bit i of a letter is track i. */
const dfas = (least = BOTTOM) =>
  fc
    .array(
      fc.tuple(fc.integer({ min: least, max: ACCEPT }), fc.array(fc.nat(9), { minLength: 4, maxLength: 4 })),
      { minLength: 1, maxLength: 5 },
    )
    .map((states) => {
      const store = new Diagrams();
      const roots = states.map(([, targets]) => {
        const [none, first, second, both] = targets.map((target) => leaf(target % states.length));
        return store.node(0, store.node(1, none, second), store.node(1, first, both));
      });
      return { store, roots: Int32Array.from(roots), values: Uint8Array.from(states, ([value]) => value) };
    });

const wordsOf = (length, letterCount) =>
  length === 0
    ? [[]]
    : [
        [],
        ...wordsOf(length - 1, letterCount).flatMap((word) =>
          range(letterCount).map((letter) => [letter, ...word]),
        ),
      ];
const valueOf = (dfa, word, start = 0) =>
  dfa.values[word.reduce((state, letter) => successor(dfa, state, (track) => (letter >> track) & 1), start)];
const lettersOf = (cubes) =>
  cubes.map((cube) => cube.reduce((letter, [track, bit]) => letter | (Number(bit) << track), 0));
const WORDS = wordsOf(4, 4);

test('a product applies the connective to each word', () => {
  fc.assert(
    fc.property(dfas(), dfas(), fc.constantFrom(AND, OR, IFF), (left, right, connective) => {
      const result = product(
        { automaton: left, tracks: [0, 1] },
        { automaton: right, tracks: [1, 2] },
        connective,
        new Run(),
      );
      const words = wordsOf(2, 8);
      const expected = words.map(
        (word) =>
          connective.table[
            3 * valueOf(left, word) +
              valueOf(
                right,
                word.map((letter) => letter >> 1),
              )
          ],
      );
      expect(words.map((word) => valueOf(result, word))).toEqual(expected);
    }),
  );
});

test('a projection takes the greatest value over the erased track', () => {
  fc.assert(
    fc.property(dfas(), (dfa) => {
      const result = traced((run) => project(dfa, [ERASED, 0], run, ['x', 'y']));
      for (const word of wordsOf(3, 2)) {
        const values = range(2 ** word.length).map((bits) =>
          valueOf(
            dfa,
            word.map((letter, at) => 2 * letter + ((bits >> at) & 1)),
          ),
        );
        expect(valueOf(result, word)).toBe(Math.max(...values));
      }
    }),
  );
});

test('a state that dominates another has no smaller value on any word, and a tie has one winner', () => {
  fc.assert(
    fc.property(dfas(), (dfa) => {
      const states = range(dfa.values.length);
      const values = states.map((state) => WORDS.map((word) => valueOf(dfa, word, state)));
      const isBelow = (lower, upper) => values[lower].every((value, at) => value <= values[upper][at]);
      const isIdle = dominance(dfa, new Run());
      for (const lower of states) {
        for (const upper of states.filter((other) => isIdle[lower * states.length + other])) {
          expect(isBelow(lower, upper)).toBe(true);
          expect(isIdle[upper * states.length + lower]).toBe(0);
        }
      }
    }),
  );
});

test('minimizing keeps all values, and leaves no two states alike', () => {
  fc.assert(
    fc.property(dfas(), (dfa) => {
      const minimal = traced((run) => minimize(dfa, run, ['x', 'y']));
      const behaviour = (automaton, state) => WORDS.map((word) => valueOf(automaton, word, state)).join('');
      expect(behaviour(minimal, 0)).toBe(behaviour(dfa, 0));
      expect(new Set(range(minimal.values.length).map((state) => behaviour(minimal, state))).size).toBe(
        minimal.values.length,
      );
    }),
  );
});

test('searching a product finds as short a word as building it, and the word automaton accepts it', () => {
  fc.assert(
    fc.property(dfas(REJECT), dfas(REJECT), fc.boolean(), (left, right, mayBeEmpty) => {
      const run = new Run();
      const factors = [left, right].map((automaton, first) => ({ automaton, tracks: [first, first + 1] }));
      const both = product(factors[0], factors[1], AND, run);
      const { word } = shortestCommonWord(factors, run, mayBeEmpty);
      expect(word?.length).toBe(shortestWord(both, ACCEPT, run, mayBeEmpty)?.word.length);
      if (!word) return;
      expect(valueOf(both, lettersOf(word))).toBe(ACCEPT);
      const algebra = new BitAlgebra(['a', 'b', 'c']);
      const tracks = [...'abc'].map((name) => algebra.variable(name));
      const nfa = nfaOfGuarded(guardedEdges(both, algebra, tracks, run), algebra, run);
      const text = word
        .map((cube) => `{${cube.flatMap(([track, bit]) => (bit ? ['abc'[track]] : [])).join()}}`)
        .join(' ');
      expect(accepts(nfa, nfa.alphabet.algebra.readWord(text), run)).toBe(true);
    }),
  );
});
