import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../../core/run';
import { traced } from '../../../core/testing/traced';
import { synchronize } from '../../../transducer/synchronize';
import { relatesWords, type Word, wordOutputs } from '../../../transducer/word-outputs';
import type { Nfa } from '../../../word/nfa';
import { PredicateAbstraction } from '../predicate-abstraction';
import { LANGUAGES, REFINEMENTS } from '../settings';
import {
  direction,
  lengthKeepingRule,
  modelOf,
  searched,
  variant,
  wordModel,
} from '../testing/random-models';
import { isWordInvariant } from './invariant';
import { successor } from './rounds';
import { holdsWord, wordsUpTo } from './semantics';
import { wordSystem } from './system';

const run = new Run();
const systemOf = (text: string) => wordSystem(modelOf('words', text), run);
const RELAY = 'alphabet N T\ninitial T N*\nrule pass: N* T/N N/T N*\nbad .* T .* T .*';
const shortWords = (length: number) => wordsUpTo(systemOf(RELAY).sets.everything(), length, run);

test('image and preimage agree with the transducer on single words', () => {
  const words = shortWords(3);
  fc.assert(
    fc.property(wordModel(), fc.constantFrom(...words), (text, word) => {
      const { sets, rules } = systemOf(text);
      const [{ transducer }] = rules;
      const [image, preimage] = [
        rules[0].image(sets.singleton(word)),
        rules[0].preimage(sets.singleton(word)),
      ];
      expect(wordsUpTo(image, 3, run).toSorted()).toEqual(wordOutputs(transducer, word, 3, run).toSorted());
      for (const other of words)
        expect(holdsWord(preimage, other)).toBe(relatesWords(transducer, other, word, run));
    }),
  );
});

test('synchronizing keeps a relation that keeps lengths, and refuses another', () => {
  fc.assert(
    fc.property(wordModel(lengthKeepingRule), (text) => {
      const [{ transducer }] = systemOf(text).rules;
      const inStep = synchronize(transducer, run) ?? expect.unreachable();
      expect([...inStep.forward.read, ...inStep.forward.write]).not.toContain(-1);
      for (const word of shortWords(4))
        expect(wordOutputs(inStep, word, 5, run).toSorted()).toEqual(
          wordOutputs(transducer, word, 5, run).toSorted(),
        );
    }),
    { numRuns: 30 },
  );
  for (const rule of ['(N/-)* (-/N)*', 'N -/T'])
    expect(synchronize(systemOf(`${RELAY}\nrule r: ${rule}`).rules[1].transducer, run)).toBeUndefined();
});

test('the rounds give the classes of the definition', () => {
  const end = (set: Nfa, from: number, word: Word) =>
    word.reduce((state, letter) => successor(set, state, letter), from);
  fc.assert(
    fc.property(wordModel(), fc.constantFrom(...LANGUAGES), fc.nat(3), (text, languages, bound) => {
      const { sets, bad: set } = systemOf(text);
      const states = [...set.accepting.keys()];
      const belongs = (state: number, word: Word) =>
        ({
          forward: set.accepting[end(set, state, word)] === 1,
          backward: end(set, 0, word) === state,
          'forward-trace': end(set, state, word) >= 0,
          'backward-trace': states.some((from) => end(set, from, word) === state),
        })[languages];
      const words = shortWords(bound);
      const keys = states.map((state) => words.map((word) => belongs(state, word)).join());
      const [{ classOf }] = sets.rounds(set, bound, languages).slice(-1);
      expect(states.map((state) => classOf.indexOf(classOf[state]))).toEqual(
        keys.map((key) => keys.indexOf(key)),
      );
    }),
  );
});

test('after a refinement the abstraction misses the culprit (Theorems 1 and 2)', () => {
  fc.assert(
    fc.property(
      wordModel(),
      fc.constantFrom(...LANGUAGES.slice(0, 2)),
      fc.constantFrom(...REFINEMENTS),
      (text, languages, refine) => {
        const { sets, initial, bad } = systemOf(text);
        const abstraction = new PredicateAbstraction(sets, [], { languages, refine }, run);
        abstraction.refine(initial, bad);
        const widened = abstraction.apply(initial);
        expect(sets.meets(widened, bad)).toBe(false);
        expect(sets.difference(initial, widened).stateCount).toBe(0);
      },
    ),
  );
});

test.each([
  ['set', wordModel()],
  ['relation', wordModel(lengthKeepingRule)],
] as const)('every variant agrees with a search of short words, for the %s', (target, models) => {
  const verdicts = new Set();
  fc.assert(
    fc.property(models, variant, direction, (text, settings, direction) => {
      const model = modelOf('words', text);
      const result = traced((run) => searched(model, { ...settings, direction, target }, 7, run));
      verdicts.add(result?.holds);
      if (result?.holds) expect(searched(model, { algorithm: 'small-configurations' }, 10)).toBeUndefined();
      if (result?.holds !== false) return;
      const { initial, bad, rules } = systemOf(text);
      const words = (result.witness ?? '')
        .split(' -> ')
        .map((word) => [...word.replaceAll(' ', '')].map((letter) => 'ab'.indexOf(letter)));
      expect([holdsWord(initial, words[0]), holdsWord(bad, words[words.length - 1])]).toEqual([true, true]);
      for (const [index, word] of words.slice(1).entries())
        expect(rules.some(({ transducer }) => relatesWords(transducer, words[index], word, run))).toBe(true);
    }),
    { numRuns: 80 },
  );
  expect([...verdicts]).toEqual(expect.arrayContaining([true, false]));
});

test.each([
  ['N* T N*', true],
  ['N+ T N*', false],
  ['N? T N*', false],
  ['.*', false],
])('the check of the invariant %s gives %s', (candidate, holds) => {
  expect(
    isWordInvariant(systemOf(RELAY), systemOf(`alphabet N T\ninitial ${candidate}\nbad T`).initial, run),
  ).toBe(holds);
});

test('the running example needs the refinements that the paper reports', () => {
  const model = modelOf(
    'words',
    'alphabet N T\ninitial N T N (N N N)*\nrule jump: .* T/N N N N/T .*\nbad .* T',
  );
  expect(searched(model, { algorithm: 'predicate' }, 50)).toMatchObject({ holds: true, refinements: 1 });
  expect(searched(model, { bound: 1 }, 50)).toMatchObject({ holds: true, refinements: 1 });
  expect(searched(model, { bound: 2 }, 50)).toMatchObject({ holds: true, refinements: 0 });
});
