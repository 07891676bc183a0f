import { range } from '../core/int-list';
import { listText, plural } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { type Buchi, lazyOf, materialize } from './buchi';
import { allMarks, joinMarks, type Marks, withoutMarks } from './marks';
import { buchiGraph, marksPhrase } from './picture';

export const unionCode = pseudocode('Union of Büchi automata', {
  count: 'k ← the larger number of marks',
  side: 'for each of the two automata:',
  copy: '  copy it; its edges get the marks that it lacks',
  start: 'start in the initial states of both',
});

/** The two side by side, with the states of `right` numbered after those of `left`. They must share their alphabet. */
export function union(left: Buchi, right: Buchi, run: Run): Buchi {
  const markCount = Math.max(left.markCount, right.markCount);
  const sides = [left, right].map((buchi, index) => ({
    lazy: lazyOf(buchi),
    offset: index * left.stateCount,
    lacking: withoutMarks(allMarks(markCount), allMarks(buchi.markCount)),
    prime: index === 0 ? '' : "'",
  }));
  const sideOf = (state: number): (typeof sides)[number] => sides[state < left.stateCount ? 0 : 1];
  const both = materialize(
    {
      alphabet: left.alphabet,
      markCount,
      initial: sides.flatMap(({ lazy, offset }) => lazy.initial.map((state) => state + offset)),
      size: () => left.stateCount + right.stateCount,
      name: (state) => sideOf(state).lazy.name(state - sideOf(state).offset) + sideOf(state).prime,
      isAccepting:
        left.accepting &&
        right.accepting &&
        ((state) => sideOf(state).lazy.isAccepting?.(state - sideOf(state).offset) === true),
      expand(state, emit) {
        const { lazy, offset, lacking } = sideOf(state);
        lazy.expand(state - offset, (label, target, marks) =>
          emit(label, target + offset, joinMarks(marks, lacking)),
        );
      },
    },
    run,
  );
  run.trace?.step(counted(left, right));
  for (const [index, { lazy, offset, lacking }] of sides.entries())
    run.trace?.step(copied(both, index, offset, lazy.size(), lacking));
  run.trace?.step(started(both));
  return both;
}

const first = new GraphPanel('first');
const second = new GraphPanel('second');
const result = new GraphPanel('union');

function counted(left: Buchi, right: Buchi): Step {
  return {
    line: unionCode.count,
    text: `The first automaton has ${plural(left.markCount, 'mark')} and the second ${right.markCount}. A run stays in one of them, so they can share their marks.`,
    changes: [
      first.open('First', buchiGraph(left)),
      second.open('Second', buchiGraph(right)),
      result.open('Union'),
    ],
  };
}

function copied(both: Buchi, side: number, offset: number, count: number, lacking: Marks): Step {
  const graph = buchiGraph(both);
  const states = range(count).map((state) => state + offset);
  const isCopied = (state: string | number): boolean =>
    Number(state) >= offset && Number(state) < offset + count;
  const padding = lacking === 0 ? 'with their marks' : `and each edge also gets ${marksPhrase(lacking)}`;
  return {
    line: unionCode.copy,
    text: `The states of the ${side === 0 ? 'first' : 'second'} automaton are copied as ${listText(states, both.name)}, ${padding}.`,
    changes: [
      ...graph.nodes.filter(({ id }) => isCopied(id)).map((node) => result.addNode(node)),
      ...graph.edges
        .filter(({ from }) => isCopied(from))
        .map(({ from, to, label }) => result.setEdge(from, to, label)),
      graph.oversized ? result.open('Union', graph) : result.focus(states, 'new'),
    ],
  };
}

function started(both: Buchi): Step {
  return {
    line: unionCode.start,
    text: `The initial states are ${listText(both.initial, both.name)}: by its start, a run chooses its automaton.`,
    changes: [result.focus(both.initial)],
  };
}
