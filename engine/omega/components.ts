// The strongly connected components of a Büchi automaton, and what their marks and edges make of them.
import { type Components, stronglyConnectedComponents } from '../core/components';
import { IntList } from '../core/int-list';
import type { Run } from '../core/run';
import { type Buchi, forEachEdge } from './buchi';
import { allMarks, joinMarks, type Marks } from './marks';

export interface Sccs extends Components {
  /** Whether an edge stays inside the component. */
  hasCycle: boolean[];
  /** Whether a run can stay in the component and meet every mark. */
  accepts: boolean[];
  isInner: (edge: number, source: number) => boolean;
}

export function sccsOf(buchi: Buchi): Sccs {
  const { count, componentOf } = stronglyConnectedComponents(buchi.edgeStart, buchi.target);
  const isInner = (edge: number, source: number): boolean =>
    componentOf[source] === componentOf[buchi.target[edge]];
  const hasCycle = new Array<boolean>(count).fill(false);
  const inside = new Array<Marks>(count).fill(0);
  forEachEdge(buchi, (edge, source) => {
    if (!isInner(edge, source)) return;
    const component = componentOf[source];
    hasCycle[component] = true;
    inside[component] = joinMarks(inside[component], buchi.marks[edge]);
  });
  const all = allMarks(buchi.markCount);
  const accepts = inside.map((marks, component) => hasCycle[component] && marks === all);
  return { count, componentOf, hasCycle, accepts, isInner };
}

/** The components of the graph that has only some of the edges. */
export function componentsWith(buchi: Buchi, keeps: (edge: number, source: number) => boolean): Components {
  const edgeStart = new Int32Array(buchi.stateCount + 1);
  const target = new IntList();
  for (let source = 0; source < buchi.stateCount; source++) {
    for (let edge = buchi.edgeStart[source]; edge < buchi.edgeStart[source + 1]; edge++)
      if (keeps(edge, source)) target.push(buchi.target[edge]);
    edgeStart[source + 1] = target.length;
  }
  return stronglyConnectedComponents(edgeStart, target.view());
}

/** No cycle accepts; every cycle does; or else a state has at most one inner edge on a letter; or none of these. */
export type SccType = 'rejecting' | 'weak' | 'deterministic' | 'general';

export interface TypedSccs extends Sccs {
  types: SccType[];
}

/** For an automaton with one mark. */
export function typedSccsOf(buchi: Buchi, run: Run): TypedSccs {
  buchi.alphabet.workFor(run);
  const sccs = sccsOf(buchi);
  const types = sccs.accepts.map((accepts): SccType => (accepts ? 'weak' : 'rejecting'));
  const unmarked = componentsWith(buchi, (edge) => buchi.marks[edge] === 0).componentOf;
  forEachEdge(buchi, (edge, source) => {
    const isOnUnmarkedCycle = buchi.marks[edge] === 0 && unmarked[source] === unmarked[buchi.target[edge]];
    const component = sccs.componentOf[source];
    if (isOnUnmarkedCycle && types[component] === 'weak') types[component] = 'deterministic';
  });
  for (const [state, component] of sccs.componentOf.entries()) {
    if (types[component] === 'deterministic' && hasChoice(buchi, state, (edge) => sccs.isInner(edge, state)))
      types[component] = 'general';
  }
  return { ...sccs, types };
}

/** Whether two of the counted edges of a state share a letter. */
export function hasChoice(buchi: Buchi, state: number, counts: (edge: number) => boolean): boolean {
  const labels: number[] = [];
  for (let edge = buchi.edgeStart[state]; edge < buchi.edgeStart[state + 1]; edge++)
    if (counts(edge)) labels.push(buchi.label[edge]);
  return !buchi.alphabet.areDisjoint(labels);
}

/** Whether every infinite run accepts, in a trimmed automaton. */
export function isSafety({ types, hasCycle }: TypedSccs): boolean {
  return types.every((type, component) => type === 'weak' || !hasCycle[component]);
}

export function statesIn({ componentOf }: Components, isWanted: (component: number) => boolean): number[] {
  const states: number[] = [];
  for (let state = 0; state < componentOf.length; state++)
    if (isWanted(componentOf[state])) states.push(state);
  return states;
}

export function membersOf({ count, componentOf }: Components): number[][] {
  const members = Array.from({ length: count }, (): number[] => []);
  for (let state = 0; state < componentOf.length; state++) members[componentOf[state]].push(state);
  return members;
}

/** Flags what `seeds` reach in the graph where node v has the neighbours `next[start[v], start[v + 1])`. */
export function reachedFrom(seeds: Iterable<number>, start: Int32Array, next: Int32Array): Uint8Array {
  const reached = new Uint8Array(start.length - 1);
  const waiting = new IntList();
  const visit = (node: number): void => {
    if (reached[node] === 0) waiting.push(node);
    reached[node] = 1;
  };
  for (const seed of seeds) visit(seed);
  while (waiting.length > 0) {
    const node = waiting.pop();
    for (let edge = start[node]; edge < start[node + 1]; edge++) visit(next[edge]);
  }
  return reached;
}
