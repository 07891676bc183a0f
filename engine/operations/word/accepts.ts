import { wordText } from '../../core/prose';
import { accepts, acceptsCode } from '../../word/accepts';
import { defineOperation } from '../operation';
import { wordOption } from '../options';
import { wordKind } from './kind';

export const acceptsOperation = defineOperation({
  id: 'accepts',
  title: 'Run a word',
  summary: 'Does the automaton accept this word?',
  inputs: [wordKind],
  options: [wordOption],
  algorithms: [
    {
      id: 'state-sets',
      title: 'All runs at once',
      description: 'Keeps the set of states that the letters so far can reach. It never builds the DFA.',
      complexity: 'O(letters × transitions)',
      citation: 'Ken Thompson, "Regular Expression Search Algorithm"',
      pseudocode: acceptsCode,
      run([nfa], { run, options }) {
        const word = options.get(wordOption);
        const verdict = accepts(nfa, nfa.alphabet.algebra.readWord(word), run);
        return { verdict, summary: `The automaton ${verdict ? 'accepts' : 'rejects'} ${wordText(word)}.` };
      },
    },
  ],
});
