// The one model for infinite words: generalised Büchi automata with marks on the edges.
import { IntList } from '../core/int-list';
import type { Run } from '../core/run';
import type { Span } from '../core/scanner';
import { type Alphabet, type Label, NOTHING } from './alphabet';
import { compareMarks, type Marks, NARROW_BITS } from './marks';

/** A run accepts if it meets each of the `markCount` marks infinitely often. With no marks, every infinite run does. */
export interface Buchi {
  readonly alphabet: Alphabet;
  readonly markCount: number;
  readonly stateCount: number;
  readonly initial: readonly number[];
  /** State q has the edges `[edgeStart[q], edgeStart[q + 1])`. No label is empty. */
  readonly edgeStart: Int32Array;
  readonly label: Int32Array;
  readonly target: Int32Array;
  readonly marks: Int32Array | readonly Marks[];
  /** Present if acceptance is on states. There is then one mark, on exactly the edges that leave these states. */
  readonly accepting?: Uint8Array;
  readonly name: (state: number) => string;
  /** Where a state stands in the text that the automaton was read from. */
  readonly span?: (state: number) => Span | undefined;
}

export type Emit = (label: Label, target: number, marks: Marks) => void;

/** An automaton that is built on demand. It numbers its states 0, 1, 2… as it first meets them. */
export interface LazyBuchi {
  readonly alphabet: Alphabet;
  readonly markCount: number;
  readonly initial: readonly number[];
  /** How many states have a number so far. */
  size(): number;
  expand(state: number, emit: Emit): void;
  readonly name: (state: number) => string;
  /** Present if acceptance is on states. */
  readonly isAccepting?: (state: number) => boolean;
}

export interface Edge {
  label: Label;
  target: number;
  marks: Marks;
}

/** At 12 bytes each, this many edges still fit into a browser tab. */
export const MAX_EDGES = 30_000_000;

export function lazyOf(buchi: Buchi): LazyBuchi {
  const { alphabet, markCount, initial, edgeStart, label, target, marks, accepting, name } = buchi;
  return {
    alphabet,
    markCount,
    initial,
    name,
    isAccepting: accepting && ((state) => accepting[state] === 1),
    size: () => buchi.stateCount,
    expand(state, emit) {
      for (let edge = edgeStart[state]; edge < edgeStart[state + 1]; edge++)
        emit(label[edge], target[edge], marks[edge]);
    },
  };
}

/** Builds all of a lazy automaton, breadth first. States keep their numbers. */
export function materialize(lazy: LazyBuchi, run: Run, what = 'states'): Buchi {
  const { alphabet, markCount, initial, name, isAccepting } = lazy;
  alphabet.workFor(run);
  const [edgeStart, label, target] = [new IntList(), new IntList(), new IntList()];
  const isNarrow = markCount <= NARROW_BITS;
  const narrowMarks = new IntList();
  const wideMarks: Marks[] = [];
  const emit: Emit = (edgeLabel, edgeTarget, edgeMarks) => {
    label.push(edgeLabel);
    target.push(edgeTarget);
    if (isNarrow) narrowMarks.push(edgeMarks as number);
    else wideMarks.push(edgeMarks);
    if ((target.length & 0xfff) === 0) run.grow('edges', target.length, MAX_EDGES);
  };
  edgeStart.push(0);
  for (let state = 0; state < lazy.size(); state++) {
    lazy.expand(state, emit);
    edgeStart.push(target.length);
    run.tick(target.length - edgeStart.data[state]);
    run.grow(what, lazy.size());
  }
  const stateCount = lazy.size();
  const accepting = isAccepting && new Uint8Array(stateCount).map((_, state) => (isAccepting(state) ? 1 : 0));
  return {
    alphabet,
    markCount,
    stateCount,
    initial,
    edgeStart: edgeStart.view(),
    label: label.view(),
    target: target.view(),
    marks: isNarrow ? narrowMarks.view() : wideMarks,
    accepting,
    name,
  };
}

export function edgesOf(lazy: LazyBuchi, state: number): Edge[] {
  const edges: Edge[] = [];
  lazy.expand(state, (label, target, marks) => edges.push({ label, target, marks }));
  return edges;
}

/** Joins edges with the same target and marks where one label can hold both, and sorts them. It reuses the objects. */
export function joinParallelEdges(alphabet: Alphabet, edges: Edge[]): Edge[] {
  edges.sort((a, b) => a.target - b.target || compareMarks(a.marks, b.marks) || a.label - b.label);
  const joined: Edge[] = [];
  for (const edge of edges) {
    const last = joined.at(-1);
    const isParallel = last?.target === edge.target && last.marks === edge.marks;
    const label = isParallel ? alphabet.join(last.label, edge.label) : NOTHING;
    if (last && label !== NOTHING) last.label = label;
    else if (edge.label !== NOTHING) joined.push(edge);
  }
  return joined;
}

/** The same automaton with no repeated or empty edges. */
export function withJoinedEdges(lazy: LazyBuchi): LazyBuchi {
  return {
    ...lazy,
    expand(state, emit) {
      for (const { label, target, marks } of joinParallelEdges(lazy.alphabet, edgesOf(lazy, state)))
        emit(label, target, marks);
    },
  };
}

export function forEachEdge(buchi: Buchi, visit: (edge: number, source: number) => void): void {
  const { edgeStart } = buchi;
  for (let source = 0; source < buchi.stateCount; source++)
    for (let edge = edgeStart[source]; edge < edgeStart[source + 1]; edge++) visit(edge, source);
}

/** The same graph under other marks. */
export function remarked(
  buchi: Buchi,
  markCount: number,
  marksOn: (edge: number, source: number) => Marks,
): Buchi {
  const marks: Marks[] = [];
  forEachEdge(buchi, (edge, source) => marks.push(marksOn(edge, source)));
  return { ...buchi, markCount, marks, accepting: undefined };
}

/** The automaton of all words. */
export function universalAutomaton(alphabet: Alphabet, run: Run): Buchi {
  const expand = (_state: number, emit: Emit): void => {
    for (const label of alphabet.everything) emit(label, 0, 0);
  };
  return materialize({ alphabet, markCount: 0, initial: [0], size: () => 1, name: () => 'A0', expand }, run);
}

/** The sources of the edges into state q are `source[start[q], start[q + 1])`. */
export function predecessorsOf(buchi: Buchi): { start: Int32Array; source: Int32Array } {
  const start = new Int32Array(buchi.stateCount + 1);
  for (const target of buchi.target) start[target]++;
  for (let state = 0; state < buchi.stateCount; state++) start[state + 1] += start[state];
  const source = new Int32Array(buchi.target.length);
  forEachEdge(buchi, (edge, from) => {
    source[--start[buchi.target[edge]]] = from;
  });
  return { start, source };
}
