import type { Run } from '../../core/run';
import type { Preorder } from '../../simulation/preorder';
import { hasFewMinterms } from '../../word/minimize/minimize';
import type { Nfa } from '../../word/nfa';
import { simulateNoCount } from './no-count';
import { simulateByPartition } from './partition';

/** The forward simulation preorder of an automaton without ε-moves, by the algorithm that suits its guards. */
export function simulationOf(nfa: Nfa, run: Run): Preorder {
  return hasFewMinterms(nfa) ? simulateByPartition(nfa, run) : simulateNoCount(nfa, run);
}
