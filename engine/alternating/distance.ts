import { groupByKey, groupOf } from '../core/grouping';
import { type Afa, isGuardIn, type State } from './afa';
import { FALSE, not } from './aig/aig';

export const NEVER = 2 ** 30;

/**
 * For each state, a lower bound on the length of a word that it accepts, or NEVER. It takes every guard to hold,
 * and starts from the states that may accept the empty word. With `rejecting`, the same for rejected words.
 */
export function distances(afa: Afa, starts: readonly State[], rejecting = false): Int32Array {
  const { aig, delta } = afa;
  const isGuard = isGuardIn(aig);
  const states = delta.map((_, state) => aig.state(state));
  const sign = rejecting ? 1 : 0;
  const gates = aig.cone(delta, isGuard).filter((node) => aig.isGate(2 * node) && !isGuard(2 * node));
  const operands = gates.flatMap((node) => [aig.left(2 * node), aig.right(2 * node)]);
  const readers = groupByKey(operands, 2 * aig.size);
  const owners = groupByKey(
    delta.map((formula) => formula ^ sign),
    2 * aig.size,
  );

  const distance = new Int32Array(delta.length).fill(NEVER);
  const canHold = new Uint8Array(2 * aig.size);
  let reached: State[] = [...starts];
  let pending = [...operands, ...delta].filter(isGuard).flatMap((guard) => [guard, not(guard)]);
  for (let length = 0; length === 0 || reached.length > 0; length++) {
    for (const state of reached) {
      if (distance[state] !== NEVER) continue;
      distance[state] = length;
      pending.push(states[state] ^ sign);
    }
    reached = [];
    for (const literal of pending) {
      if (literal === FALSE || canHold[literal] === 1) continue;
      canHold[literal] = 1;
      for (const state of groupOf(owners, literal)) if (distance[state] === NEVER) reached.push(state);
      for (const at of groupOf(readers, literal))
        if (canHold[operands[at ^ 1]] === 1) pending.push(2 * gates[at >> 1]);
      for (const at of groupOf(readers, not(literal))) pending.push(not(2 * gates[at >> 1]));
    }
    pending = [];
  }
  return distance;
}
