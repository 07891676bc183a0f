import { LetterAlgebra } from '../../algebra/letters';
import type { Run } from '../../core/run';
import type { Preorder } from '../../simulation/preorder';
import type { Nfa } from '../../word/nfa';
import { simulateNoCount } from './no-count';
import { simulateByPartition } from './partition';

/** Intervals have at most one minterm a boundary. Other guards that overlap can have exponentially many. */
export function hasFewMinterms({ alphabet }: Nfa): boolean {
  return alphabet.isDisjoint || alphabet.algebra instanceof LetterAlgebra;
}

/** The forward simulation preorder of an automaton without ε-moves, by the algorithm that suits its guards. */
export function simulationOf(nfa: Nfa, run: Run): Preorder {
  return hasFewMinterms(nfa) ? simulateByPartition(nfa, run) : simulateNoCount(nfa, run);
}
