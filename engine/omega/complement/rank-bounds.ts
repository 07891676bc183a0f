import type { Run } from '../../core/run';
import type { Buchi } from '../buchi';
import { membersOf, typedSccsOf } from '../components';

/**
 * For each state, a bound on its rank in the run graph of any rejected word, from the type of its SCC and the bounds
 * below it (after Havlena, Lengál and Šmahlíková, "Sky Is Not the Limit: Tighter Rank Bounds for Elevator Automata").
 * Every accepting state must lie on a cycle.
 */
export function rankBounds(buchi: Buchi, run: Run): Int32Array {
  const sccs = typedSccsOf(buchi, run);
  const bounds = new Int32Array(buchi.stateCount);
  for (const [component, members] of membersOf(sccs).entries()) {
    let below = 0;
    for (const state of members) {
      for (let edge = buchi.edgeStart[state]; edge < buchi.edgeStart[state + 1]; edge++)
        below = Math.max(below, bounds[buchi.target[edge]]);
    }
    const [odd, even] = [below | 1, below + (below & 1)];
    const bound = { rejecting: odd, weak: even, deterministic: odd + 1, general: even + 2 * members.length };
    for (const state of members) bounds[state] = bound[sccs.types[component]];
  }
  return bounds;
}
