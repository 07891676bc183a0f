import type { Afa } from '../../alternating/afa';
import { gatesOf } from '../../alternating/aig/circuit';
import {
  combineCode,
  complement,
  complementCode,
  difference,
  intersection,
  union,
} from '../../alternating/boolean';
import { dealternate, dealternateCode } from '../../alternating/dealternate';
import { flatten, flattenCode } from '../../alternating/flatten';
import { mintermsCode, overMinterms } from '../../alternating/minterms';
import { circuitCode, toCircuit } from '../../alternating/to-circuit';
import type { Run } from '../../core/run';
import { loadSat } from '../../solvers/sat';
import { defineOperation, type Operation } from '../operation';
import { wordKind } from '../word/kind';
import { ALTERNATION, THESIS } from './citations';
import { alternatingKind, circuitKind } from './kind';
import { encodingOption, sweepOption } from './options';

interface Combination {
  id: string;
  title: string;
  summary: string;
  description: string;
  build: (first: Afa, second: Afa, run: Run) => Afa;
}

function combination({ description, build, ...naming }: Combination): Operation {
  return defineOperation({
    ...naming,
    inputs: [alternatingKind, alternatingKind],
    gives: alternatingKind,
    next: ['empty', 'convert'],
    algorithms: [
      {
        id: 'alternation',
        title: 'By alternation',
        description,
        complexity: 'O(n + m)',
        citation: ALTERNATION,
        pseudocode: combineCode,
        run: ([first, second], { run }) => ({ result: alternatingKind.of(build(first, second, run)) }),
      },
    ],
  });
}

/** Without an algorithm, `convert` only changes the format. */
const CONVERSION = {
  id: 'convert',
  inputs: [alternatingKind],
  isOnlyForOwnKind: true,
  isDefaultFor: (): boolean => false,
} as const;

export const constructionOperations: Operation[] = [
  defineOperation({
    id: 'complement',
    title: 'Complement',
    summary: 'The words that the automaton rejects.',
    inputs: [alternatingKind],
    gives: alternatingKind,
    next: ['empty', 'convert'],
    algorithms: [
      {
        id: 'dual',
        title: 'By duality',
        description:
          'Swaps ∧ with ∨ and final with non-final states, and negates the letters. Nothing is determinized.',
        complexity: 'O(n) for each maximal model of F',
        citation: ALTERNATION,
        pseudocode: complementCode,
        run: ([afa], { run }) => ({ result: alternatingKind.of(complement(afa, run)) }),
      },
    ],
  }),
  combination({
    id: 'union',
    title: 'Union',
    summary: 'The words that either automaton accepts.',
    description: 'Puts both automata side by side, under the disjunction of their initial formulas.',
    build: union,
  }),
  combination({
    id: 'intersect',
    title: 'Intersection',
    summary: 'The words that both automata accept.',
    description:
      'Puts both automata side by side, under the conjunction of their initial formulas. No product is built.',
    build: intersection,
  }),
  combination({
    id: 'difference',
    title: 'Difference',
    summary: 'The words of the first automaton that the second rejects.',
    description: 'Puts the first automaton beside the dual of the second, under a conjunction.',
    build: difference,
  }),
  defineOperation({
    ...CONVERSION,
    title: 'Remove alternation',
    summary: 'An NFA of the same language.',
    gives: wordKind,
    next: ['minimize', 'determinize'],
    algorithms: [
      {
        id: 'dealternate',
        title: 'De-alternation',
        description:
          'Makes a state of each case, a set of states that must all accept, and follows only minimal successors.',
        complexity: 'O(2ⁿ) states',
        citation: THESIS,
        pseudocode: dealternateCode,
        run: ([afa], { run }) => ({ result: wordKind.of(dealternate(afa, run)) }),
      },
    ],
  }),
  defineOperation({
    ...CONVERSION,
    title: 'Make formulas plain',
    summary:
      'An alternating automaton with plain letters or flat formulas. It is empty exactly if this one is.',
    gives: alternatingKind,
    next: ['empty'],
    algorithms: [
      {
        id: 'minterms',
        title: 'Minterms as letters',
        description: 'Makes one explicit letter of each class of letters that no guard tells apart.',
        complexity: 'O(2ᵍ) letters for g guards',
        citation: THESIS,
        pseudocode: mintermsCode,
        run([afa], { run }) {
          const { afa: result, minterms } = overMinterms(afa, run);
          const meanings = minterms.map((guard, index) => [
            result.alphabet.names[index],
            afa.alphabet.algebra.describe(guard),
          ]);
          const rows = meanings.map((cells, id) => ({ id, cells }));
          return {
            result: alternatingKind.of(result),
            count: minterms.length,
            details: { letters: Object.fromEntries(meanings) },
            views: () => [{ kind: 'table', title: 'Minterms', columns: ['Letter', 'Stands for'], rows }],
          };
        },
      },
      {
        id: 'flatten',
        title: 'Flatten nested formulas',
        description:
          'Gives each nested disjunction a state that moves on a new letter ε. Deleting ε from its words gives the old language.',
        complexity: 'One state for each nested disjunction and minterm of its guards',
        citation: THESIS,
        pseudocode: flattenCode,
        run([afa], { run }) {
          const result = flatten(afa, run);
          return {
            result: alternatingKind.of(result),
            details: { epsilon: result.alphabet.names.at(-1) ?? '' },
          };
        },
      },
    ],
  }),
  defineOperation({
    ...CONVERSION,
    title: 'Make a circuit',
    summary: 'An and-inverter graph whose bad output can be reached exactly if the language is not empty.',
    gives: circuitKind,
    algorithms: [
      {
        id: 'aig',
        title: 'And-inverter graph',
        description:
          'One latch for each state, with structural hashing, two-level rewriting and, if asked, SAT sweeping. Model checkers read it as AIGER.',
        complexity: 'O(gates), and one SAT query for each gate that is swept',
        citation:
          'Robert Brummayer and Armin Biere, "Local Two-Level And-Inverter Graph Minimization without Blowup"; Andreas Kuehlmann, "Dynamic Transition Relation Simplification for Bounded Property Checking"',
        pseudocode: circuitCode,
        options: [encodingOption, sweepOption],
        prepare: loadSat,
        run([afa], { run, options }) {
          const circuit = toCircuit(afa, options.get(encodingOption), options.get(sweepOption), run);
          const details = {
            inputs: circuit.inputNames.length,
            latches: circuit.latches.length,
            gates: gatesOf(circuit).length,
          };
          return { result: circuitKind.of(circuit), details };
        },
      },
    ],
  }),
];
