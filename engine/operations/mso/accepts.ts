import { wordText } from '../../core/prose';
import { wordOfModel } from '../../logic/mso/convert';
import { readModel } from '../../logic/mso/read-model';
import { accepts, acceptsCode } from '../../word/accepts';
import { defineOperation } from '../operation';
import { wordOption } from '../options';
import { minimalDfa } from './convert';
import { msoKind } from './kind';

export const acceptsOperation = defineOperation({
  id: 'accepts',
  title: 'Try values',
  summary: 'Is the formula true for these values (`x=2 X={0,2}`) or on this trace (`{a,b} {}`)?',
  inputs: [msoKind],
  options: [wordOption],
  algorithms: [
    {
      id: 'tracks',
      title: 'Run the tracks on the DFA',
      description: 'Writes the values as bit tracks, and runs them through the formula’s minimal DFA.',
      complexity: 'that of `convert`, and then linear in the word',
      citation: 'J. Richard Büchi, "Weak Second-Order Arithmetic and Finite Automata"',
      pseudocode: acceptsCode,
      run([specification], { run, options }) {
        const text = options.get(wordOption);
        const { problem, output, nfa } = minimalDfa(specification, run);
        const word =
          problem.logic === 'ltlf'
            ? output.algebra.readWord(text)
            : wordOfModel(readModel(text, problem), problem, output);
        const verdict = accepts(nfa, word, run);
        return { verdict, summary: `The formula is ${verdict ? 'true' : 'not true'} for ${wordText(text)}.` };
      },
    },
  ],
});
