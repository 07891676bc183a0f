import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { loadSat, withSat } from '../../solvers/sat';
import { shortestDifference } from '../compare/inclusion';
import { isDeterministic } from '../determinism';
import { minimize } from '../minimize/minimize';
import { type Nfa, NfaBuilder } from '../nfa';
import { nthFromEnd } from '../testing/families';
import { randomNfa } from '../testing/random-nfa';
import { LeastSearch, type LeastSettings } from './least';
import { qbfEncoder } from './qbf-encoding';
import { satEncoder } from './sat-encoding';

beforeAll(loadSat);

const SAT: LeastSettings = { encoder: satEncoder, isDeterministic: false, usesBounds: true };

function leastSize(nfa: Nfa, settings: Partial<LeastSettings>): number {
  const result = traced((run) => new LeastSearch(nfa, { ...SAT, ...settings }, run).search());
  expect(shortestDifference(nfa, result, new Run())).toBeUndefined();
  if (settings.isDeterministic) expect(isDeterministic(result)).toBe(true);
  return result.stateCount;
}

/** The minimal DFA as text, with states in breadth-first order. Labels must be those of `nthFromEnd`. */
function languageKey(nfa: Nfa): string {
  const dfa = minimize(nfa, new Run());
  const order = [...dfa.initial];
  const rows: string[] = [];
  for (const state of order) {
    const moves = range(dfa.edgeStart[state + 1])
      .slice(dfa.edgeStart[state])
      .map((edge) => {
        if (!order.includes(dfa.target[edge])) order.push(dfa.target[edge]);
        return `${dfa.label[edge]}>${order.indexOf(dfa.target[edge])}`;
      });
    rows.push(`${dfa.accepting[state]} ${moves.join()}`);
  }
  return rows.join(';');
}

const { alphabet } = nthFromEnd(1);

/** The automaton over a and b whose parts are the bits of `code`. */
function numbered(size: number, code: number): Nfa {
  let bit = 0;
  const next = () => Math.floor(code / 2 ** bit++) % 2 === 1;
  const builder = new NfaBuilder();
  for (const from of range(size)) {
    builder.addState(next());
    if (next()) builder.addInitial(from);
    for (const label of [0, 1]) for (const to of range(size)) if (next()) builder.addEdge(from, label, to);
  }
  return builder.build(alphabet);
}

test('the least size is that of a search through all smaller automata', () => {
  const sizeOf = new Map<string, number>();
  for (const size of [2, 1, 0]) {
    for (const code of range(2 ** (2 * size * (size + 1))))
      sizeOf.set(languageKey(numbered(size, code)), size);
  }
  fc.assert(
    fc.property(fc.noBias(fc.nat(2 ** 24 - 1)), (code) => {
      const nfa = numbered(3, code);
      const expected = sizeOf.get(languageKey(nfa)) ?? 3;
      for (const encoder of [satEncoder, qbfEncoder]) {
        for (const usesBounds of [true, false])
          expect(leastSize(nfa, { encoder, usesBounds })).toBe(expected);
      }
    }),
    { numRuns: 40 },
  );
});

test('with ε-moves and classes, bounds change no answer, and the least DFA is the minimal one', () => {
  fc.assert(
    fc.property(randomNfa({ letters: 'abc', classes: true }), (nfa) => {
      expect(leastSize(nfa, {})).toBe(leastSize(nfa, { usesBounds: false }));
      const { stateCount } = minimize(nfa, new Run());
      expect(leastSize(nfa, { isDeterministic: true })).toBe(stateCount);
      if (stateCount < 6)
        expect(leastSize(nfa, { isDeterministic: true, usesBounds: false })).toBe(stateCount);
    }),
    { numRuns: 50 },
  );
});

test('the saved formula is the one that was refuted', () => {
  const run = new Run();
  const search = new LeastSearch(nthFromEnd(2), { ...SAT, usesBounds: false }, run);
  expect(search.search().stateCount).toBe(3);
  const lines = (search.formula?.() ?? '')
    .trim()
    .split('\n')
    .filter((line) => !line.startsWith('c'));
  expect(lines[0]).toMatch(new RegExp(`^p cnf \\d+ ${lines.length - 1}$`));
  withSat(run, (solver) => {
    for (const line of lines.slice(1)) solver.addClause(line.split(' ').slice(0, -1).map(Number));
    expect(solver.solve()).toBe(false);
  });
});

test('a search that runs out of time keeps an equivalent automaton, and does not call it minimal', () => {
  const nfa = nthFromEnd(9);
  const run = new Run();
  const search = new LeastSearch(nfa, { ...SAT, usesBounds: false }, run);
  expect(run.within(0, () => search.search())).toBeUndefined();
  expect(search.isMinimal).toBe(false);
  expect(shortestDifference(nfa, search.best, run)).toBeUndefined();
});
