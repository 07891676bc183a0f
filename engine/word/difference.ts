import { setText } from '../core/prose';
import type { Run } from '../core/run';
import { pseudocode, type Step } from '../core/trace/step';
import { overSharedAlphabet } from './alphabets';
import { complement } from './complement';
import { isDeterministic } from './determinism';
import { acceptingStates, type Nfa } from './nfa';
import { nfaGraph } from './picture';
import { product } from './product';
import { openProduct, rightPanel } from './product-steps';

export const differenceCode = pseudocode('Difference', {
  complement: 'C ← complement of B, over the letters of both',
  product: 'return the product of A and C',
});

/** The words that the first automaton accepts and the second rejects. */
export function difference(left: Nfa, right: Nfa, run: Run): Nfa {
  const [kept, removed] = overSharedAlphabet([left, right], run);
  run.trace?.step(planned(kept, removed));
  // The complement of a DFA is shown in place. A subset construction needs panels of its own.
  const build = (): Nfa => complement(removed, run);
  const others = run.trace && isDeterministic(removed) ? run.quietly(build) : run.call(build);
  run.trace?.step(complemented(others));
  return product(kept, others, run, { isOnScreen: true });
}

function planned(left: Nfa, right: Nfa): Step {
  const accepting = acceptingStates(right);
  return {
    line: differenceCode.complement,
    text: `A word stays if the first automaton accepts it and no run of the second ends in ${setText(accepting, right.name)}.`,
    changes: [...openProduct(left, right), rightPanel.focus(accepting, 'bad')],
  };
}

function complemented(others: Nfa): Step {
  const accepting = acceptingStates(others);
  return {
    line: differenceCode.product,
    text: `The complement of the second accepts in ${setText(accepting, others.name)}. It now runs beside the first automaton.`,
    changes: [rightPanel.open('Complement', nfaGraph(others)), rightPanel.focus(accepting, 'good')],
  };
}
