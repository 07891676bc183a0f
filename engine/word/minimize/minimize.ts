import { LetterAlgebra } from '../../algebra/letters';
import type { Run } from '../../core/run';
import type { Nfa } from '../nfa';
import { minimizeHopcroft } from './hopcroft';
import { minimizeSymbolic } from './symbolic';

/** Intervals have at most two minterms a boundary. Other guards that overlap can have exponentially many. */
export function hasFewMinterms({ alphabet }: Nfa): boolean {
  return alphabet.isDisjoint || alphabet.algebra instanceof LetterAlgebra;
}

/** The minimal DFA, with no sink, by the algorithm that suits the guards. The empty language has no state. */
export function minimize(nfa: Nfa, run: Run): Nfa {
  return hasFewMinterms(nfa) ? minimizeHopcroft(nfa, run) : minimizeSymbolic(nfa, run);
}
