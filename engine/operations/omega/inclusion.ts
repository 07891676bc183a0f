// `included`, `equivalent` and `universal` ask the same question once or twice, so they share their algorithms.
import { inputError } from '../../core/errors';
import { listText } from '../../core/prose';
import type { Run } from '../../core/run';
import type { CodeLine } from '../../core/trace/step';
import { overOneAlphabet } from '../../omega/align';
import { type Buchi, universalAutomaton } from '../../omega/buchi';
import { includedByAntichains } from '../../omega/inclusion/forklift';
import { forkliftCode } from '../../omega/inclusion/forklift-steps';
import { includedOnTheFly } from '../../omega/inclusion/on-the-fly';
import { onTheFlyCode, openBoth } from '../../omega/inclusion/on-the-fly-steps';
import { includedByPortfolio, portfolioCode } from '../../omega/inclusion/portfolio';
import type { Inclusion, InclusionCheck } from '../../omega/inclusion/problem';
import { SUBSUMPTIONS, type Subsumption } from '../../omega/inclusion/subsumption';
import { type Algorithm, defineOperation, type Outcome } from '../operation';
import type { Option, Options } from '../options';
import { ALEXAJ, GOETTEL } from './citations';
import { buchiKind } from './kinds';
import { provenBy } from './witness';

const subsumptionOption = {
  type: 'text',
  id: 'subsumption',
  title: 'Subsumptions',
  help: 'The cuts to use, with commas: any of `direct`, `early` and `gfee`. Leave it empty for none.',
  default: 'direct,early',
} as const satisfies Option;

function subsumptionsOf(options: Options): Set<Subsumption> {
  const words = options.get(subsumptionOption).split(/[\s,]+/);
  const unknown = words.find((word) => !['', 'none', ...SUBSUMPTIONS].includes(word));
  if (unknown !== undefined)
    throw inputError(`There is no subsumption \`${unknown}\`. There are ${listText(SUBSUMPTIONS)}.`);
  return new Set(SUBSUMPTIONS.filter((subsumption) => words.includes(subsumption)));
}

interface Method extends Omit<Algorithm, 'run'> {
  check: (options: Options) => InclusionCheck;
}

function onTheFly(complement: 'modular' | 'fribourg'): Method['check'] {
  return (options) => (left, right, run) =>
    includedOnTheFly(left, right, { complement, subsumptions: subsumptionsOf(options) }, run);
}

const METHODS: Method[] = [
  {
    id: 'portfolio',
    title: 'Cheapest test first',
    description:
      'Tries short lassos, then simulation, and then the search that suits the SCCs of the automaton that must accept.',
    complexity: 'PSPACE-complete; often polynomial in practice',
    citation:
      'Lorenzo Clemente and Richard Mayr, "Efficient Reduction of Nondeterministic Automata with Application to Language Inclusion Testing"',
    pseudocode: portfolioCode,
    members: [{ algorithm: 'forklift' }, { algorithm: 'modular' }],
    check: () => includedByPortfolio,
  },
  {
    id: 'modular',
    title: 'On the fly, modular complement',
    description:
      'Searches the product with a modular complement that is built only as far as needed, and cuts subsumed states.',
    complexity: 'O(|A| · 4ⁿ) with no general SCC',
    citation: ALEXAJ,
    pseudocode: onTheFlyCode,
    options: [subsumptionOption],
    check: onTheFly('modular'),
  },
  {
    id: 'fribourg',
    title: 'On the fly, Fribourg complement',
    description:
      'The same search over Fribourg tuples. They have no order, so of the cuts only `direct` applies.',
    complexity: '|A| · 2^O(n log n)',
    citation: GOETTEL,
    pseudocode: onTheFlyCode,
    options: [subsumptionOption],
    check: onTheFly('fribourg'),
  },
  {
    id: 'forklift',
    title: 'Antichains (FORKLIFT)',
    description:
      'Builds no complement: it tests only the lassos whose prefix and loop do least in the other automaton. It suits large general SCCs.',
    complexity: '|A|² · 2^O(n²); far less in practice',
    citation:
      'Kyveli Doveri, Pierre Ganty and Nicolas Mazzocchi, "FORQ-Based Language Inclusion Formal Testing"',
    pseudocode: forkliftCode,
    check: () => includedByAntichains,
  },
];

function algorithmsFor<Inputs>(
  answer: (inputs: Inputs, check: InclusionCheck, run: Run, line: CodeLine) => Outcome,
): Algorithm<Inputs>[] {
  return METHODS.map(({ check, ...method }) => ({
    ...method,
    run: (inputs, { run, options }) =>
      answer(inputs, check(options), run, Object.values(method.pseudocode)[0]),
  }));
}

function choose(_inputs: unknown, options: Options): string {
  return options.has(subsumptionOption) ? 'modular' : 'portfolio';
}

function included(inputs: [Buchi, Buchi], check: InclusionCheck, run: Run): Outcome {
  const [left, right] = overOneAlphabet(...inputs, run);
  const { counterexample, visited } = check(left, right, run);
  const outcome = counterexample
    ? provenBy(
        false,
        left.alphabet,
        counterexample,
        (word) => `The first accepts ${word}, and the second does not.`,
      )
    : { verdict: true, summary: 'The second accepts every infinite word that the first does.' };
  return { ...outcome, details: { visited } };
}

function equivalent(inputs: [Buchi, Buchi], check: InclusionCheck, run: Run, line: CodeLine): Outcome {
  const [left, right] = overOneAlphabet(...inputs, run);
  const direction = (from: Buchi, into: Buchi, text: string): Inclusion => {
    run.trace?.step({ line, text, changes: openBoth(from, into) });
    return run.call(() => check(from, into, run));
  };
  const forward = direction(
    left,
    right,
    'Equivalence is inclusion both ways. To begin with, A is the first input and B the second.',
  );
  const backward = forward.counterexample
    ? undefined
    : direction(right, left, 'That direction holds. Now A is the second input and B the first.');
  const details = { visited: forward.visited + (backward?.visited ?? 0) };
  const counterexample = forward.counterexample ?? backward?.counterexample;
  if (!counterexample) return { verdict: true, summary: 'The two accept the same infinite words.', details };
  const outcome = provenBy(
    false,
    left.alphabet,
    counterexample,
    (word) => `They differ: only the ${backward ? 'second' : 'first'} accepts ${word}.`,
  );
  return { ...outcome, acceptedBy: backward ? 2 : 1, details };
}

function universal([buchi]: [Buchi], check: InclusionCheck, run: Run, line: CodeLine): Outcome {
  const everything = universalAutomaton(buchi.alphabet, run);
  run.trace?.step({
    line,
    text: 'Universality is an inclusion: A, with the one state A0, accepts every word, and B is the input.',
    changes: openBoth(everything, buchi),
  });
  const { counterexample, visited } = check(everything, buchi, run);
  const outcome = counterexample
    ? provenBy(false, buchi.alphabet, counterexample, (word) => `It is not universal: it rejects ${word}.`)
    : { verdict: true, summary: 'It accepts every infinite word.' };
  return { ...outcome, details: { visited } };
}

export const inclusionOperations = [
  defineOperation({
    id: 'included',
    title: 'Is it included?',
    summary: 'Does the second automaton accept every infinite word of the first?',
    inputs: [buchiKind, buchiKind],
    algorithms: algorithmsFor(included),
    choose,
  }),
  defineOperation({
    id: 'equivalent',
    title: 'Are they equivalent?',
    summary: 'Do the two automata accept the same infinite words?',
    inputs: [buchiKind, buchiKind],
    algorithms: algorithmsFor(equivalent),
    choose,
  }),
  defineOperation({
    id: 'universal',
    title: 'Is it universal?',
    summary: 'Does the automaton accept every infinite word?',
    inputs: [buchiKind],
    algorithms: algorithmsFor(universal),
    choose,
  }),
];
