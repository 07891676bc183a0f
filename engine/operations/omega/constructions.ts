import type { Run } from '../../core/run';
import { overOneAlphabet } from '../../omega/align';
import type { Buchi } from '../../omega/buchi';
import { degeneralize, degeneralizeCode } from '../../omega/degeneralize';
import { difference, differenceCode } from '../../omega/difference';
import { intersect, productCode } from '../../omega/product';
import { trim, trimCode } from '../../omega/trim';
import { union, unionCode } from '../../omega/union';
import { type Algorithm, defineOperation, type Operation } from '../operation';
import type { Option } from '../options';
import { ALEXAJ, MODULAR } from './citations';
import { buchiKind } from './kinds';

function binary(
  operation: Pick<Operation, 'id' | 'title' | 'summary'>,
  algorithm: Omit<Algorithm, 'run'>,
  build: (left: Buchi, right: Buchi, run: Run) => Buchi,
): Operation {
  return defineOperation({
    ...operation,
    inputs: [buchiKind, buchiKind],
    gives: buchiKind,
    next: ['empty', 'reduce'],
    algorithms: [
      {
        ...algorithm,
        run: (inputs, { run }) => ({ result: buchiKind.of(build(...overOneAlphabet(...inputs, run), run)) }),
      },
    ],
  });
}

const acceptanceOption = {
  type: 'choice',
  id: 'acceptance',
  title: 'Acceptance on',
  help: 'Accepting states, as in textbooks, or marked edges, which need fewer states.',
  choices: ['states', 'edges'],
  default: 'states',
} as const satisfies Option;

export const constructionOperations = [
  binary(
    {
      id: 'intersect',
      title: 'Intersection',
      summary: 'An automaton for the infinite words that both accept.',
    },
    {
      id: 'product',
      title: 'Product',
      description:
        'Runs both automata in step and keeps the marks of both, so it needs no counter to take turns between them.',
      complexity: 'O(m₁ · m₂) for m₁ and m₂ transitions',
      citation: ALEXAJ,
      pseudocode: productCode,
    },
    intersect,
  ),
  binary(
    { id: 'union', title: 'Union', summary: 'An automaton for the infinite words that either accepts.' },
    {
      id: 'disjoint-union',
      title: 'Side by side',
      description:
        'Puts the automata side by side. The one with fewer marks gets the others on all its edges.',
      complexity: 'O(m₁ + m₂) for m₁ and m₂ transitions',
      citation: ALEXAJ,
      pseudocode: unionCode,
    },
    union,
  ),
  binary(
    {
      id: 'difference',
      title: 'Difference',
      summary: 'An automaton for the infinite words that only the first accepts.',
    },
    {
      id: 'modular',
      title: 'Product with the complement',
      description:
        'Builds the modular complement of the second automaton only along words that the first can read.',
      complexity: 'O(|A| · 4ⁿ) with no general SCC',
      citation: MODULAR,
      pseudocode: differenceCode,
    },
    difference,
  ),
  defineOperation({
    id: 'trim',
    title: 'Trim',
    summary: 'Removes the states that lie on no accepting run.',
    inputs: [buchiKind],
    gives: buchiKind,
    algorithms: [
      {
        id: 'scc',
        title: 'Trim by SCCs',
        description: 'Keeps the reachable states from which an SCC with every mark can be reached.',
        complexity: 'O(states + transitions)',
        citation: 'Robert Tarjan, "Depth-First Search and Linear Graph Algorithms"',
        pseudocode: trimCode,
        run: ([buchi], { run }) => ({ result: buchiKind.of({ ...trim(buchi, run), span: undefined }) }),
      },
    ],
  }),
  defineOperation({
    id: 'convert',
    title: 'Degeneralise',
    summary: 'An automaton for the same language with a single acceptance mark.',
    inputs: [buchiKind],
    gives: buchiKind,
    isDefaultFor: () => false,
    algorithms: [
      {
        id: 'degeneralize',
        title: 'Counter',
        description:
          'Adds a counter that waits for each mark in turn, and accepts each time it has gone round.',
        complexity: 'O(marks × transitions)',
        citation:
          'Tomáš Babiak, Thomas Badie, Alexandre Duret-Lutz, Mojmír Křetínský and Jan Strejček, "Compositional Approach to Suspension and Other Improvements to LTL Translation"',
        pseudocode: degeneralizeCode,
        options: [acceptanceOption],
        run: ([buchi], { run, options }) => ({
          result: buchiKind.of(degeneralize(buchi, options.get(acceptanceOption), run)),
        }),
      },
    ],
  }),
];
