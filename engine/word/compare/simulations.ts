import type { Run } from '../../core/run';
import { orderByAcceptance } from '../../simulation/lts';
import { simulate } from '../../simulation/simulate';
import type { Nfa } from '../nfa';
import { sideBySide } from '../regular';
import type { Simulations } from './antichain';

/**
 * For the antichain search of Abdulla, Chen, Holík, Mayr and Vojnar, "When Simulation Meets Antichains".
 * Labels count as plain letters. Where guards overlap that finds fewer pairs, but no wrong one and with no minterms.
 */
export function simulationsOf(left: Nfa, right: Nfa, run: Run): Simulations {
  const { stateCount, edgeStart, label, target, accepting, alphabet } = sideBySide(left, right, run);
  const source = new Int32Array(target.length);
  for (let state = 0; state < stateCount; state++) source.fill(state, edgeStart[state], edgeStart[state + 1]);
  const lts = { nodeCount: stateCount, labelCount: alphabet.guards.length, source, label, target };
  const preorder = simulate(lts, run, {
    initial: orderByAcceptance(stateCount, (state) => accepting[state] === 1),
  });
  const offset = left.stateCount;
  return {
    across: (leftState, rightState) => preorder.holds(leftState, offset + rightState),
    within: (smaller, larger) => preorder.holds(offset + smaller, offset + larger),
  };
}
