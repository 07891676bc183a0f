import { plural } from '../../core/prose';
import { loadSat } from '../../solvers/sat';
import { LeastSearch, type LeastSettings } from '../../word/least/least';
import { leastCode } from '../../word/least/least-steps';
import { qbfEncoder } from '../../word/least/qbf-encoding';
import { residual, residualCode } from '../../word/least/residual';
import { satEncoder } from '../../word/least/sat-encoding';
import type { Nfa } from '../../word/nfa';
import { type Attachment, type Context, defineOperation, type Outcome } from '../operation';
import type { Option } from '../options';
import { wordKind } from '../word/kind';

const THESIS = 'Veronika Molnárová, "Efficient Reduction of Finite Automata"';

const targetOption = {
  type: 'choice',
  id: 'target',
  title: 'Look for',
  help: 'The least NFA, or the least DFA.',
  choices: ['nfa', 'dfa'],
  default: 'nfa',
} as const satisfies Option;

const boundsOption = {
  type: 'boolean',
  id: 'bounds',
  title: 'Use bounds',
  help: 'Starts at a proved lower bound and stops at the best cheap reduction. Without, the solver tries every size from 1.',
  default: true,
} as const satisfies Option;

function least(
  nfa: Nfa,
  encoder: LeastSettings['encoder'],
  file: Omit<Attachment, 'content'>,
  context: Context,
): Outcome {
  const { run, options, checkpoint } = context;
  const isDeterministic = options.get(targetOption) === 'dfa';
  const search = new LeastSearch(
    nfa,
    { encoder, isDeterministic, usesBounds: options.get(boundsOption) },
    run,
  );
  const outcome = (): Outcome => {
    const { best, lowerBound, isMinimal, formula } = search;
    const sort = isDeterministic ? 'DFA' : 'NFA';
    const size = plural(best.stateCount, 'state');
    return {
      result: wordKind.of(best),
      summary: isMinimal
        ? `The least ${sort} for this language has ${size}.`
        : `The best ${sort} so far has ${size}. A smaller one may exist, with no fewer than ${lowerBound}.`,
      details: { minimal: isMinimal, lowerBound },
      attachments: formula && [{ ...file, content: formula }],
    };
  };
  checkpoint(outcome);
  search.search();
  return outcome();
}

export const reduceOperation = defineOperation({
  id: 'reduce',
  title: 'Reduce',
  summary: 'A smaller automaton for the same language.',
  inputs: [wordKind],
  gives: wordKind,
  algorithms: [
    {
      id: 'residual',
      title: 'Canonical residual automaton',
      description:
        'Builds the minimal DFA as sets, and removes each set that is a union of others. It can be larger than the input.',
      complexity: 'O(2ⁿ) states on the way',
      citation: 'François Denis, Aurélien Lemay and Alain Terlutte, "Residual Finite State Automata"',
      pseudocode: residualCode,
      run: ([nfa], { run }) => ({ result: wordKind.of(residual(nfa, run)) }),
    },
    {
      id: 'sat',
      title: 'Least automaton by SAT',
      description:
        'Asks a SAT solver for N states that fit some sample words, and adds a word whenever the answer is wrong.',
      complexity: 'PSPACE-hard; practical up to about ten states',
      citation: THESIS,
      pseudocode: leastCode,
      options: [targetOption, boundsOption],
      prepare: loadSat,
      run: ([nfa], context) =>
        least(nfa, satEncoder, { name: 'least.cnf', title: 'The last formula, in DIMACS' }, context),
    },
    {
      id: 'qbf',
      title: 'Least automaton by QBF',
      description:
        'The same search with quantifiers: some path accepts each good word, and all paths reject each bad one.',
      complexity: 'PSPACE-hard; practical up to about six states',
      citation: THESIS,
      pseudocode: leastCode,
      options: [targetOption, boundsOption],
      prepare: loadSat,
      run: ([nfa], context) =>
        least(nfa, qbfEncoder, { name: 'least.qdimacs', title: 'The last formula, in QDIMACS' }, context),
    },
  ],
});
