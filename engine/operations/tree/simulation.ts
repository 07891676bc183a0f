import { plural } from '../../core/prose';
import type { Preorder } from '../../simulation/preorder';
import type { TreeAutomaton } from '../../tree/automaton';
import type { DiagramEncoding } from '../../tree/encodings/coding';
import { downwardSimulationOnDiagrams } from '../../tree/encodings/simulation';
import { downwardSimulation, downwardSimulationCode } from '../../tree/simulation/downward';
import { reduceBySimulation, reduceCode } from '../../tree/simulation/reduce';
import { simulationMatrix } from '../../tree/simulation/translation';
import { upwardSimulation, upwardSimulationCode } from '../../tree/simulation/upward';
import { defineOperation, type Outcome } from '../operation';
import type { Option } from '../options';
import { treeKind } from './kind';
import { encodingOption, VATA_PAPER } from './shared';

const inducedOption = {
  type: 'choice',
  id: 'induced',
  title: 'Siblings',
  help: 'Whether the siblings in a matching rule must be the same, or may be larger in the downward simulation.',
  choices: ['identity', 'downward'],
  default: 'identity',
} as const satisfies Option;

function downwardIn(encoding: 'explicit' | DiagramEncoding): typeof downwardSimulation {
  return encoding === 'explicit'
    ? downwardSimulation
    : (automaton, run) => downwardSimulationOnDiagrams(automaton, encoding, run);
}

function outcomeOf(automaton: TreeAutomaton, order: Preorder, direction: string): Outcome {
  const count = order.pairCount();
  return {
    count,
    summary: `The ${direction} simulation has ${plural(count, 'pair')}, and ${plural(order.classCount, 'class', 'classes')} of states that simulate each other.`,
    details: { classes: order.classCount },
    views: () => [simulationMatrix(automaton, order)],
  };
}

const simulation = defineOperation({
  id: 'simulation',
  title: 'Simulation',
  summary: 'Which states can match every rule of which others?',
  inputs: [treeKind],
  next: ['reduce'],
  algorithms: [
    {
      id: 'downward',
      title: 'Downward simulation',
      description:
        'A larger state matches each rule into a smaller one with larger children, so it accepts all of its trees.',
      complexity: 'O(rules²) for a fixed arity',
      citation: VATA_PAPER,
      pseudocode: downwardSimulationCode,
      options: [encodingOption],
      run: ([automaton], { run, options }) =>
        outcomeOf(automaton, downwardIn(options.get(encodingOption))(automaton, run), 'downward'),
    },
    {
      id: 'upward',
      title: 'Upward simulation',
      description:
        'A larger state can stand in for a smaller one as a child in every rule, all the way up to a final state.',
      complexity: 'O(rules²) for a fixed arity',
      citation: VATA_PAPER,
      pseudocode: upwardSimulationCode,
      options: [inducedOption],
      run([automaton], { run, options }) {
        const induced =
          options.get(inducedOption) === 'downward'
            ? run.call(() => downwardSimulation(automaton, run))
            : undefined;
        return outcomeOf(automaton, upwardSimulation(automaton, run, induced), 'upward');
      },
    },
  ],
});

const reduce = defineOperation({
  id: 'reduce',
  title: 'Reduce',
  summary: 'Makes the automaton smaller without determinizing it.',
  inputs: [treeKind],
  gives: treeKind,
  algorithms: [
    {
      id: 'simulation',
      title: 'By downward simulation',
      description:
        'Merges states that simulate each other, and drops a rule where another has larger children.',
      complexity: 'O(rules²) for a fixed arity',
      citation: VATA_PAPER,
      pseudocode: reduceCode,
      options: [encodingOption],
      run: ([automaton], { run, options }) => ({
        result: treeKind.of(reduceBySimulation(automaton, run, downwardIn(options.get(encodingOption)))),
      }),
    },
  ],
});

export const simulationOperations = [simulation, reduce];
