import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import type { Buchi } from '../../omega/buchi';
import { withOneMark } from '../../omega/degeneralize';
import { bisimulationCode, reduceByBisimulation } from '../../omega/reduce/bisimulation';
import { exactSimulation, reduceBySimulation } from '../../omega/reduce/reduce';
import { relationMatrix, simulationCode } from '../../omega/reduce/simulation-steps';
import { trim } from '../../omega/trim';
import { defineOperation, type Outcome } from '../operation';
import { ETESSAMI } from './citations';
import { buchiKind } from './kinds';

export const reduceOperation = defineOperation({
  id: 'reduce',
  title: 'Reduce',
  summary: 'A smaller automaton for the same infinite words.',
  inputs: [buchiKind],
  gives: buchiKind,
  algorithms: [
    {
      id: 'simulation',
      title: 'Direct and delayed simulation',
      description:
        'Merges states that simulate each other, directly or with delay, and drops edges to directly smaller siblings.',
      complexity: 'O(states × transitions) direct; O(states³ × transitions) delayed',
      citation: ETESSAMI,
      pseudocode: simulationCode,
      run: ([buchi], { run }) => ({
        result: buchiKind.of({ ...reduceBySimulation(buchi, run), span: undefined }),
      }),
    },
    {
      id: 'bisimulation',
      title: 'Bisimulation',
      description:
        'Merges states whose edges match in letters, marks and target blocks. It finds less than simulation, but scales further.',
      complexity: 'O(states × transitions); near linear in practice',
      citation:
        'Stefan Blom and Simona Orzan, "A Distributed Algorithm for Strong Bisimulation Reduction of State Spaces"',
      pseudocode: bisimulationCode,
      run([buchi], { run }) {
        const trimmed = run.quietly(() => trim(buchi, run));
        return { result: buchiKind.of({ ...reduceByBisimulation(trimmed, run), span: undefined }) };
      },
    },
  ],
});

function preorderOutcome(buchi: Buchi, kind: 'direct' | 'delayed', run: Run): Outcome {
  const preorder = exactSimulation(buchi, kind, run);
  const count = preorder.pairCount();
  const summary = `The ${kind} simulation has ${plural(count, 'pair')}, in ${plural(preorder.classCount, 'class', 'classes')} of states that simulate each other.`;
  run.trace?.step({ line: simulationCode[kind], text: `Nothing more can be struck out. ${summary}` });
  return { count, summary, views: () => [relationMatrix('Row ≤ column', buchi, preorder)] };
}

export const simulationOperation = defineOperation({
  id: 'simulation',
  title: 'Simulation',
  summary: 'Which states can answer every move of which others?',
  inputs: [buchiKind],
  next: ['reduce'],
  algorithms: [
    {
      id: 'direct',
      title: 'Direct simulation',
      description: 'Duplicator must answer each move with the same letter, and each mark at once.',
      complexity: 'O(states × transitions)',
      citation:
        'David Dill, Alan Hu and Howard Wong-Toi, "Checking for Language Inclusion Using Simulation Preorders"',
      pseudocode: simulationCode,
      run: ([buchi], { run }) => preorderOutcome(buchi, 'direct', run),
    },
    {
      id: 'delayed',
      title: 'Delayed simulation',
      description:
        'Duplicator may answer a mark later, but not never. An automaton with several marks is degeneralised first.',
      complexity: 'O(states³ × transitions)',
      citation: ETESSAMI,
      pseudocode: simulationCode,
      run: ([buchi], { run }) =>
        preorderOutcome(buchi.markCount > 1 ? withOneMark(buchi, run) : buchi, 'delayed', run),
    },
  ],
});
