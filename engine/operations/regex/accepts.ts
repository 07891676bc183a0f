import { wordText } from '../../core/prose';
import { lookaroundTablesCode, matchesWhole } from '../../regex/accepts';
import { hasInnerAssertions } from '../../regex/outer-anchors';
import type { RegexDocument } from '../../regex/syntax';
import { defineOperation } from '../operation';
import { wordOption } from '../options';
import { regexKind } from './kind';

export const acceptsOperation = defineOperation({
  id: 'accepts',
  title: 'Run a word',
  summary: 'Does the regex match this whole word?',
  inputs: [regexKind],
  options: [wordOption],
  // Without assertions, the run on the regex's automaton does the same work and matches the picture on screen.
  isDefaultFor: ([regex]) => hasInnerAssertions((regex.data as RegexDocument).tree),
  algorithms: [
    {
      id: 'lookaround-tables',
      title: 'A table for each lookaround',
      description:
        'Finds where each anchor and lookaround holds, in one sweep each, and then follows all runs at once.',
      complexity: 'O(letters × regex)',
      citation:
        'Konstantinos Mamouras and Agnishom Chattopadhyay, "Efficient Matching of Regular Expressions with Lookaround Assertions"',
      pseudocode: lookaroundTablesCode,
      run([regex], { run, options }) {
        const word = options.get(wordOption);
        const verdict = matchesWhole(regex, word, run);
        return { verdict, summary: `The regex ${verdict ? 'matches' : 'does not match'} ${wordText(word)}.` };
      },
    },
  ],
});
