import type { Diagram } from '../../algebra/bdd/diagrams';
import type { Run } from '../../core/run';
import type { Dfa } from './dfa';

const HOLDS = 1;
const FAILS = 2;

/**
 * Entry p × states + q is 1 if q makes p idle in a subset: no word has a greater value from p than from q. Of states
 * that dominate each other, only the first does. A greatest fixpoint, with a memo on pairs of nodes: O(nodes²) a round.
 */
export function dominance({ store, roots, values }: Dfa, run: Run): Uint8Array {
  const count = values.length;
  const isBelow = new Uint8Array(count * count);
  for (let pair = 0; pair < isBelow.length; pair++)
    isBelow[pair] = Number(values[Math.floor(pair / count)] <= values[pair % count]);
  const width = count + store.size;
  const memo = new Uint8Array(width * width);

  function staysBelow(lower: Diagram, upper: Diagram): boolean {
    if (lower === upper) return true;
    if (lower < 0 && upper < 0) return isBelow[~lower * count + ~upper] === 1;
    const at = (lower + count) * width + upper + count;
    if (memo[at] === 0) {
      const top = Math.min(store.variable(lower), store.variable(upper));
      const holds =
        staysBelow(store.branch(lower, top, 0), store.branch(upper, top, 0)) &&
        staysBelow(store.branch(lower, top, 1), store.branch(upper, top, 1));
      memo[at] = holds ? HOLDS : FAILS;
    }
    return memo[at] === HOLDS;
  }

  for (let hasChanged = true; hasChanged; memo.fill(0)) {
    hasChanged = false;
    // Later states lie nearer the end, and failures spread backwards from there.
    for (let lower = count - 1; lower >= 0; lower--) {
      run.tick(count >> 2);
      for (let upper = count - 1; upper >= 0; upper--) {
        if (isBelow[lower * count + upper] === 0 || staysBelow(roots[lower], roots[upper])) continue;
        isBelow[lower * count + upper] = 0;
        hasChanged = true;
      }
    }
  }
  for (let first = 0; first < count; first++) {
    for (let later = first; later < count; later++)
      if (isBelow[later * count + first]) isBelow[first * count + later] = 0;
  }
  return isBelow;
}
