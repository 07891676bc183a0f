import { range } from '../core/int-list';
import { listText, plural, setText } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { type Buchi, lazyOf, materialize, predecessorsOf } from './buchi';
import { membersOf, reachedFrom, type Sccs, sccsOf, statesIn } from './components';
import { buchiGraph } from './picture';

export const trimCode = pseudocode('Trim a Büchi automaton', {
  reach: 'R ← the states that a run can reach',
  component: 'find the SCCs whose cycles have every mark',
  live: 'L ← the states that reach such an SCC',
  keep: 'keep the states in both R and L',
});

/** Keeps the states that lie on an accepting run. O(states + edges). */
export function trim(buchi: Buchi, run: Run): Buchi {
  return keepStates(buchi, usefulStates(buchi, run), run);
}

export function usefulStates(buchi: Buchi, run: Run): number[] {
  const reachable = reachedFrom(buchi.initial, buchi.edgeStart, buchi.target);
  run.trace?.step(reached(buchi, reachable));
  const sccs = sccsOf(buchi);
  run.tick(buchi.target.length >> 3);
  if (run.trace) {
    for (const members of membersOf(sccs))
      if (sccs.hasCycle[sccs.componentOf[members[0]]]) run.trace?.step(judged(buchi, sccs, members));
  }
  const { start, source } = predecessorsOf(buchi);
  const live = reachedFrom(
    statesIn(sccs, (component) => sccs.accepts[component]),
    start,
    source,
  );
  run.trace?.step(foundLive(buchi, live));
  const useful = range(buchi.stateCount).filter((state) => reachable[state] === 1 && live[state] === 1);
  run.trace?.step(kept(buchi, useful));
  return useful;
}

/** The part of the automaton on `states`, numbered in that order. */
export function keepStates(buchi: Buchi, states: readonly number[], run: Run): Buchi {
  if (states.length === buchi.stateCount) return buchi;
  const renumbered = new Int32Array(buchi.stateCount).fill(-1);
  for (const [index, state] of states.entries()) renumbered[state] = index;
  const { edgeStart, label, target, marks, accepting, name } = buchi;
  return materialize(
    {
      ...lazyOf(buchi),
      initial: buchi.initial.map((state) => renumbered[state]).filter((state) => state >= 0),
      size: () => states.length,
      name: (state) => name(states[state]),
      isAccepting: accepting && ((state) => accepting[states[state]] === 1),
      expand(state, emit) {
        for (let edge = edgeStart[states[state]]; edge < edgeStart[states[state] + 1]; edge++)
          if (renumbered[target[edge]] >= 0) emit(label[edge], renumbered[target[edge]], marks[edge]);
      },
    },
    run,
  );
}

export function statesOutside(buchi: Buchi, states: readonly number[]): number[] {
  const inside = new Set(states);
  return range(buchi.stateCount).filter((state) => !inside.has(state));
}

const automaton = new GraphPanel('automaton');

function reached(buchi: Buchi, reachable: Uint8Array): Step {
  const lost = range(buchi.stateCount).filter((state) => reachable[state] === 0);
  return {
    line: trimCode.reach,
    text:
      lost.length > 0
        ? `No run reaches ${listText(lost, buchi.name)}.`
        : `From ${listText(buchi.initial, buchi.name)}, a run can reach all ${plural(buchi.stateCount, 'state')}.`,
    changes: [
      automaton.open('Automaton', buchiGraph(buchi)),
      automaton.mark(lost, 'faded'),
      automaton.focus(buchi.initial),
    ],
  };
}

function judged(buchi: Buchi, sccs: Sccs, members: number[]): Step {
  const component = sccs.componentOf[members[0]];
  const accepts = sccs.accepts[component];
  const fate = accepts ? 'can accept' : 'misses a mark, so it cannot accept';
  return {
    line: trimCode.component,
    text: `A run that stays in the SCC ${setText(members, buchi.name)} ${fate}.`,
    changes: [automaton.group(members, component), automaton.focus(members, accepts ? 'good' : 'bad')],
  };
}

function foundLive(buchi: Buchi, live: Uint8Array): Step {
  const dead = range(buchi.stateCount).filter((state) => live[state] === 0);
  return {
    line: trimCode.live,
    text:
      dead.length > 0
        ? `No accepting SCC can be reached from ${listText(dead, buchi.name)}.`
        : 'Every state reaches an accepting SCC.',
    question: { prompt: 'Which states reach no accepting SCC?', view: automaton.view, nodes: dead },
    changes: [automaton.mark(dead, 'faded'), automaton.focus(dead, 'bad')],
  };
}

function kept(buchi: Buchi, useful: number[]): Step {
  return {
    line: trimCode.keep,
    text: `That leaves ${plural(useful.length, 'state')}: ${setText(useful, buchi.name)}.`,
    changes: [automaton.remove(statesOutside(buchi, useful))],
  };
}
