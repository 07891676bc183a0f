import type { Guard } from '../../algebra/algebra';
import { bitsOf } from '../../core/bits';
import type { Run } from '../../core/run';
import type { Afa } from '../afa';
import { caseOf, caseTest } from '../cases';
import { fastestSets } from '../letter-classes';
import type { Letters } from '../letter-sets';
import { Successors } from '../successors';
import type { Order } from './frontier';
import { type CaseGraph, searchAntichain } from './search';
import { deadCases, type Verdict } from './verdict';

/** Searches from the minimal models of I for a final case. A smaller case can do all that a larger one can. */
export function forwardAntichain(afa: Afa, order: Order, run: Run): Verdict {
  const sets = fastestSets(afa, run);
  const successors = new Successors(afa, sets, run);
  const guards = new Map<Letters, Guard>();
  const guardOf = (letters: Letters): Guard => {
    const guard = guards.get(letters) ?? sets.toGuard(letters);
    guards.set(letters, guard);
    return guard;
  };
  const starts = successors.initial().map((states) => caseOf(afa, states));
  const graph: CaseGraph = {
    keeps: 'smallest',
    starts: () => starts.splice(0),
    forEachNeighbour(set, visit) {
      successors.of(bitsOf(set)).some(({ states, letters }) => visit(caseOf(afa, states), guardOf(letters)));
    },
    isGoal: caseTest(afa, afa.final),
  };
  const result = searchAntichain(afa, graph, order, run);
  if (!result.reached) return { word: result.letters };
  return {
    invariant: deadCases(
      result.reached.map((set) => bitsOf(set)),
      afa.names.length,
    ),
  };
}
