import type { Run } from '../../core/run';
import { findCounterexample } from '../../counting/monadic/inclusion';
import { inclusionCode } from '../../counting/monadic/inclusion-steps';
import type { Monadic } from '../../counting/monadic/structure';
import { type Algorithm, defineOperation, type Operation, type Outcome } from '../operation';
import { regexKind } from '../regex/kind';
import {
  areHugeAndMonadic,
  type Countable,
  demand,
  monadicOf,
  THESIS,
  witnessKeys,
  witnessText,
} from './common';
import { countingKind } from './kinds';

type Pair = [Countable, Countable];

const ORDINALS = ['first', 'second'];

/** Looks for a word that only the input on one of the given sides accepts. */
function compare(inputs: Pair, sides: readonly (1 | 2)[], summary: string, run: Run): Outcome {
  const automata: Monadic[] = inputs.map((input, index) =>
    demand(monadicOf(input, run), 'monadic', `The ${ORDINALS[index]} input`),
  );
  let matrices = 0;
  for (const side of sides) {
    if (side === 2)
      run.trace?.step({
        line: inclusionCode.start,
        text: 'Equivalence is inclusion both ways, so now the second input goes left and the first right.',
      });
    const { word, zones } = findCounterexample(automata[side - 1], automata[2 - side], run);
    matrices += zones;
    if (!word) continue;
    const { witness, details } = witnessKeys(word, run);
    return {
      verdict: false,
      summary: `The ${ORDINALS[side - 1]} accepts ${witnessText(word)}, and the ${ORDINALS[2 - side]} does not.`,
      witness,
      acceptedBy: sides.length > 1 ? side : undefined,
      details: { ...details, matrices },
    };
  }
  return { verdict: true, summary, details: { matrices } };
}

function comparison(
  operation: Pick<Operation, 'id' | 'title' | 'summary'>,
  sides: readonly (1 | 2)[],
  holds: string,
): Operation[] {
  const monadic: Algorithm<Pair> = {
    id: 'monadic',
    title: 'Monadic, with acceleration',
    description:
      'Searches the product with the complemented spheres. Counter values stay constraints, and a loop that only counts is crossed in one step.',
    complexity: 'Independent of the bounds where few counters run at once; exponential at worst',
    citation: THESIS,
    pseudocode: inclusionCode,
    run: (inputs, { run }) => compare(inputs, sides, holds, run),
  };
  const shared = { ...operation, algorithms: [monadic], isDefaultFor: areHugeAndMonadic };
  return [
    defineOperation({ ...shared, inputs: [countingKind, countingKind] }),
    defineOperation({ ...shared, inputs: [regexKind, regexKind] }),
  ];
}

export const compareOperations = [
  ...comparison(
    {
      id: 'included',
      title: 'Is one included in the other?',
      summary: 'Does the second automaton accept every word that the first does?',
    },
    [1],
    'Every word of the first is accepted by the second.',
  ),
  ...comparison(
    { id: 'equivalent', title: 'Are they equivalent?', summary: 'Do the two accept the same words?' },
    [1, 2],
    'The two accept the same words.',
  ),
];
