import type { Run } from '../../core/run';
import type { Nfa } from '../nfa';
import { minimizeHopcroft } from './hopcroft';
import { minimizeSymbolic } from './symbolic';

/** The minimal DFA, with no sink, by the algorithm that suits the guards. The empty language has no state. */
export function minimize(nfa: Nfa, run: Run): Nfa {
  return nfa.alphabet.isDisjoint ? minimizeHopcroft(nfa, run) : minimizeSymbolic(nfa, run);
}
