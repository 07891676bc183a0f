// `disjoint` and `intersect`, by products that leave out pairs of states with no word in common.
import { plural, wordText } from '../../core/prose';
import type { Run } from '../../core/run';
import { witnessOf } from '../../word/compare/inclusion';
import type { Nfa } from '../../word/nfa';
import { product } from '../../word/product';
import { productCode } from '../../word/product-steps';
import { lengthCode } from '../../word/prune/lengths';
import { DEFAULT_BUDGET } from '../../word/prune/parikh';
import { parikhCode } from '../../word/prune/parikh-steps';
import { prunedCode, prunedProduct } from '../../word/prune/pruned-product';
import { shortestAccepted } from '../../word/shortest';
import { type Algorithm, defineOperation, type Outcome } from '../operation';
import type { Option } from '../options';
import { RABIN_SCOTT } from '../word/constructions';
import { wordKind } from '../word/kind';

const CITATION = 'David Chocholatý, "Abstraction of State Languages in Automata Algorithms"';

const skipOption = {
  type: 'boolean',
  id: 'skip',
  title: 'Skip lone successors',
  help: 'Keeps a pair without counting letters if it is the only successor of a kept pair. Faster, but it cuts less.',
  default: false,
} as const satisfies Option;

const budgetOption = {
  type: 'number',
  id: 'budget',
  title: 'Budget for a pair',
  help: 'Arithmetic steps for one pair, and twenty times that for all. A pair that needs more is kept.',
  default: DEFAULT_BUDGET,
  min: 0,
  integer: true,
} as const satisfies Option;

const PRUNINGS = [
  {
    id: 'length',
    title: 'Prune by word lengths',
    description:
      'Cuts a pair whose states accept no words of the same length. The lengths of each state form a lasso.',
    complexity: 'the product, plus a few machine words a pair',
    pseudocode: lengthCode,
  },
  {
    id: 'parikh',
    title: 'Prune by letter counts',
    description: 'Cuts a pair if flow equations show that its states cannot read each letter equally often.',
    complexity: 'a linear program for each pair',
    pseudocode: parikhCode,
    options: [skipOption, budgetOption],
  },
  {
    id: 'combined',
    title: 'Prune by lengths, then counts',
    description: 'Tries the cheap length test on each pair, and counts letters only where that passes.',
    complexity: 'a linear program for each pair that lengths keep',
    pseudocode: prunedCode,
    options: [skipOption, budgetOption],
  },
];

type Conclusion = (result: Nfa, first: Nfa, run: Run) => Outcome;

function prunedAlgorithms(stopsAtAccepting: boolean, conclude: Conclusion): Algorithm<[Nfa, Nfa]>[] {
  return PRUNINGS.map((info) => ({
    ...info,
    citation: CITATION,
    run([left, right], { run, options }) {
      const byParikh =
        info.id === 'length'
          ? undefined
          : { skips: options.get(skipOption), budget: options.get(budgetOption) };
      const { nfa, ...cuts } = prunedProduct(
        left,
        right,
        { byLength: info.id !== 'parikh', byParikh, stopsAtAccepting },
        run,
      );
      return { ...conclude(nfa, left, run), details: cuts };
    },
  }));
}

const disjointness: Conclusion = (result, first, run) => {
  const count = result.stateCount;
  const word = run.quietly(() => shortestAccepted(result, run));
  if (!word)
    return {
      verdict: true,
      count,
      summary: `Disjoint: no word is accepted by both (${plural(count, 'pair')} kept).`,
    };
  const witness = witnessOf(result.alphabet.algebra, word, first).text;
  return { verdict: false, count, witness, summary: `Not disjoint: both accept ${wordText(witness)}.` };
};

export const disjointOperation = defineOperation({
  id: 'disjoint',
  title: 'Are they disjoint?',
  summary: 'Is there no word that both automata accept?',
  inputs: [wordKind, wordKind],
  algorithms: [
    {
      id: 'product',
      title: 'Product construction',
      description:
        'Builds reachable pairs of states until one accepts. Pruning saves pairs, but seldom time.',
      complexity: 'O(m₁ × m₂)',
      citation: RABIN_SCOTT,
      pseudocode: productCode,
      run: ([left, right], { run }) =>
        disjointness(product(left, right, run, { stopsAtAccepting: true }), left, run),
    },
    ...prunedAlgorithms(true, disjointness),
  ],
});

export const prunedIntersectOperation = defineOperation({
  id: 'intersect',
  title: 'Intersection',
  summary: 'The words that both automata accept.',
  inputs: [wordKind, wordKind],
  gives: wordKind,
  next: ['trim', 'minimize', 'empty'],
  algorithms: prunedAlgorithms(false, (result) => ({
    result: wordKind.of(result),
    count: result.stateCount,
  })),
});
