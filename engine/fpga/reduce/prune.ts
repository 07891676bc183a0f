import { range } from '../../core/int-list';
import type { Run } from '../../core/run';
import type { Nfa, State } from '../../word/nfa';
import { restrict } from '../../word/trim';
import type { Labelling } from '../label';
import { forEachEdge, shortestPaths, withStatesOf } from '../packet-nfa';
import { PruneSteps } from './prune-steps';

/** What becomes of an edge into a removed state: its source accepts, or it leads to an accepting state. */
export type BorderMode = 'accept' | 'redirect';

export interface Pruning {
  nfa: Nfa;
  /** Has a 1 for each state of the input that stays. */
  kept: Uint8Array;
  /** The kept states with an edge to a removed one, the most significant first. */
  border: State[];
}

/**
 * Keeps the `size` most significant states, and accepts wherever a run would have left them (section III-A).
 * Without a labelling it keeps the states nearest to the start: the baseline of section IV-E.
 */
export function prune(
  nfa: Nfa,
  size: number,
  labelling: Labelling | undefined,
  mode: BorderMode,
  run: Run,
): Pruning {
  const { depth } = shortestPaths(nfa);
  const labels = labelling?.labels ?? new Float64Array(nfa.stateCount);
  // Initial states have the largest label and the least depth, so they come first.
  const ranking = range(nfa.stateCount).sort((a, b) => labels[b] - labels[a] || depth[a] - depth[b] || a - b);
  const staying = ranking.slice(0, Math.max(size, nfa.initial.length));
  const refuge = mode === 'redirect' ? admitAcceptingState(nfa, ranking, staying) : undefined;
  const kept = new Uint8Array(nfa.stateCount);
  for (const state of staying) kept[state] = 1;
  const steps = run.trace && new PruneSteps(nfa, labelling, depth, run);
  steps?.ranked(ranking, size);
  steps?.cut(ranking, kept);

  const builder = withStatesOf(nfa);
  const border: State[] = [];
  for (const state of staying) {
    run.tick();
    const lost = nfa.target
      .slice(nfa.edgeStart[state], nfa.edgeStart[state + 1])
      .filter((target) => !kept[target]);
    if (lost.length === 0) continue;
    border.push(state);
    if (refuge === undefined) builder.states.setAccepting(state);
    steps?.bordered(state, lost, refuge);
  }
  forEachEdge(nfa, (source, guard, target) =>
    builder.addMove(source, guard, kept[target] ? target : (refuge ?? target)),
  );
  steps?.removed(kept, border);
  return { nfa: restrict(builder.finish(run, nfa.name), kept), kept, border };
}

/** The best-ranked accepting state. If it would be removed it takes the last place, unless a start needs that. */
function admitAcceptingState(nfa: Nfa, ranking: readonly State[], staying: State[]): State | undefined {
  const state = ranking.find((candidate) => nfa.accepting[candidate] === 1);
  if (state === undefined || staying.includes(state)) return state;
  if (staying.length <= nfa.initial.length) return undefined;
  staying[staying.length - 1] = state;
  return state;
}
