import {
  type Condition,
  type CountingAutomaton,
  type Edge,
  edgesOf,
  isIncrement,
  isReset,
  NO_COUNTER,
} from './automaton';

/**
 * The same automaton with its guards in one spelling, so that a class can be recognised from the structure.
 * Edges that no counter value enables are gone. So are conditions that always hold, and `c < bound` beside `c := c+1`.
 * A counter that nothing raises is taken as 0, unless its guards are wanted for the structure that they mark.
 */
export function clean(automaton: CountingAutomaton, { keepsIdleCounters = false } = {}): CountingAutomaton {
  const { counters } = automaton;
  const fitsBounds = (edge: Edge): boolean =>
    edge.updates.every(({ counter, add }) => add <= counters[counter].bound);
  const raising = edgesOf(automaton)
    .filter(fitsBounds)
    .flatMap((edge) => edge.updates.filter((update) => !isReset(update)));
  const raised = new Set(keepsIdleCounters ? counters.keys() : raising.map((update) => update.counter));

  const cleanGuard = (guard: readonly Condition[], incremented: number[] = []): Condition[] | undefined => {
    const kept: Condition[] = [];
    for (const counter of new Set(guard.map((condition) => condition.counter))) {
      const own = guard.filter((condition) => condition.counter === counter);
      const top = raised.has(counter) ? counters[counter].bound - Number(incremented.includes(counter)) : 0;
      const low = Math.max(0, ...own.map((condition) => condition.low));
      const high = Math.min(top, ...own.map((condition) => condition.high));
      if (low > high) return undefined;
      if (low > 0 || high < top) kept.push({ counter, low, high });
    }
    return kept;
  };

  const cleanEdge = (edge: Edge): Edge[] => {
    const incremented = edge.updates.filter(isIncrement).map((update) => update.counter);
    const guard = fitsBounds(edge) ? cleanGuard(edge.guard, incremented) : undefined;
    const updates = edge.updates.filter(({ counter, source, add }) =>
      source === NO_COUNTER ? raised.has(counter) : source !== counter || add > 0,
    );
    return guard ? [{ ...edge, guard, updates }] : [];
  };

  const states = automaton.states.map((state) => {
    const finals = state.finals.map((guard) => cleanGuard(guard)).filter((guard) => guard !== undefined);
    return {
      ...state,
      finals: finals.some((guard) => guard.length === 0) ? [[]] : finals,
      edges: state.edges.flatMap(cleanEdge),
    };
  });
  return { counters, states, initial: automaton.initial };
}

/** Why an automaton lies outside a class. Recognisers return it in place of the structure. */
export class Misfit {
  constructor(readonly reason: string) {}
}
