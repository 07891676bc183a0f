import { findModel, tableauCode, translate } from '../../logic/ltl/tableau';
import { defineOperation } from '../operation';
import { COUVREUR } from './citations';
import { buchiKind, ltlKind } from './kinds';
import { provenBy } from './witness';

const tableau = {
  id: 'tableau',
  title: 'Tableau',
  complexity: '2^O(length of the formula)',
  citation: COUVREUR,
  pseudocode: tableauCode,
};

export const ltlOperations = [
  defineOperation({
    id: 'convert',
    title: 'LTL to Büchi',
    summary: 'An automaton for the infinite words that satisfy the formula.',
    inputs: [ltlKind],
    gives: buchiKind,
    next: ['complement', 'accepts', 'convert'],
    algorithms: [
      {
        ...tableau,
        description:
          'A state is a set of obligations, split into now and next. Each U has a mark, which edges that put it off lack.',
        run: ([formula], { run }) => ({ result: buchiKind.of(translate(formula, run)) }),
      },
    ],
  }),
  defineOperation({
    id: 'decide',
    title: 'Is it satisfiable?',
    summary: 'Does some infinite word satisfy the formula?',
    inputs: [ltlKind],
    algorithms: [
      {
        ...tableau,
        description:
          'Builds the tableau only as far as a search for an accepting cycle goes, and gives that lasso as a model.',
        run([formula], { run }) {
          const { alphabet, model } = findModel(formula, run);
          if (!model) return { verdict: false, summary: 'The formula is unsatisfiable.' };
          return provenBy(
            true,
            alphabet,
            model,
            (word) => `The formula is satisfiable: it holds on ${word}.`,
          );
        },
      },
    ],
  }),
];
