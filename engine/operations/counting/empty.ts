import type { Run } from '../../core/run';
import { Misfit } from '../../counting/clean';
import { type Blocks, isBridge, recogniseBlocks } from '../../counting/emptiness/blocks';
import { wordOfAdvancedLooping, wordOfLooping } from '../../counting/emptiness/looping';
import { advancedCode, loopingCode } from '../../counting/emptiness/looping-steps';
import { monadicEmptinessCode, wordOfMonadic } from '../../counting/emptiness/monadic';
import type { LongWord } from '../../counting/long-word';
import { unfoldCode, wordByUnfolding } from '../../counting/unfold';
import { type Algorithm, defineOperation, type Outcome } from '../operation';
import { regexKind } from '../regex/kind';
import {
  areHugeAndMonadic,
  COUNTING_SET_PAPER,
  type Countable,
  countingOf,
  demand,
  isIn,
  monadicOf,
  THESIS,
  witnessKeys,
  witnessText,
} from './common';
import { countingKind } from './kinds';

function outcomeOf(word: LongWord | undefined, run: Run): Outcome {
  if (!word) return { verdict: true, summary: 'The language is empty.' };
  return {
    verdict: false,
    summary: `The language is not empty: it has ${witnessText(word)}.`,
    ...witnessKeys(word, run),
  };
}

/** The derivatives of a regex enter their loops at 1, which the thesis does not allow; its monadic form does not. */
function blocksOf(input: Countable, run: Run): Blocks | Misfit {
  const monadic = monadicOf(input, run);
  return recogniseBlocks(monadic instanceof Misfit ? countingOf(input, run) : monadic.automaton, run);
}

function loopingOf(input: Countable, run: Run): Blocks | Misfit {
  const structure = blocksOf(input, run);
  const bridge = structure instanceof Misfit ? undefined : structure.outermostFirst.find(isBridge);
  return bridge
    ? new Misfit(`${bridge.name} lies on a round of ${bridge.parent?.name} and has rounds of its own`)
    : structure;
}

const monadic: Algorithm<[Countable]> = {
  id: 'monadic',
  title: 'Monadic',
  description:
    'Where each counter belongs to one self-loop, a search of the graph decides, whatever the bounds are.',
  complexity: 'O(states + transitions)',
  citation: THESIS,
  pseudocode: monadicEmptinessCode,
  run: ([input], { run }) => outcomeOf(wordOfMonadic(demand(monadicOf(input, run), 'monadic'), run), run),
};

const algorithms: Algorithm<[Countable]>[] = [
  monadic,
  {
    id: 'looping',
    title: 'Looping',
    description:
      'Finds the intervals that one round can add to a main counter, and asks whether the bound is a sum of such numbers.',
    complexity: 'O(m × numbers × log m) a block, for the smallest round m',
    citation: THESIS,
    pseudocode: loopingCode,
    run: ([input], { run }) =>
      outcomeOf(wordOfLooping(demand(loopingOf(input, run), 'a looping counting automaton'), run), run),
  },
  {
    id: 'advanced-looping',
    title: 'Advanced looping',
    description:
      'For blocks inside blocks: solves the innermost first, and keeps or removes the bridge state that holds it.',
    complexity: 'That of the looping algorithm, once for each block',
    citation: THESIS,
    pseudocode: advancedCode,
    run: ([input], { run }) =>
      outcomeOf(
        wordOfAdvancedLooping(demand(blocksOf(input, run), 'an advanced looping counting automaton'), run),
        run,
      ),
  },
  {
    id: 'unfold',
    title: 'Unfolding',
    description:
      'Searches the pairs of a state and counter values breadth first. It takes any counting automaton, and finds a shortest word.',
    complexity: 'O(transitions × product of the bounds)',
    citation: COUNTING_SET_PAPER,
    pseudocode: unfoldCode,
    run: ([input], { run }) => outcomeOf(wordByUnfolding(countingOf(input, run), run), run),
  },
];

const CLASSES = [
  ['monadic', monadicOf],
  ['looping', loopingOf],
  ['advanced-looping', blocksOf],
] as const;

const empty = { id: 'empty', title: 'Is it empty?', summary: 'Does the automaton accept no word at all?' };

export const emptyOperations = [
  defineOperation({
    ...empty,
    inputs: [countingKind],
    algorithms,
    choose: ([input]) =>
      CLASSES.find(([, recognise]) => isIn((run) => recognise(input, run)))?.[0] ?? 'unfold',
  }),
  defineOperation({ ...empty, inputs: [regexKind], algorithms: [monadic], isDefaultFor: areHugeAndMonadic }),
];
