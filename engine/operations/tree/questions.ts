import { inOption } from '../../core/errors';
import { readTerm } from '../../formats/tree/read-term';
import { acceptedTree } from '../../tree/accepted-tree';
import { acceptsCode, acceptsTree } from '../../tree/accepts';
import { trimDiagrams } from '../../tree/encodings/trim';
import { quotedTerm, termView } from '../../tree/picture';
import { type Term, termText } from '../../tree/term';
import { emptyCode } from '../../tree/trim-steps';
import { defineOperation, type Outcome } from '../operation';
import { type Option, wordOption } from '../options';
import { treeKind } from './kind';
import { encodingOption, VATA_PAPER } from './shared';

const treeOption = {
  ...wordOption,
  title: 'Tree',
  help: 'The tree to run, such as f(a,g(b)).',
} as const satisfies Option;

const WITNESS_IN_SENTENCE = 200;

/** A `false` with its tree: as text, in the sentence, and drawn. */
export function refutedBy(tree: Term, sentence: (tree: string) => string): Outcome {
  return {
    verdict: false,
    witness: termText(tree),
    summary: sentence(quotedTerm(tree, WITNESS_IN_SENTENCE)),
    views: () => [termView('Witness', tree).view],
  };
}

const accepts = defineOperation({
  id: 'accepts',
  title: 'Run a tree',
  summary: 'Does the automaton accept this tree?',
  inputs: [treeKind],
  options: [treeOption],
  algorithms: [
    {
      id: 'state-sets',
      title: 'All runs at once',
      description: 'Labels each node, from the leaves up, with the set of states that its subtree can reach.',
      complexity: 'O(nodes × rules)',
      citation: VATA_PAPER,
      pseudocode: acceptsCode,
      run([automaton], { run, options }) {
        const tree = inOption('tree', () => readTerm(options.get(treeOption), run));
        const verdict = acceptsTree(automaton, tree, run);
        return {
          verdict,
          summary: `The automaton ${verdict ? 'accepts' : 'rejects'} ${quotedTerm(tree, WITNESS_IN_SENTENCE)}.`,
        };
      },
    },
  ],
});

const empty = defineOperation({
  id: 'empty',
  title: 'Is it empty?',
  summary: 'Does the automaton reject every tree?',
  inputs: [treeKind],
  options: [encodingOption],
  algorithms: [
    {
      id: 'marking',
      title: 'Mark productive states',
      description:
        'Marks the states that some tree reaches, from the leaves up. A marked final state yields a lowest accepted tree.',
      complexity: 'O(size of the rules)',
      citation: VATA_PAPER,
      pseudocode: emptyCode,
      run([input], { run, options }) {
        const encoding = options.get(encodingOption);
        const automaton =
          encoding === 'explicit' ? input : run.call(() => trimDiagrams(input, encoding, run));
        const tree = acceptedTree(automaton, run);
        if (!tree) return { verdict: true, summary: 'The automaton accepts no tree.' };
        return refutedBy(tree, (text) => `The language is not empty: the automaton accepts ${text}.`);
      },
    },
  ],
});

export const questions = [accepts, empty];
