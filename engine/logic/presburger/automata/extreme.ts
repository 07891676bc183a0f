import type { Run } from '../../../core/run';
import { type Dfa, successor } from '../../automata/dfa';
import { ACCEPT } from '../../automata/truth';
import type { Domain } from '../formula';

/** Sums of this many bits are exact in a double. */
const COLUMNS = 52;

/**
 * Among the numbers of up to 52 bits that a one-track automaton accepts, the one furthest in `direction`, 1 or −1.
 * Shorter numbers are there too, padded, so it is enough to keep the best prefix for each state, column by column.
 */
export function extremeValue(dfa: Dfa, direction: number, domain: Domain, run: Run): bigint | undefined {
  const stateCount = dfa.values.length;
  let best = new Float64Array(stateCount).fill(-Infinity);
  best[0] = 0;
  const targets = [0, 1].map((bit) => dfa.roots.map((_, state) => successor(dfa, state, () => bit)));
  for (let column = 0; column < COLUMNS; column++) {
    run.tick(1 + (stateCount >> 5));
    const isSign = domain === 'integers' && column === COLUMNS - 1;
    const weight = (isSign ? -direction : direction) * 2 ** column;
    const next = new Float64Array(stateCount).fill(-Infinity);
    for (let state = 0; state < stateCount; state++) {
      for (let bit = 0; bit < 2; bit++) {
        const target = targets[bit][state];
        next[target] = Math.max(next[target], best[state] + bit * weight);
      }
    }
    best = next;
  }
  const found = best.reduce(
    (most, value, state) => (dfa.values[state] === ACCEPT ? Math.max(most, value) : most),
    -Infinity,
  );
  return found === -Infinity ? undefined : BigInt(direction * found);
}
