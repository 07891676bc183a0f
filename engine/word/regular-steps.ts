import { range } from '../core/int-list';
import { listText, plural } from '../core/prose';
import { GraphPanel } from '../core/trace/changes';
import { type CodeLine, pseudocode, type Step } from '../core/trace/step';
import type { Id } from '../core/trace/views';
import { acceptingStates, type Nfa, type State } from './nfa';
import { nfaGraph } from './picture';

export const unionCode = pseudocode('Union', {
  first: 'copy the states and edges of A',
  second: 'copy those of B beside them',
  start: 'a run may start in either part',
  end: 'and it accepts where that part does',
});

export const concatCode = pseudocode('Concatenation', {
  start: 'put A and B side by side',
  link: 'add f —ε→ i for f accepting in A, i initial in B',
  initial: 'start only in A',
  accepting: 'accept only in B',
});

export const starCode = pseudocode('Star', {
  copy: 'copy A, with no initial state',
  start: 'add a new state s, initial and accepting',
  enter: 'add s —ε→ i for each old initial state i',
  repeat: 'add f —ε→ s for each old accepting state f',
  end: 'each round through s reads one word of A',
});

const automaton = new GraphPanel('automaton');

export function unionSteps(both: Nfa, firstCount: number): Step[] {
  const { nodes, edges, oversized } = nfaGraph(both);
  const isFirst = (state: Id): boolean => Number(state) < firstCount;
  const states = range(both.stateCount);
  const [first, second] = [states.slice(0, firstCount), states.slice(firstCount)];
  const accepting = acceptingStates(both);
  return [
    {
      line: unionCode.first,
      text: `The first automaton brings ${plural(first.length, 'state')}: ${listText(first, both.name)}.`,
      changes: [
        automaton.open('Result', {
          nodes: nodes.slice(0, firstCount),
          edges: edges.filter(({ from }) => isFirst(from)),
          oversized,
        }),
        automaton.focus(first, 'new'),
      ],
    },
    {
      line: unionCode.second,
      text: `The second adds ${listText(second, both.name)}; no edge joins the parts.`,
      changes: [
        ...nodes.slice(firstCount).map((node) => automaton.addNode(node)),
        ...edges
          .filter(({ from }) => !isFirst(from))
          .map(({ from, to, label }) => automaton.addEdge(from, to, label)),
        automaton.focus(second, 'new'),
      ],
    },
    {
      line: unionCode.start,
      text: `Runs start in ${listText(both.initial, both.name)}, so both parts read the same word.`,
      changes: [automaton.focus(both.initial)],
    },
    {
      line: unionCode.end,
      text: `Runs accept in ${listText(accepting, both.name)}, so a word is accepted if either part accepts it.`,
      changes: [automaton.focus(accepting, 'good')],
    },
  ];
}

function laterStarts(both: Nfa, left: Nfa): State[] {
  return Array.from(both.initial).filter((state) => state >= left.stateCount);
}

export function placed(both: Nfa, left: Nfa): Step {
  const [ends, starts] = [acceptingStates(left), laterStarts(both, left)];
  return {
    line: concatCode.start,
    text: `The two automata are not yet joined. Words of the first end in ${listText(ends, both.name)}, and words of the second start in ${listText(starts, both.name)}.`,
    changes: [
      automaton.open('Result', nfaGraph(both)),
      automaton.focus(ends),
      automaton.focus(starts, 'new'),
    ],
  };
}

export function startsDropped(both: Nfa, left: Nfa): Step {
  const starts = laterStarts(both, left);
  return {
    line: concatCode.initial,
    text: `A run that started in the second part (${listText(starts, both.name)}) would skip the first word, so runs start only in ${listText(left.initial, both.name)}.`,
    changes: [
      ...starts.map((state) => automaton.update(state, { initial: false })),
      automaton.focus(starts, 'bad'),
      automaton.focus(left.initial, 'good'),
    ],
  };
}

export function endsDropped(left: Nfa, result: Nfa): Step {
  const [former, ends] = [acceptingStates(left), acceptingStates(result)];
  return {
    line: concatCode.accepting,
    text: `A run that ended in the first part (${listText(former, result.name)}) would lack the second word, so runs accept only in ${listText(ends, result.name)}.`,
    changes: [
      ...former.map((state) => automaton.update(state, { accepting: false })),
      automaton.focus(former, 'bad'),
      automaton.focus(ends, 'good'),
    ],
  };
}

export function copied(nfa: Nfa): Step {
  const graph = nfaGraph(nfa);
  const ends = acceptingStates(nfa);
  return {
    line: starCode.copy,
    text: `One word leads from ${listText(nfa.initial, nfa.name)} to ${listText(ends, nfa.name)}. The star must read any number of such words, even none.`,
    changes: [
      // The author's positions have no room for the new state.
      automaton.open('Result', {
        ...graph,
        nodes: graph.nodes.map((node) => ({ ...node, position: undefined, initial: false })),
      }),
      automaton.focus(nfa.initial),
      automaton.focus(ends, 'good'),
    ],
  };
}

export function hubAdded(nfa: Nfa, hub: State): Step {
  return {
    line: starCode.start,
    text: `Runs begin in a new state, start, instead of ${listText(nfa.initial, nfa.name)}. It accepts the empty word.`,
    changes: [
      automaton.addNode({ id: hub, label: 'start', initial: true, accepting: true }),
      automaton.focus([hub], 'new'),
    ],
  };
}

export function closed(nfa: Nfa, hub: State): Step {
  const ends = acceptingStates(nfa);
  return {
    line: starCode.end,
    text: `A run comes back to start only from ${listText(ends, nfa.name)}, so only after a whole word.`,
    changes: [
      automaton.focus([hub], 'good'),
      automaton.focusEdges(
        ends.map((state) => [state, hub]),
        'good',
      ),
    ],
  };
}

export function linked(line: CodeLine, name: Nfa['name'], from: State, to: State, reason: string): Step {
  return {
    line,
    text: `An ε-move leads from ${name(from)} to ${name(to)}: ${reason}.`,
    changes: [
      automaton.addEdge(from, to, 'ε'),
      automaton.focus([from, to]),
      automaton.focusEdges([[from, to]], 'new'),
    ],
  };
}
