import { INFINITE } from '../../algebra/counts';
import { plural, wordText } from '../../core/prose';
import { Random } from '../../core/random';
import { countingDfa, countText, countWords, countWordsCode } from '../../regex/count/count-words';
import { sampleCode, sampleWord } from '../../regex/count/sample';
import { defineOperation } from '../operation';
import type { Option } from '../options';
import { wordKind } from '../word/kind';

const CITATION = 'Loris D\'Antoni and Margus Veanes, "Minimization of Symbolic Automata"';

const lengthOption = {
  type: 'number',
  id: 'length',
  title: 'Length',
  help: 'The number of letters in a word.',
  default: 4,
  min: 0,
  max: 100_000,
  integer: true,
} as const satisfies Option;

const seedOption = {
  type: 'number',
  id: 'seed',
  title: 'Seed',
  help: 'The same seed draws the same word. The generator is not fit for secrets.',
  default: 1,
  integer: true,
} as const satisfies Option;

export const countWordsOperation = defineOperation({
  id: 'count-words',
  title: 'Count words',
  summary: 'How many words of this length are accepted?',
  inputs: [wordKind],
  options: [lengthOption],
  algorithms: [
    {
      id: 'path-counts',
      title: 'Paths of the DFA',
      description:
        'Counts, for each state and each number of letters left, the ways to finish. The count is exact at any size.',
      complexity: 'O(length × DFA edges) additions',
      citation: CITATION,
      pseudocode: countWordsCode,
      run([nfa], { run, options }) {
        const length = options.get(lengthOption);
        const words = countWords(countingDfa(nfa, run), length, run);
        const text = words === INFINITE ? 'infinite' : String(words);
        return {
          summary: `The number of accepted words of ${plural(length, 'letter')} is ${countText(words)}.`,
          details: { words: text },
          views: () => [{ kind: 'text', title: 'Exact count', text, code: true }],
        };
      },
    },
  ],
});

export const sampleOperation = defineOperation({
  id: 'sample',
  title: 'Draw a random word',
  summary: 'An accepted word of this length, each one equally likely.',
  inputs: [wordKind],
  options: [lengthOption, seedOption],
  algorithms: [
    {
      id: 'weighted-walk',
      title: 'Weighted walk',
      description:
        'Walks the DFA, and takes each edge with odds in proportion to the words that go through it.',
      complexity: 'O(length × DFA edges) additions',
      citation: CITATION,
      pseudocode: sampleCode,
      run([nfa], { run, options }) {
        const length = options.get(lengthOption);
        const word = sampleWord(nfa, length, new Random(options.get(seedOption)), run);
        if (!word) return { verdict: false, summary: `No word of ${plural(length, 'letter')} is accepted.` };
        const witness = nfa.alphabet.algebra.writeWord(word);
        return { verdict: true, witness, summary: `The draw gives ${wordText(witness)}.` };
      },
    },
  ],
});
