import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { readCsa } from '../../formats/ca/read-csa';
import { writeCsa } from '../../formats/ca/write';
import { parseRegex } from '../../regex/parse/programmer';
import { wordOutside } from '../../word/compare/inclusion';
import { Misfit } from '../clean';
import { codePointsOf } from '../letters';
import { flatAutomatonOfRegex } from '../regex/automata';
import { expectSameLanguage, unrolled } from '../testing/oracle';
import { caOf, randomCaText, randomCountedPattern } from '../testing/random';
import { unfold } from '../unfold';
import { determinizeToSets } from './determinize';
import { recogniseFlat } from './flat';
import { acceptsBySets, unfoldSets } from './run';

function flatOf(pattern: string) {
  const automaton = flatAutomatonOfRegex(parseRegex(pattern), new Run());
  const flat = automaton && recogniseFlat(automaton, new Run());
  if (!flat || flat instanceof Misfit) throw new Error(`${pattern} is not flat: ${flat?.reason}`);
  return flat;
}

test('the exact construction keeps the language; the published one keeps it if uniform, and else only adds', () => {
  fc.assert(
    fc.property(randomCountedPattern(['a', 'a', 'b', '[ab]', 'ab', '[ab]*']), (pattern) => {
      const flat = flatOf(pattern);
      fc.pre(flat.states.length <= 5);
      const exact = traced((run) => determinizeToSets(flat, 'exact', run));
      expectSameLanguage(
        unfoldSets(readCsa(writeCsa(exact.automaton), new Run()), new Run()),
        unrolled(pattern),
      );

      const paper = determinizeToSets(flat, 'paper', new Run());
      const language = unfoldSets(paper.automaton, new Run());
      expect(paper.isUniform).toBe(exact.isUniform);
      if (paper.isUniform) expectSameLanguage(language, unrolled(pattern));
      else expect(wordOutside(unrolled(pattern), language, new Run())).toBeUndefined();
    }),
    { numRuns: 75 },
  );
});

test('whatever is recognised as flat is determinized exactly', () => {
  fc.assert(
    fc.property(randomCaText(), (text) => {
      const flat = recogniseFlat(caOf(text), new Run());
      if (flat instanceof Misfit) return fc.pre(false);
      const { automaton } = determinizeToSets(flat, 'exact', new Run());
      expectSameLanguage(unfoldSets(automaton, new Run()), unfold(caOf(text), new Run()));
    }),
    { numRuns: 150 },
  );
});

test.each([
  ['(a|aa){5}', 'a'.repeat(11)],
  ['.*(aa){6}', 'a'.repeat(7)],
  ['.*a(ab){2}', 'aaa'],
])('one set a counter lets %s accept %s, and is labelled', (pattern, word) => {
  const [paper, exact] = (['paper', 'exact'] as const).map(
    (construction) => determinizeToSets(flatOf(pattern), construction, new Run()).automaton,
  );
  expect(readCsa(writeCsa(paper), new Run()).isOverApproximation).toBe(true);
  expect(traced((run) => acceptsBySets(paper, codePointsOf(word), run))).toBe(true);
  expect(traced((run) => acceptsBySets(exact, codePointsOf(word), run))).toBe(false);
});
