import { formatCount, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { pseudocode, type Step } from '../../core/trace/step';
import { hasEpsilon, type Nfa, type State } from '../nfa';
import { type Product, product } from '../product';
import { trimmedWithoutEpsilon } from '../remove-epsilon';
import { LengthTest } from './lengths';
import { type ParikhSettings, ParikhTest } from './parikh';

export const prunedCode = pseudocode('Pruned product', {
  product: 'build the product, but for each new pair:',
  length: '  cut it if its states share no word length',
  parikh: '  cut it if they share no letter counts',
  end: 'no accepted word passes through a cut pair',
});

export interface PruningSettings {
  byLength: boolean;
  byParikh?: ParikhSettings;
  stopsAtAccepting: boolean;
}

export interface PrunedProduct {
  nfa: Product;
  cutByLength: number;
  cutByParikh: number;
}

/** The plain product is built for comparison only up to this many possible pairs. */
const MAX_COMPARED_PAIRS = 1_000_000;

/** The product without the pairs that a test refutes. The cheap test goes first (Chocholatý, Algorithms 2 and 5). */
export function prunedProduct(first: Nfa, second: Nfa, settings: PruningSettings, run: Run): PrunedProduct {
  const { byLength, byParikh, stopsAtAccepting } = settings;
  const [left, right] = [first, second].map((nfa) =>
    hasEpsilon(nfa) ? trimmedWithoutEpsilon(nfa, run) : nfa,
  );
  const lengths = byLength ? new LengthTest(left, right, run) : undefined;
  let parikh: ParikhTest | undefined;
  const cuts = { cutByLength: 0, cutByParikh: 0 };

  const keeps = (leftState: State, rightState: State, from?: readonly [State, State]): boolean => {
    if (lengths && !run.call(() => lengths.passes(leftState, rightState))) {
      cuts.cutByLength++;
      return false;
    }
    if (!byParikh) return true;
    const counts = parikh ?? new ParikhTest(left, right, byParikh, run);
    parikh = counts;
    if (run.call(() => counts.passes(leftState, rightState, from))) return true;
    cuts.cutByParikh++;
    return false;
  };
  const result = { nfa: product(left, right, run, { keeps, stopsAtAccepting }), ...cuts };
  if (parikh && parikh.undecidedCount > 0) {
    run.warn(
      `The letter-count test ran out of budget on ${plural(parikh.undecidedCount, 'pair')}, which were kept.`,
    );
  }
  if (run.trace && left.stateCount * right.stateCount <= MAX_COMPARED_PAIRS) {
    const plain = run.quietly(() => product(left, right, run, { stopsAtAccepting }));
    run.trace?.step(compared(result, settings, plain.stateCount));
  }
  return result;
}

function compared(
  { nfa, cutByLength, cutByParikh }: PrunedProduct,
  settings: PruningSettings,
  plainCount: number,
): Step {
  const cuts = [
    ...(settings.byLength ? [`lengths cut ${plural(cutByLength, 'pair')}`] : []),
    ...(settings.byParikh ? [`letter counts cut ${plural(cutByParikh, 'pair')}`] : []),
  ];
  return {
    line: prunedCode.end,
    text: `In all, ${cuts.join(' and ')}, which saved ${formatCount(plainCount - nfa.stateCount)} of the plain product's ${plural(plainCount, 'pair')}.`,
  };
}
