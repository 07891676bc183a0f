import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { writeCa } from '../../formats/ca/write';
import { parseRegex } from '../../regex/parse/programmer';
import { wordOutside } from '../../word/compare/inclusion';
import { isDeterministic } from '../../word/determinism';
import { hasAcceptingPath } from '../../word/testing/random-nfa';
import { Misfit } from '../clean';
import { wordOfMonadic } from '../emptiness/monadic';
import { monadicOfRegex } from '../regex/automata';
import { expectSameLanguage, unrolled } from '../testing/oracle';
import { caOf, hasAcceptingRun, randomCaText, randomMonadicPattern } from '../testing/random';
import { unfold, wordByUnfolding } from '../unfold';
import { determinizeBySpheres } from './determinize';
import { findCounterexample } from './inclusion';
import { recogniseMonadic } from './structure';

function monadicOf(pattern: string) {
  const monadic = monadicOfRegex(parseRegex(pattern), new Run());
  if (monadic instanceof Misfit) throw new Error(`${pattern}: ${monadic.reason}`);
  return monadic;
}

test('spheres give a deterministic automaton for the same language', () => {
  fc.assert(
    fc.property(randomMonadicPattern(), (pattern) => {
      const spheres = traced((run) => determinizeBySpheres(monadicOf(pattern), run));
      const dfa = unfold(caOf(writeCa(spheres)), new Run());
      expect(isDeterministic(dfa)).toBe(true);
      expectSameLanguage(dfa, unrolled(pattern));
    }),
    { numRuns: 50 },
  );
});

test('inclusion agrees with antichains, and its witness tells the two apart', () => {
  fc.assert(
    fc.property(
      randomMonadicPattern(),
      randomMonadicPattern(),
      randomMonadicPattern(),
      (one, other, third) => {
        for (const [left, right] of [
          [one, other],
          [one, `${other}|${one}`],
          [`${one}|${other}`, `${one}|${third}`],
        ]) {
          const word = traced((run) =>
            findCounterexample(monadicOf(left), monadicOf(right), run),
          ).word?.spell();
          expect(word === undefined).toBe(
            wordOutside(unrolled(left), unrolled(right), new Run()) === undefined,
          );
          if (word !== undefined)
            expect([left, right].map((pattern) => hasAcceptingPath(unrolled(pattern), word))).toEqual([
              true,
              false,
            ]);
        }
      },
    ),
    { numRuns: 40 },
  );
});

test('whatever is recognised as monadic is decided and determinized as its unfolding is', () => {
  fc.assert(
    fc.property(randomCaText(), (text) => {
      const automaton = caOf(text);
      const monadic = recogniseMonadic(automaton);
      if (monadic instanceof Misfit) return fc.pre(false);
      const word = traced((run) => wordOfMonadic(monadic, run))?.spell();
      expect(word === undefined).toBe(wordByUnfolding(automaton, new Run()) === undefined);
      if (word !== undefined) expect(hasAcceptingRun(automaton, word)).toBe(true);
      expectSameLanguage(
        unfold(determinizeBySpheres(monadic, new Run()), new Run()),
        unfold(automaton, new Run()),
      );
    }),
    { numRuns: 150 },
  );
});

test('the work does not depend on the bounds', () => {
  const zonesFor = (k: number) =>
    findCounterexample(monadicOf(`a{${k}}`), monadicOf(`a{${k - 1},}`), new Run());
  expect(zonesFor(1_000_000_000)).toEqual(zonesFor(10));
});
