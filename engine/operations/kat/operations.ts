import { readGuardedLetters } from '../../algebra/guarded-strings';
import { wordText } from '../../core/prose';
import type { CodeLine } from '../../core/trace/step';
import { readHypotheses } from '../../formats/kat/read';
import { acceptsCode, acceptsGuardedString } from '../../logic/kat/accepts';
import type { Construction, KatAutomaton } from '../../logic/kat/automaton';
import { compareStarts } from '../../logic/kat/compare';
import { antimirov, brzozowski } from '../../logic/kat/derivatives';
import { exploreCode, wordAutomatonOf } from '../../logic/kat/explore';
import { Expressions } from '../../logic/kat/expressions';
import { ilieYu } from '../../logic/kat/ilie-yu';
import { ilieYuCode } from '../../logic/kat/ilie-yu-steps';
import { prepare } from '../../logic/kat/prepare';
import type { KatDocument } from '../../logic/kat/syntax';
import { forestCode } from '../../symbolic/equivalence/pair-steps';
import { type Algorithm, type Context, defineOperation, type Outcome } from '../operation';
import { type Option, wordOption } from '../options';
import { SYMBOLIC_EQUIVALENCE } from '../symbolic/citations';
import { pairsOption } from '../symbolic/pairs-option';
import { wordKind } from '../word/kind';
import { katKind } from './kind';

const hypothesesOption = {
  type: 'text',
  id: 'hypotheses',
  title: 'Hypotheses',
  help: 'Facts about the tests and actions, such as `ap!b=0; bq=qb`.',
  default: '',
} as const satisfies Option;

const ssfOption = {
  type: 'boolean',
  id: 'ssf',
  title: 'Strict star form',
  help: 'First simplifies each star whose body can be skipped, which gives fewer states.',
  default: true,
} as const satisfies Option;

const CONSTRUCTIONS = [
  {
    id: 'antimirov',
    title: 'Partial derivatives',
    description:
      'A state is one way in which the expression can go on. There is at most one for each occurrence of an action, and the start.',
    complexity: 'a linear number of states; comparing is exponential at worst',
    construct: antimirov,
  },
  {
    id: 'brzozowski',
    title: 'Derivatives',
    description:
      'A state is all that is left of the expression, as one sum. The automaton is deterministic from the start.',
    complexity: 'exponential at worst',
    construct: brzozowski,
  },
  {
    id: 'ilie-yu',
    title: 'Ilie and Yu',
    description:
      'Builds an automaton with edges on tests, piece by piece, and removes those edges with a closure matrix of BDDs.',
    complexity: 'a linear number of states; comparing is exponential at worst',
    construct: ilieYu,
  },
];

/** `actions` are further actions that a run may have, besides those of the documents. */
function automatonOf(
  documents: readonly KatDocument[],
  construct: Construction,
  { run, options }: Context,
  actions: readonly string[] = [],
): KatAutomaton {
  const expressions = new Expressions(run);
  for (const action of actions) expressions.actions.indexOf(action);
  const preparation = {
    hypotheses: readHypotheses(options.get(hypothesesOption)),
    strictStars: options.get(ssfOption),
  };
  return construct(
    expressions,
    prepare(
      expressions,
      documents.map(({ syntax }) => syntax),
      preparation,
    ),
  );
}

function byEachConstruction<Inputs extends KatDocument[]>(
  pseudocode: Record<string, CodeLine>,
  answer: (automaton: KatAutomaton, context: Context) => Outcome,
): Algorithm<Inputs>[] {
  return CONSTRUCTIONS.map(({ construct, ...info }) => ({
    ...info,
    citation: SYMBOLIC_EQUIVALENCE,
    pseudocode: construct === ilieYu ? ilieYuCode : pseudocode,
    run: (documents, context) => answer(automatonOf(documents, construct, context), context),
  }));
}

function compared(automaton: KatAutomaton, claim: 'equivalent' | 'included', { options }: Context): Outcome {
  const { difference, compared, queued } = compareStarts(automaton, claim, options.get(pairsOption));
  const details = { compared, queued };
  const scope = options.get(hypothesesOption).trim() === '' ? '' : ', as far as the hypotheses hold';
  if (!difference) {
    const summary =
      claim === 'included'
        ? 'Included: every run of the first is a run of the second'
        : 'Equivalent: both have the same runs';
    return { verdict: true, summary: `${summary}${scope}.`, details };
  }
  const { witness, acceptedBy } = difference;
  const summary = `Not ${claim}: only the ${acceptedBy === 1 ? 'first' : 'second'} has the run ${wordText(witness)}.`;
  return { verdict: false, witness, summary, details, ...(claim === 'equivalent' && { acceptedBy }) };
}

const equivalentOperation = defineOperation({
  id: 'equivalent',
  title: 'Are they equivalent?',
  summary: 'Do the two programs have the same runs, whatever their tests and actions mean?',
  inputs: [katKind, katKind],
  options: [hypothesesOption, ssfOption, pairsOption],
  algorithms: byEachConstruction(forestCode, (automaton, context) =>
    compared(automaton, 'equivalent', context),
  ),
});

const includedOperation = defineOperation({
  id: 'included',
  title: 'Is one included in the other?',
  summary: 'Is every run of the first program a run of the second?',
  inputs: [katKind, katKind],
  options: [hypothesesOption, ssfOption, pairsOption],
  algorithms: byEachConstruction(forestCode, (automaton, context) =>
    compared(automaton, 'included', context),
  ),
});

const convertOperation = defineOperation({
  id: 'convert',
  title: 'Build an automaton',
  summary: 'An automaton that accepts the guarded strings of the expression.',
  inputs: [katKind],
  gives: wordKind,
  next: ['minimize', 'accepts'],
  options: [hypothesesOption, ssfOption],
  algorithms: byEachConstruction(exploreCode, (automaton) => ({
    result: wordKind.of(wordAutomatonOf(automaton)),
  })),
});

const acceptsOperation = defineOperation({
  id: 'accepts',
  title: 'Run a guarded string',
  summary: 'Is this sequence of atoms and actions a run of the program?',
  inputs: [katKind],
  options: [
    {
      ...wordOption,
      title: 'Guarded string',
      help: 'Atoms and actions in turn: `<a !b> p <>`. A test left out is false.',
    },
    hypothesesOption,
    ssfOption,
  ],
  algorithms: [
    {
      id: 'antimirov',
      title: 'Partial derivatives',
      description: 'Keeps the ways in which the expression can go on after each action.',
      complexity: 'O(letters × size²) operations on diagrams',
      citation: SYMBOLIC_EQUIVALENCE,
      pseudocode: acceptsCode,
      run([expression], context) {
        const text = context.options.get(wordOption).trim() || '<>';
        const word = readGuardedLetters(text, true);
        const actions = word.flatMap(({ action }) => action ?? []);
        const verdict = acceptsGuardedString(automatonOf([expression], antimirov, context, actions), word);
        return { verdict, summary: `The expression ${verdict ? 'accepts' : 'rejects'} ${wordText(text)}.` };
      },
    },
  ],
});

export const operations = [equivalentOperation, includedOperation, acceptsOperation, convertOperation];
