// The three back ends, as algorithms of any operation that builds a formula's automaton.
import type { Run } from '../../core/run';
import { BACKENDS, type Method } from '../../logic/presburger/backends';
import { inductionCode } from '../../logic/presburger/constructions';
import type { Problem } from '../../logic/presburger/formula';
import type { Algorithm, Outcome } from '../operation';
import type { Option } from '../options';

const preprocessOption = {
  type: 'boolean',
  id: 'preprocess',
  title: 'Simplify first',
  help: 'Rewrite the formula before any automaton is built. Turn it off to see every construction on the formula as written.',
  default: true,
} as const satisfies Option;

const minimizeOption = {
  type: 'boolean',
  id: 'minimize',
  title: 'Minimize',
  help: 'Minimize the automaton after each construction.',
  default: true,
} as const satisfies Option;

export const methodOptions = [preprocessOption, minimizeOption];

export const ISABELLE_PAPER =
  'Stefan Berghofer and Markus Reiter, "Formalizing the Logic-Automaton Connection"';

const ENTRIES = [
  {
    id: 'derivative',
    title: 'States as formulas',
    description:
      'Builds ∃ over a conjunction of atoms in one go: a state is a disjunction of what is left to satisfy, pruned by arithmetic. The rest is as with shared diagrams.',
    citation:
      'Peter Habermehl, Vojtěch Havlena, Michal Hečko, Lukáš Holík and Ondřej Lengál, "Algebraic Reasoning Meets Automata in Solving Linear Integer Arithmetic"',
  },
  {
    id: 'mtbdd',
    title: 'Shared diagrams',
    description:
      'Builds a DFA for each subformula. The edges of a state are one decision diagram over the tracks, so columns are never listed.',
    citation: 'Michal Hečko, "An Automata-Based Decision Procedure"',
  },
  {
    id: 'explicit',
    title: 'Column by column',
    description:
      'The textbook constructions, which visit every column of bits in every state. For a few variables.',
    citation: ISABELLE_PAPER,
  },
] as const;

export function backendAlgorithms(
  answer: (problem: Problem, method: Method, run: Run) => Outcome,
): Algorithm<[Problem]>[] {
  return ENTRIES.map((entry) => ({
    ...entry,
    complexity:
      'triply exponential at worst; an atom takes about as many states as its coefficients add up to',
    pseudocode: inductionCode,
    run([problem], { options, run }) {
      const method = {
        backend: BACKENDS[entry.id],
        preprocesses: options.get(preprocessOption),
        minimizes: options.get(minimizeOption),
      };
      return answer(problem, method, run);
    },
  }));
}
