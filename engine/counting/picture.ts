import { addTo } from '../core/collections';
import { shorten } from '../core/prose';
import { type Graph, type GraphSource, graphOf } from '../core/trace/graph-source';
import type { GraphEdge, GraphNode } from '../core/trace/views';
import {
  type Condition,
  type Counter,
  type CountingAutomaton,
  type GuardedAutomaton,
  type GuardedEdge,
  isIncrement,
  NO_COUNTER,
  type Update,
} from './automaton';
import { lettersText } from './letters';

/** How the tests and updates of one automaton are spelt. */
export interface Spelling<Test, Change> {
  test(test: Test): string;
  update(update: Change): string;
}

export function conditionText({ name, bound }: Counter, { low, high }: Condition): string {
  if (low <= 0) return `${name}<${high + 1}`;
  if (low === high) return `${name}=${low}`;
  return high >= bound ? `${name}≥${low}` : `${low}≤${name}≤${high}`;
}

export function assignmentText(counters: readonly Counter[], { counter, source, add }: Update): string {
  const value = source === NO_COUNTER ? `${add}` : `${counters[source].name}${add > 0 ? `+${add}` : ''}`;
  return `${counters[counter].name}:=${value}`;
}

export function counterSpelling(counters: readonly Counter[]): Spelling<Condition, Update> {
  return {
    test: (condition) => conditionText(counters[condition.counter], condition),
    update: (update) =>
      isIncrement(update) ? `${counters[update.counter].name}++` : assignmentText(counters, update),
  };
}

const LISTED_UPDATES = 4;
const LISTED_PARALLEL_EDGES = 6;
const LONGEST_CAPTION = 28;
const WIDTH_ALONE = 17;
const WIDTH_AMONG_PARALLEL = 26;

export function guardText<Test, Change>(spelling: Spelling<Test, Change>, guard: readonly Test[]): string {
  return guard.map((test) => spelling.test(test)).join(' ∧ ');
}

/** `a if c<5 / c++`. Past the width, the updates get a line of their own, which keeps the figure narrow. */
function edgeText<Test, Change>(
  spelling: Spelling<Test, Change>,
  { letters, guard, updates }: GuardedEdge<Test, Change>,
  width: number,
): string {
  const reading = `${lettersText(letters)}${guard.length > 0 ? ` if ${guardText(spelling, guard)}` : ''}`;
  if (updates.length === 0) return reading;
  const listed = updates.slice(0, LISTED_UPDATES).map((update) => spelling.update(update));
  if (updates.length > LISTED_UPDATES) listed.push('…');
  const writing = `/ ${listed.join(', ')}`;
  return [reading, writing].join(guard.length > 0 && reading.length + writing.length > width ? '\n' : ' ');
}

/** Parallel edges get a line each, since their labels have commas of their own. */
export function drawEdges<Test, Change>(
  spelling: Spelling<Test, Change>,
  edges: readonly GuardedEdge<Test, Change>[],
): GraphEdge[] {
  const byTarget = new Map<number, GuardedEdge<Test, Change>[]>();
  for (const edge of edges) addTo(byTarget, edge.to, edge);
  return Array.from(byTarget, ([to, parallel]) => {
    const width = parallel.length === 1 ? WIDTH_ALONE : WIDTH_AMONG_PARALLEL;
    const lines = parallel.slice(0, LISTED_PARALLEL_EDGES).map((edge) => edgeText(spelling, edge, width));
    if (parallel.length > LISTED_PARALLEL_EDGES) lines.push('…');
    return {
      from: parallel[0].from,
      to,
      label: lines.join('\n'),
      spans: parallel.flatMap((edge) => edge.spans ?? []),
    };
  });
}

export function drawState<Test, Change>(
  spelling: Spelling<Test, Change>,
  automaton: GuardedAutomaton<Test, Change>,
  id: number,
): GraphNode {
  const { name, meaning, finals, spans } = automaton.states[id];
  const isConditional = finals.length > 0 && finals.every((guard) => guard.length > 0);
  const condition = isConditional
    ? `if ${finals.map((guard) => guardText(spelling, guard)).join(' ∨ ')}`
    : '';
  const caption = [meaning ?? '', condition]
    .filter((part) => part !== '')
    .map((part) => shorten(part, LONGEST_CAPTION))
    .join('\n');
  const initial = automaton.initial.includes(id);
  return { id, label: name, initial, accepting: finals.length > 0, caption: caption || undefined, spans };
}

export function guardedSource<Test, Change>(
  spelling: Spelling<Test, Change>,
  automaton: GuardedAutomaton<Test, Change>,
): GraphSource {
  return {
    nodeCount: automaton.states.length,
    node: (state) => drawState(spelling, automaton, state),
    edgesFrom: (state) => drawEdges(spelling, automaton.states[state].edges),
  };
}

export function countingSource(automaton: CountingAutomaton): GraphSource {
  return guardedSource(counterSpelling(automaton.counters), automaton);
}

export function countingGraph(automaton: CountingAutomaton): Graph {
  return graphOf(countingSource(automaton));
}
