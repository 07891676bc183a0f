import { plural } from '../../core/prose';
import { reduceByBisimulation, reduceBySimulation } from '../../symbolic/reduce';
import { byBisimulationCode, bySimulationCode } from '../../symbolic/reduce-steps';
import type { Nfa } from '../../word/nfa';
import { defineOperation, type Outcome } from '../operation';
import { wordKind } from '../word/kind';
import { SYMBOLIC_SIMULATION } from './citations';

function reduced(input: Nfa, result: Nfa): Outcome {
  const summary = `The result has the same language with ${plural(result.stateCount, 'state')}; the input has ${input.stateCount}.`;
  return { result: wordKind.of(result), summary };
}

export const reduceOperation = defineOperation({
  id: 'reduce',
  title: 'Reduce',
  summary: 'A smaller automaton of the same language, without determinizing.',
  inputs: [wordKind],
  gives: wordKind,
  next: ['equivalent', 'simulation', 'minimize'],
  algorithms: [
    {
      id: 'simulation',
      title: 'By simulation',
      description:
        'Merges states that simulate each other and drops edges that a sibling makes needless, forwards and backwards in turn.',
      complexity: 'One simulation for each pass',
      citation: SYMBOLIC_SIMULATION,
      pseudocode: bySimulationCode,
      run: ([nfa], { run }) => reduced(nfa, reduceBySimulation(nfa, run)),
    },
    {
      id: 'bisimulation',
      title: 'By bisimulation',
      description:
        'Merges states with the same letters into each class, forwards and backwards in turn. It is cheaper than simulation, and often saves less.',
      complexity: 'O(n m) operations on guards for each pass',
      citation: `Loris D'Antoni and Margus Veanes, "Forward Bisimulations for Nondeterministic Symbolic Finite Automata"`,
      pseudocode: byBisimulationCode,
      run: ([nfa], { run }) => reduced(nfa, reduceByBisimulation(nfa, run)),
    },
  ],
});
