// The three back ends, as algorithms of any operation that builds a formula's automaton.
import type { Run } from '../../core/run';
import type { Valued } from '../../logic/automata/truth';
import type { Backend } from '../../logic/mso/backend';
import { bitwiseBackend } from '../../logic/mso/bitwise/backend';
import { problemOfLtlf } from '../../logic/mso/from-ltlf';
import { type FrontEndSettings, problemOfProgram } from '../../logic/mso/from-program';
import { inductionCode } from '../../logic/mso/induction';
import { mtbddBackend } from '../../logic/mso/mtbdd';
import type { Problem, Specification } from '../../logic/mso/problem';
import { symbolicBackend } from '../../logic/mso/symbolic/backend';
import type { Algorithm, Context, Outcome } from '../operation';
import type { Option } from '../options';

export const valuesOption = {
  type: 'choice',
  id: 'values',
  title: 'Truth values',
  help: 'With two, restrictions are conjoined once and quantifiers move inwards. With three, every automaton tracks ⊥, as in MONA. The answer is the same.',
  choices: ['two', 'three'],
  default: 'two',
} as const satisfies Option;

const minimizerOption = {
  type: 'choice',
  id: 'minimizer',
  title: 'Minimizer',
  help: 'Refine blocks of states, or reverse and determinize twice.',
  choices: ['moore', 'brzozowski'],
  default: 'moore',
} as const satisfies Option;

const viewOption = {
  type: 'choice',
  id: 'view',
  title: 'Drawing',
  help: 'Put states in columns by index, or label each edge with its bit and its length, as skip edges.',
  choices: ['indices', 'skips'],
  default: 'indices',
} as const satisfies Option;

const algebraOption = {
  type: 'choice',
  id: 'algebra',
  title: 'Guards',
  help: 'BDDs over the tracks with predicates as leaves, or if-then-else trees of predicates with BDDs as leaves.',
  choices: ['bdd', 'ite'],
  default: 'bdd',
} as const satisfies Option;

type Task = <Automaton extends Valued>(problem: Problem, backend: Backend<Automaton>, run: Run) => Outcome;

export function problemOf(specification: Specification, settings: FrontEndSettings, run: Run): Problem {
  if (specification.logic === 'ltlf') return problemOfLtlf(specification.formula, specification.text, run);
  return run.call(() => problemOfProgram(specification, settings, run));
}

/** Minterms can be exponentially many, so predicates on letters stay symbolic by default. */
export function defaultBackend([specification]: [Specification]): string {
  return specification.logic !== 'ltlf' && specification.letters ? 'symbolic' : 'mtbdd';
}

export function backendAlgorithms(task: Task): Algorithm<[Specification]>[] {
  const common = {
    complexity: 'non-elementary: one exponential for each alternation of quantifiers',
    pseudocode: inductionCode,
  };
  const translated = (
    specification: Specification,
    { run, options }: Context,
    reducesToMinterms: boolean,
  ): Problem =>
    problemOf(
      specification,
      { isThreeValued: options.get(valuesOption) === 'three', reducesToMinterms },
      run,
    );
  return [
    {
      ...common,
      id: 'mtbdd',
      title: 'DFAs with a shared MTBDD',
      description:
        'Builds a minimal DFA for each subformula. All transitions of a DFA lie in one decision diagram whose leaves are states.',
      citation: 'Nils Klarlund, Anders Møller and Michael I. Schwartzbach, "MONA Implementation Secrets"',
      run: ([specification], context) =>
        task(translated(specification, context, true), mtbddBackend(context.run), context.run),
    },
    {
      ...common,
      id: 'bitwise',
      title: 'Automata with indexed states',
      description:
        'Makes the nodes of the diagram states that read one bit each, so that an automaton can be reversed edge by edge.',
      citation: 'Michal Šedý, "Mona Reimplemented: WS1S Logic with Mata"',
      options: [minimizerOption, viewOption],
      run([specification], context) {
        const { run, options } = context;
        return task(
          translated(specification, context, true),
          bitwiseBackend(options.get(minimizerOption), options.get(viewOption), run),
          run,
        );
      },
    },
    {
      ...common,
      id: 'symbolic',
      title: 'Symbolic automata',
      description:
        'Labels each edge with a predicate on the letter and the tracks, so that characters and integers need no list of minterms.',
      citation: 'Loris D’Antoni and Margus Veanes, "Monadic Second-Order Logic on Finite Sequences"',
      options: [algebraOption],
      run([specification], context) {
        const { run, options } = context;
        const problem = translated(specification, context, false);
        return task(problem, symbolicBackend(options.get(algebraOption), problem.letters, run), run);
      },
    },
  ];
}
