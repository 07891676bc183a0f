import { wordText } from '../../core/prose';
import type { Run } from '../../core/run';
import { readLassos } from '../../formats/lasso/read';
import { acceptingRunOn, acceptsCode } from '../../omega/accepts';
import type { Buchi } from '../../omega/buchi';
import { acceptingRunBySccs } from '../../omega/emptiness/accepting-run';
import { acceptingRunByNestedSearch, nestedDfsCode } from '../../omega/emptiness/nested-dfs';
import { sccCode } from '../../omega/emptiness/scc-steps';
import { type LassoRun, wordOf } from '../../omega/lasso';
import type { Kind } from '../kind';
import { defineOperation, type Operation, type Outcome } from '../operation';
import { type Option, wordOption } from '../options';
import { ALEXAJ, COUVREUR } from './citations';
import { buchiKind } from './kinds';
import { provenBy } from './witness';

const lassoOption = {
  ...wordOption,
  help: 'An infinite word, such as `a b cycle{b a}`; over propositions, `a&!b cycle{b 1}`.',
} as const satisfies Option;

/** `accepts` for any kind whose language is that of a Büchi automaton. */
export function lassoOperation<T>(kind: Kind<T>, automatonOf: (data: T, run: Run) => Buchi): Operation {
  return defineOperation({
    id: 'accepts',
    title: 'Run a lasso',
    summary: `Does the ${kind.title} have this infinite word?`,
    inputs: [kind],
    options: [lassoOption],
    algorithms: [
      {
        id: 'lasso',
        title: 'All runs on a lasso',
        description:
          'Follows all runs around the loop of the word until nothing is new, then looks for an accepting cycle among them.',
        complexity: 'O(letters × transitions)',
        citation: ALEXAJ,
        pseudocode: acceptsCode,
        run([data], { run, options }) {
          const buchi = automatonOf(data, run);
          const text = options.get(lassoOption);
          const verdict = readLassos(text, buchi.alphabet).every((word) => acceptingRunOn(buchi, word, run));
          return {
            verdict,
            summary: `The ${kind.title} ${verdict ? 'accepts' : 'rejects'} ${wordText(text)}.`,
          };
        },
      },
    ],
  });
}

export const acceptsOperation = lassoOperation(buchiKind, (buchi) => buchi);

function emptiness({ alphabet }: Buchi, found: LassoRun | undefined): Outcome {
  if (!found) return { verdict: true, summary: 'The automaton accepts no infinite word.' };
  return provenBy(
    false,
    alphabet,
    wordOf(alphabet, found),
    (word) => `The language is not empty: it has ${word}.`,
  );
}

export const emptyOperation = defineOperation({
  id: 'empty',
  title: 'Is it empty?',
  summary: 'Does the automaton accept no infinite word at all?',
  inputs: [buchiKind],
  algorithms: [
    {
      id: 'scc',
      title: 'SCC search',
      description:
        'One depth-first search merges SCCs as cycles close, and stops as soon as one of them has every mark.',
      complexity: 'O(states + transitions)',
      citation: COUVREUR,
      pseudocode: sccCode,
      run: ([buchi], { run }) => emptiness(buchi, acceptingRunBySccs(buchi, run)),
    },
    {
      id: 'nested-dfs',
      title: 'Nested search',
      description:
        'An outer search finds accepting states, and from each an inner search looks for the way back. It needs two bits a state.',
      complexity: 'O(marks × (states + transitions))',
      citation:
        'Costas Courcoubetis, Moshe Vardi, Pierre Wolper and Mihalis Yannakakis, "Memory-Efficient Algorithms for the Verification of Temporal Properties"',
      pseudocode: nestedDfsCode,
      run: ([buchi], { run }) => emptiness(buchi, acceptingRunByNestedSearch(buchi, run)),
    },
  ],
});
