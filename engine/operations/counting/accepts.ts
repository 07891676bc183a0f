import { wordText } from '../../core/prose';
import { acceptsByConfigurations, acceptsCode } from '../../counting/accepts';
import { codePointsOf } from '../../counting/letters';
import { SetMachine } from '../../counting/match/set-machine';
import { setMatchCode } from '../../counting/match/set-machine-steps';
import { acceptsWithMachine } from '../../counting/match/word';
import { acceptsBySets, runSetsCode } from '../../counting/sets/run';
import { type Algorithm, defineOperation, type Outcome } from '../operation';
import { wordOption } from '../options';
import { regexKind } from '../regex/kind';
import {
  COUNTING_SET_PAPER,
  type Countable,
  countablesOf,
  countingOf,
  demand,
  flatOf,
  isHuge,
  isIn,
  SYNCHRONIZING_PAPER,
} from './common';
import { countingKind, countingSetKind } from './kinds';

function outcomeOf(word: string, decide: (letters: number[]) => boolean): Outcome {
  const verdict = decide(codePointsOf(word));
  return { verdict, summary: `The automaton ${verdict ? 'accepts' : 'rejects'} ${wordText(word)}.` };
}

const algorithms: Algorithm<[Countable]>[] = [
  {
    id: 'configurations',
    title: 'All runs, each with its counters',
    description: 'Keeps every pair of a state and counter values that the letters so far can reach.',
    complexity: 'O(letters × live configurations)',
    citation: COUNTING_SET_PAPER,
    pseudocode: acceptsCode,
    run: ([input], { run, options }) =>
      outcomeOf(options.get(wordOption), (word) =>
        acceptsByConfigurations(countingOf(input, run), word, run),
      ),
  },
  {
    id: 'counting-set',
    title: 'Counting sets',
    description:
      'Keeps the values of each counter in a set with constant-time operations, so the bounds do not matter.',
    complexity: 'O(letters) for synchronizing counting',
    citation: SYNCHRONIZING_PAPER,
    pseudocode: setMatchCode,
    run: ([input], { run, options }) =>
      outcomeOf(options.get(wordOption), (word) =>
        acceptsWithMachine(new SetMachine(demand(flatOf(input, run), 'flat'), run), word, run),
      ),
  },
];

const LONG_WORD = 2_000;
const accepts = {
  id: 'accepts',
  title: 'Run a word',
  summary: 'Does the automaton accept this word?',
  options: [wordOption],
};

function choose(input: Countable, word: string): string {
  return word.length > LONG_WORD && isIn((run) => flatOf(input, run)) ? 'counting-set' : 'configurations';
}

export const acceptsOperations = [
  defineOperation({
    ...accepts,
    inputs: [countingKind],
    algorithms,
    choose: ([input], options) => choose(input, options.get(wordOption)),
  }),
  defineOperation({
    ...accepts,
    inputs: [regexKind],
    algorithms,
    choose: ([input], options) => choose(input, options.get(wordOption)),
    isDefaultFor: (values) => countablesOf(values).some(isHuge),
  }),
  defineOperation({
    ...accepts,
    inputs: [countingSetKind],
    algorithms: [
      {
        id: 'registers',
        title: 'One run with registers',
        description:
          'Follows the single run of a counting-set automaton. Each register is an offset and a queue.',
        complexity: 'O(letters × registers), unless an edge copies a set',
        citation: COUNTING_SET_PAPER,
        pseudocode: runSetsCode,
        run: ([automaton], { run, options }) =>
          outcomeOf(options.get(wordOption), (word) => acceptsBySets(automaton, word, run)),
      },
    ],
  }),
];
