import type { Run } from '../../core/run';
import type { Preorder } from '../../simulation/preorder';
import { globalCode, simulateGlobal } from '../../symbolic/simulation/global';
import { inyCode, simulateIny } from '../../symbolic/simulation/iny';
import { localCode, simulateLocal } from '../../symbolic/simulation/local';
import { noCountCode, simulateNoCount } from '../../symbolic/simulation/no-count';
import { partitionCode, simulateByPartition } from '../../symbolic/simulation/partition';
import { preorderText, properPairs, relationMatrix } from '../../symbolic/simulation/relation-steps';
import { hasFewMinterms } from '../../symbolic/simulation/simulation';
import { hasEpsilon, type Nfa } from '../../word/nfa';
import { removeEpsilon } from '../../word/remove-epsilon';
import { type Algorithm, defineOperation } from '../operation';
import { wordKind } from '../word/kind';
import { SYMBOLIC_SIMULATION } from './citations';

const MAX_LISTED_PAIRS = 200;

function running(simulate: (nfa: Nfa, run: Run) => Preorder): Algorithm<[Nfa]>['run'] {
  return ([input], { run }) => {
    if (hasEpsilon(input)) run.warn('The relation is that of the automaton with its ε-moves removed.');
    const nfa = hasEpsilon(input) ? run.quietly(() => removeEpsilon(input, run)) : input;
    const preorder = simulate(nfa, run);
    const count = preorder.pairCount();
    const isShort = count - nfa.stateCount <= MAX_LISTED_PAIRS;
    return {
      count,
      summary: preorderText(nfa, preorder),
      details: {
        classes: preorder.classCount,
        ...(isShort && {
          relation: properPairs(preorder, MAX_LISTED_PAIRS).map((pair) => pair.map(nfa.name)),
        }),
      },
      views: () => [relationMatrix(nfa, (lower, upper) => preorder.holds(lower, upper))],
    };
  };
}

export const simulationOperation = defineOperation({
  id: 'simulation',
  title: 'Simulation preorder',
  summary: 'Which states can match every move of which others?',
  inputs: [wordKind],
  choose: ([nfa]) => (hasFewMinterms(nfa) ? 'partition' : 'no-count'),
  algorithms: [
    {
      id: 'partition',
      title: 'On blocks of states',
      description:
        'Refines a partition and an order on its blocks, so that states which are still alike share one row. Overlapping guards are cut into minterms first.',
      complexity: 'O(m) for each block',
      citation: 'Francesco Ranzato and Francesco Tapparo, "A New Efficient Simulation Equivalence Algorithm"',
      pseudocode: partitionCode,
      run: running(simulateByPartition),
    },
    {
      id: 'iny',
      title: 'Ilie, Navarro and Yu',
      description:
        'Strikes pairs from a matrix. A counter tells when a state has lost its last way to answer a move. Overlapping guards are spelt out letter by letter.',
      complexity: 'O(n m)',
      citation: 'Lucian Ilie, Gonzalo Navarro and Sheng Yu, "On NFA Reductions"',
      pseudocode: inyCode,
      run: running(simulateIny),
    },
    {
      id: 'global',
      title: 'Global minterms',
      description:
        'Cuts all guards into minterms, shows them, and runs the counter algorithm with those as letters.',
      complexity: 'O(n m 2ᵐ)',
      citation: SYMBOLIC_SIMULATION,
      pseudocode: globalCode,
      run: running(simulateGlobal),
    },
    {
      id: 'local',
      title: 'Local minterms',
      description: 'Keeps the counters, but cuts only the guards that leave one and the same state.',
      complexity: 'O(n m 2ᵈ), for at most d edges a state',
      citation: SYMBOLIC_SIMULATION,
      pseudocode: localCode,
      run: running(simulateLocal),
    },
    {
      id: 'no-count',
      title: 'Without counters',
      description:
        'Cuts no guard: it asks the algebra whether a move has a letter that the other state cannot answer.',
      complexity: 'O(n m²) operations on guards',
      citation: SYMBOLIC_SIMULATION,
      pseudocode: noCountCode,
      run: running(simulateNoCount),
    },
  ],
});
