import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { difference } from '../difference';
import { downwardSimulationOnDiagrams } from '../encodings/simulation';
import { plainRules, randomAutomaton, randomPair, smallLanguage } from '../testing/random-automaton';
import { downwardSimulation } from './downward';
import { reduceBySimulation } from './reduce';
import { upwardSimulation } from './upward';

const automata = fc.oneof(
  randomAutomaton(6),
  randomPair(3).map(([, doubled]) => doubled),
);

function greatestFixpoint(stateCount, keeps) {
  let related = range(stateCount).map(() => range(stateCount).map(() => true));
  for (let before = ''; before !== related.join(); ) {
    before = related.join();
    related = related.map((row, lower) => row.map((holds, upper) => holds && keeps(lower, upper, related)));
  }
  return related;
}

const matrixOf = (order) =>
  range(order.size).map((lower) => range(order.size).map((upper) => order.holds(lower, upper)));

function downwardByDefinition(automaton) {
  const rules = plainRules(automaton);
  const into = (state) => rules.filter((rule) => rule.target === state);
  return greatestFixpoint(automaton.stateCount, (lower, upper, related) =>
    into(lower).every(({ symbol, children }) =>
      into(upper).some(
        (answer) =>
          answer.symbol === symbol && children.every((child, at) => related[child][answer.children[at]]),
      ),
    ),
  );
}

function upwardByDefinition(automaton, siblingFits) {
  const rules = plainRules(automaton);
  return greatestFixpoint(automaton.stateCount, (lower, upper, related) => {
    const isAnswered = ({ symbol, children, target }, hole) =>
      rules.some(
        (answer) =>
          answer.symbol === symbol &&
          related[target][answer.target] &&
          answer.children.every((child, at) =>
            at === hole ? child === upper : siblingFits(children[at], child),
          ),
      );
    return (
      automaton.final[lower] <= automaton.final[upper] &&
      rules.every((rule) => rule.children.every((child, hole) => child !== lower || isAnswered(rule, hole)))
    );
  });
}

test('the downward and both upward simulations are those of the definitions', () => {
  fc.assert(
    fc.property(automata, (automaton) => {
      const below = downwardByDefinition(automaton);
      const downward = traced((run) => downwardSimulation(automaton, run));
      expect(matrixOf(downward)).toEqual(below);
      expect(matrixOf(traced((run) => upwardSimulation(automaton, run)))).toEqual(
        upwardByDefinition(automaton, (one, other) => one === other),
      );
      expect(matrixOf(traced((run) => upwardSimulation(automaton, run, downward)))).toEqual(
        upwardByDefinition(automaton, (one, other) => below[one][other]),
      );
    }),
    { numRuns: 120 },
  );
});

test.each(['bdd-bu', 'bdd-td'] as const)(
  'on %s diagrams, the downward simulation is that of the definition',
  (encoding) => {
    fc.assert(
      fc.property(automata, (automaton) => {
        const simulate = (run) => downwardSimulationOnDiagrams(automaton, encoding, run);
        for (const order of [simulate(new Run()), traced(simulate)])
          expect(matrixOf(order)).toEqual(downwardByDefinition(automaton));
      }),
      { numRuns: 80 },
    );
  },
);

test('reduction keeps the language, and leaves no equivalent states and no dominated rule', () => {
  fc.assert(
    fc.property(automata, (automaton) => {
      const reduced = traced((run) => reduceBySimulation(automaton, run));
      expect(smallLanguage(reduced)).toEqual(smallLanguage(automaton));
      expect(difference(automaton, reduced, new Run()).stateCount).toBe(0);
      const below = downwardByDefinition(reduced);
      expect(new Set(below.map(String)).size).toBe(reduced.stateCount);
      const rules = plainRules(reduced);
      const dominates = (large, small) =>
        large !== small &&
        large.symbol === small.symbol &&
        large.target === small.target &&
        small.children.every((child, at) => below[child][large.children[at]]);
      expect(rules.filter((small) => rules.some((large) => dominates(large, small)))).toEqual([]);
    }),
    { numRuns: 60 },
  );
});
