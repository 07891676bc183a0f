import { plural } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel } from '../core/trace/changes';
import { type CodeLine, pseudocode, type Step } from '../core/trace/step';
import { overSharedAlphabet } from './alphabets';
import { complement } from './complement';
import type { Nfa } from './nfa';
import { nfaGraph } from './picture';
import { product } from './product';

export const differenceCode = pseudocode('Difference', {
  complement: 'C ← complement of B, over the letters of both',
  product: 'return the product of A and C',
});

/** The words that the first automaton accepts and the second rejects. */
export function difference(left: Nfa, right: Nfa, run: Run): Nfa {
  const [kept, removed] = overSharedAlphabet([left, right], run);
  const plan = 'A word stays if the first automaton accepts it and the complement of the second does too.';
  run.trace?.step(stage(differenceCode.complement, plan, kept, removed, 'Second'));
  const others = run.call(() => complement(removed, run));
  const next = `The complement has ${plural(others.stateCount, 'state')}; it now runs beside the first automaton.`;
  run.trace?.step(stage(differenceCode.product, next, kept, others, 'Complement of the second'));
  return run.call(() => product(kept, others, run));
}

function stage(line: CodeLine, text: string, left: Nfa, right: Nfa, rightTitle: string): Step {
  return {
    line,
    text,
    changes: [
      new GraphPanel('left').open('First', nfaGraph(left)),
      new GraphPanel('right').open(rightTitle, nfaGraph(right)),
    ],
  };
}
