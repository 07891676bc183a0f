import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { isDeterministic } from '../determinism';
import { determinize } from '../determinize';
import { type Nfa, NfaBuilder } from '../nfa';
import { nthFromEnd } from '../testing/families';
import { languageOf, randomNfa } from '../testing/random-nfa';
import { trim } from '../trim';
import { minimizeBrzozowski } from './brzozowski';
import { minimizeHopcroft } from './hopcroft';
import { minimizeIncrementally, type Shrunk } from './incremental';
import { minimizeMoore } from './moore';
import { minimizeSymbolic } from './symbolic';

const MINIMIZERS: Record<string, (nfa: Nfa, run: Run) => Nfa> = {
  'moore with a table': (nfa, run) => minimizeMoore(nfa, run, 'table'),
  'moore in rounds': (nfa, run) => minimizeMoore(nfa, run, 'rounds'),
  hopcroft: minimizeHopcroft,
  symbolic: minimizeSymbolic,
  incremental: (nfa, run) => minimizeIncrementally(nfa, run).dfa,
  'incremental on minterms': (nfa, run) => minimizeIncrementally(nfa, run, { minterms: true }).dfa,
  brzozowski: minimizeBrzozowski,
};

/** Two states of a DFA with n states that differ do so on a word of fewer than n letters. */
function residualCount(dfa: Nfa, letters: string): number {
  const { algebra, guards } = dfa.alphabet;
  const successor = (state: number, letter: number) => {
    const edges = range(dfa.edgeStart[state + 1] - dfa.edgeStart[state]).map(
      (at) => dfa.edgeStart[state] + at,
    );
    return dfa.target[edges.find((edge) => algebra.and(guards[dfa.label[edge]], letter) !== 0) ?? -1];
  };
  let kinds = Array.from(dfa.accepting, String);
  for (let length = 0; length <= dfa.stateCount; length++) {
    const longer = kinds.map((kind, state) =>
      [kind, ...algebra.readWord(letters).map((letter) => kinds[successor(state, letter)])].join(),
    );
    kinds = longer.map((kind) => String(longer.indexOf(kind)));
  }
  return new Set(kinds).size;
}

/** Copies each state, and sends each edge to any copy of its target, so that there is much to merge. */
function inflated(dfa: Nfa, choices: number[]): Nfa {
  const builder = new NfaBuilder();
  for (let copy = 0; copy < 3 * dfa.stateCount; copy++) {
    const state = Math.floor(builder.addState(dfa.accepting[Math.floor(copy / 3)] === 1) / 3);
    for (let edge = dfa.edgeStart[state]; edge < dfa.edgeStart[state + 1]; edge++)
      builder.addEdge(
        copy,
        dfa.label[edge],
        3 * dfa.target[edge] + choices[(copy * 7 + edge) % choices.length],
      );
  }
  for (const state of dfa.initial) builder.addInitial(3 * state);
  return builder.build(dfa.alphabet);
}

const nfas = fc.oneof(
  randomNfa({ letters: 'abc', maxStates: 6 }),
  randomNfa({ letters: 'abc', classes: true }),
);
const choices = fc.array(fc.nat(2), { minLength: 11, maxLength: 11 });
const inputs = fc.oneof(
  nfas,
  fc.tuple(nfas, choices).map(([nfa, picks]) => inflated(determinize(nfa, new Run()), picks)),
);

test.each(Object.entries(MINIMIZERS))(
  '%s gives a DFA of the same language with one state a residual',
  (_, minimize) => {
    fc.assert(
      fc.property(inputs, (nfa) => {
        const minimal = minimize(nfa, new Run());
        expect(isDeterministic(minimal)).toBe(true);
        expect(languageOf(minimal, 3, 'abc')).toEqual(languageOf(nfa, 3, 'abc'));
        expect(minimal.stateCount).toBe(residualCount(trim(determinize(nfa, new Run()), new Run()), 'abc'));
        expect(traced((run) => minimize(nfa, run)).target).toEqual(minimal.target);
      }),
      { numRuns: 80 },
    );
  },
);

test('incremental minimization can stop at any tick, and resume from what it kept', () => {
  class Stop extends Error {}
  const sizesKept = new Set<number>();
  const input = inflated(determinize(nthFromEnd(3), new Run()), [0, 1, 2, 2, 1]);
  for (let budget = 0; budget < 600; budget += 7) {
    const run = new Run();
    let soFar: (() => Shrunk) | undefined;
    let ticksLeft = budget;
    run.tick = () => {
      if (soFar && ticksLeft-- === 0) throw new Stop();
    };
    try {
      minimizeIncrementally(input, run, { onStart: (build) => (soFar = build) });
    } catch (error) {
      expect(error).toBeInstanceOf(Stop);
    }
    const kept = soFar?.().dfa ?? input;
    sizesKept.add(kept.stateCount);
    expect(languageOf(kept)).toEqual(languageOf(input));
    expect(minimizeIncrementally(kept, new Run()).dfa.stateCount).toBe(8);
  }
  expect(sizesKept.size).toBeGreaterThan(1);
});
