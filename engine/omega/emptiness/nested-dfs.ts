import { IntList, range } from '../../core/int-list';
import { listText } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, TablePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import type { Buchi } from '../buchi';
import { withAcceptingStates } from '../degeneralize';
import type { LassoRun } from '../lasso';
import { buchiGraph } from '../picture';
import { lassoFound } from './scc-steps';

export const nestedDfsCode = pseudocode('Nested depth-first search', {
  start: 'outer(q), for each initial q:',
  outer: '  put q on the path; outer(r) for new successors',
  seed: '  if q accepts: inner(q)',
  leave: '  take q off the path',
  inner: 'inner(q): inner(r) for r not seen by any inner',
  cycle: '  if an edge meets the outer path: a lasso',
  end: 'otherwise the language is empty',
});

type Search = 'outer' | 'inner';

/**
 * Courcoubetis, Vardi, Wolper and Yannakakis, "Memory-Efficient Algorithms for the Verification of Temporal
 * Properties". Inner searches start in post-order, so none need revisit what an earlier one saw. O(states + edges).
 */
export function acceptingRunByNestedSearch(input: Buchi, run: Run): LassoRun | undefined {
  const buchi = withAcceptingStates(input, run);
  const { edgeStart, target } = buchi;
  const seen = { outer: new Uint8Array(buchi.stateCount), inner: new Uint8Array(buchi.stateCount) };
  const outerDepth = new Int32Array(buchi.stateCount).fill(-1);
  // The inner path continues the outer one on the same stack. It takes over the entry of its seed.
  const path = new IntList();
  const nextEdge = new IntList();
  let seedDepth = -1;

  function enter(state: number, search: Search): void {
    seen[search][state] = 1;
    if (search === 'outer') outerDepth[state] = path.length;
    run.trace?.step(entered(buchi, path.view(), state, search));
    path.push(state);
    nextEdge.push(edgeStart[state]);
  }

  run.trace?.step(started(buchi, buchi !== input));
  for (const start of buchi.initial) {
    if (seen.outer[start] === 0) enter(start, 'outer');
    while (path.length > 0) {
      run.tick();
      const depth = path.length - 1;
      const state = path.data[depth];
      const search: Search = seedDepth < 0 ? 'outer' : 'inner';
      if (nextEdge.data[depth] < edgeStart[state + 1]) {
        const next = target[nextEdge.data[depth]++];
        if (search === 'inner' && outerDepth[next] >= 0) {
          const labels = Array.from(nextEdge.view(), (edge) => buchi.label[edge - 1]);
          const found = { states: [...path.view()], labels, loopStart: outerDepth[next] };
          run.trace?.step(closed(buchi, state, next, path.data[seedDepth]));
          run.trace?.step(lassoFound(nestedDfsCode.cycle, automaton, buchi, found));
          return found;
        }
        if (seen[search][next] === 0) enter(next, search);
      } else if (search === 'outer' && buchi.accepting?.[state] === 1) {
        seedDepth = depth;
        seen.inner[state] = 1;
        nextEdge.data[depth] = edgeStart[state];
        run.trace?.step(seeded(buchi, state));
      } else {
        run.trace?.step(left(buchi, state, depth, seedDepth));
        if (depth === seedDepth) seedDepth = -1;
        outerDepth[path.pop()] = -1;
        nextEdge.pop();
      }
    }
  }
  run.trace?.step({
    line: nestedDfsCode.end,
    text: 'No inner search came back to the path: the language is empty.',
  });
  return undefined;
}

const automaton = new GraphPanel('automaton');
const stack = new TablePanel('path');
const COLOURS = { outer: 0, inner: 1 };

function started(buchi: Buchi, isConverted: boolean): Step {
  const conversion = isConverted
    ? ' It needs accepting states, so the marks were first moved onto states.'
    : '';
  const accepting = range(buchi.stateCount).filter((state) => buchi.accepting?.[state] !== 0);
  return {
    line: nestedDfsCode.start,
    text: `The outer search finds the accepting states, here ${listText(accepting, buchi.name)}, and an inner search looks for a way back to each.${conversion}`,
    changes: [
      automaton.open('Automaton', buchiGraph(buchi)),
      automaton.focus(accepting),
      stack.open('Search path', ['State', 'Search']),
    ],
  };
}

function entered(buchi: Buchi, path: Int32Array, state: number, search: Search): Step {
  const from = path.at(-1);
  const move = from === undefined ? 'starts in' : `goes from ${buchi.name(from)} to`;
  return {
    line: nestedDfsCode[search],
    text: `The ${search} search ${move} ${buchi.name(state)}.`,
    depth: COLOURS[search],
    changes: [
      automaton.update(state, { group: COLOURS[search], caption: search, tone: 'pending' }),
      automaton.focus([state]),
      from !== undefined && automaton.focusEdges([[from, state]]),
      stack.put(path.length, [buchi.name(state), search], { group: COLOURS[search] }),
    ],
  };
}

function seeded(buchi: Buchi, state: number): Step {
  return {
    line: nestedDfsCode.seed,
    text: `The outer search is done with ${buchi.name(state)}, which accepts, so an inner search starts there.`,
    question: { prompt: 'Where does the next inner search start?', view: automaton.view, nodes: [state] },
    changes: [automaton.update(state, { group: COLOURS.inner, caption: 'seed' }), automaton.focus([state])],
  };
}

function left(buchi: Buchi, state: number, depth: number, seedDepth: number): Step {
  const name = buchi.name(state);
  const isInner = seedDepth >= 0 && depth > seedDepth;
  return {
    line: isInner ? nestedDfsCode.inner : nestedDfsCode.leave,
    text:
      depth === seedDepth
        ? `The inner search found no way back, so ${name} lies on no cycle and leaves the path.`
        : `${name} has no edge left, so the ${isInner ? 'inner' : 'outer'} search backs up.`,
    depth: isInner ? 1 : 0,
    changes: [automaton.mark([state], undefined), automaton.focus([state], 'done'), stack.remove([depth])],
  };
}

function closed({ name }: Buchi, from: number, to: number, seed: number): Step {
  return {
    line: nestedDfsCode.cycle,
    text: `The edge from ${name(from)} to ${name(to)} meets the outer path, which leads on to the accepting state ${name(seed)}: a cycle.`,
    changes: [automaton.focusEdges([[from, to]], 'good'), automaton.focus([to], 'good')],
  };
}
