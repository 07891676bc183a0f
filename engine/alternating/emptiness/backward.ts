import type { Run } from '../../core/run';
import type { Afa } from '../afa';
import { type Case, caseTest } from '../cases';
import { FinalCases } from '../final-cases';
import type { Order } from './frontier';
import { withPredecessors } from './predecessors';
import { type CaseGraph, type SearchResult, searchAntichain } from './search';
import type { Verdict } from './verdict';

/** Searches from the maximal models of F for a case that satisfies I (Vargovčík, Algorithm 1). */
export function backwardAntichain(afa: Afa, order: Order, run: Run): Verdict {
  const result = searchBackward(afa, order, (set) => set, run);
  return result.reached
    ? { invariant: { kind: 'cover', sets: result.reached } }
    : { word: result.letters.reverse() };
}

/** The search with every case that it meets enlarged by `widen`. The start of its result is a model of F as it was. */
export function searchBackward(afa: Afa, order: Order, widen: (set: Case) => Case, run: Run): SearchResult {
  const finalCases = new FinalCases(afa, run);
  let model: Case | undefined;
  const result = withPredecessors(afa, run, (predecessors) => {
    const graph: CaseGraph = {
      keeps: 'largest',
      // F can have exponentially many maximal models, so the next is sought only when the last is exhausted.
      starts(antichain) {
        model = finalCases.outside(antichain.cases());
        return model ? [widen(model)] : [];
      },
      forEachNeighbour: (set, visit) =>
        predecessors.forEach(set, (earlier, letter) => visit(widen(earlier), letter)),
      isGoal: caseTest(afa, afa.initial),
      onKept: (set) => predecessors.exclude?.(set),
    };
    return searchAntichain(afa, graph, order, run);
  });
  return result.reached || !model ? result : { ...result, start: model };
}
