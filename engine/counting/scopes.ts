import type { Run } from '../core/run';
import { type CountingAutomaton, type Edge, edgesOf, isReset, NO_COUNTER } from './automaton';

/**
 * For each state, the counters whose value matters there: it may be other than 0, and it may be read before it is set.
 * These are the scopes of Veanes et al., Section 6.2, narrowed by liveness, since a file need not reset on exit.
 */
export function countersInScope(automaton: CountingAutomaton, run: Run): number[][] {
  const { states } = automaton;
  const nonZero = states.map(() => new Set<number>());
  const incoming = states.map((): Edge[] => []);
  for (const edge of edgesOf(automaton)) {
    incoming[edge.to].push(edge);
    for (const update of edge.updates) if (!isReset(update)) nonZero[edge.to].add(update.counter);
  }
  spread(nonZero, (state) => states[state].edges, 'to', run);

  const live = states.map(({ edges, finals }) => {
    const tested = [...finals, ...edges.map((edge) => edge.guard)].flat().map(({ counter }) => counter);
    const copied = edges.flatMap((edge) => edge.updates.map(({ source }) => source));
    return new Set([...tested, ...copied].filter((counter) => counter !== NO_COUNTER));
  });
  spread(live, (state) => incoming[state], 'from', run, nonZero);
  return live.map((counters, state) =>
    [...counters].filter((counter) => nonZero[state].has(counter)).sort((left, right) => left - right),
  );
}

/** Carries each counter along the edges that leave it alone, to their given end. */
function spread(
  counters: Set<number>[],
  edgesAt: (state: number) => Edge[],
  end: 'from' | 'to',
  run: Run,
  within?: Set<number>[],
): void {
  const waiting = new Set(counters.keys());
  for (const state of waiting) {
    waiting.delete(state);
    if (counters[state].size === 0) continue;
    for (const edge of edgesAt(state)) {
      run.tick(counters[state].size);
      const next = edge[end];
      const updated = new Set(edge.updates.map((update) => update.counter));
      for (const counter of counters[state]) {
        if (updated.has(counter) || counters[next].has(counter) || within?.[next].has(counter) === false)
          continue;
        counters[next].add(counter);
        waiting.add(next);
      }
    }
  }
}
