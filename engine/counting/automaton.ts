import type { Ranges } from '../algebra/ranges';
import { sortedSet } from '../core/collections';
import type { Span } from '../core/scanner';

export interface GuardedEdge<Test, Change> {
  from: number;
  to: number;
  /** Code points. An empty class is kept, since it belongs to the structure that the author wrote. */
  letters: Ranges;
  /** All must hold. */
  guard: readonly Test[];
  /** Simultaneous. */
  updates: readonly Change[];
  spans?: Span[];
}

export interface GuardedState<Test, Change> {
  name: string;
  /** What the state stands for: a regex, a subset or a sphere. */
  meaning?: string;
  /** Alternatives. With none the state never accepts, and with an empty one it always does. */
  finals: (readonly Test[])[];
  edges: GuardedEdge<Test, Change>[];
  spans?: Span[];
}

/** What counting automata and counting-set automata have in common. */
export interface GuardedAutomaton<Test, Change> {
  states: GuardedState<Test, Change>[];
  initial: number[];
}

export interface Counter {
  name: string;
  bound: number;
}

/** low ≤ counter ≤ high. */
export interface Condition {
  counter: number;
  low: number;
  high: number;
}

export const NO_COUNTER = -1;

/** counter := source + add, or counter := add where the source is NO_COUNTER. */
export interface Update {
  counter: number;
  source: number;
  add: number;
}

export type Edge = GuardedEdge<Condition, Update>;
export type CountingState = GuardedState<Condition, Update>;

/** Counters start at 0 and keep their values unless updated. An edge that would pass a bound is disabled. */
export interface CountingAutomaton extends GuardedAutomaton<Condition, Update> {
  counters: Counter[];
}

/** Counter values, and two increments on top of them, fit 32-bit integers. */
export const MAX_BOUND = 2_000_000_000;

export function setTo(counter: number, value: number): Update {
  return { counter, source: NO_COUNTER, add: value };
}

export function increment(counter: number): Update {
  return { counter, source: counter, add: 1 };
}

export function isIncrement({ counter, source, add }: Update): boolean {
  return source === counter && add === 1;
}

export function isReset({ source, add }: Update): boolean {
  return source === NO_COUNTER && add === 0;
}

export function resets(edge: Edge, counter: number): boolean {
  return edge.updates.some((update) => update.counter === counter && isReset(update));
}

export function hasLetters(edge: { letters: Ranges }): boolean {
  return edge.letters.length > 0;
}

export function edgesOf<Test, Change>(
  automaton: GuardedAutomaton<Test, Change>,
): GuardedEdge<Test, Change>[] {
  return automaton.states.flatMap((state) => state.edges);
}

/** The states on a path from an initial to a final state, whatever the counters say. */
export function usefulStates<Test, Change>(automaton: GuardedAutomaton<Test, Change>): Set<number> {
  const { states } = automaton;
  const sources = states.map((): number[] => []);
  const reached = new Set(automaton.initial);
  for (const state of reached) {
    for (const edge of states[state].edges.filter(hasLetters)) {
      reached.add(edge.to);
      sources[edge.to].push(state);
    }
  }
  const useful = new Set([...reached].filter((state) => states[state].finals.length > 0));
  for (const state of useful) for (const source of sources[state]) useful.add(source);
  return useful;
}

export function usefulSize<Test, Change>(
  automaton: GuardedAutomaton<Test, Change>,
): { states: number; transitions: number } {
  const useful = usefulStates(automaton);
  const edges = edgesOf(automaton).filter(
    (edge) => hasLetters(edge) && useful.has(edge.from) && useful.has(edge.to),
  );
  return { states: useful.size, transitions: edges.length };
}

/** Keeps the useful states and the initial ones, in their order. */
export function trim(automaton: CountingAutomaton): CountingAutomaton {
  const useful = usefulStates(automaton);
  const kept = sortedSet([...useful, ...automaton.initial]);
  const renumbered = new Int32Array(automaton.states.length);
  for (const [index, state] of kept.entries()) renumbered[state] = index;
  return {
    counters: automaton.counters,
    initial: automaton.initial.map((state) => renumbered[state]),
    states: kept.map((state, from) => ({
      ...automaton.states[state],
      edges: automaton.states[state].edges
        .filter((edge) => useful.has(edge.to))
        .map((edge) => ({ ...edge, from, to: renumbered[edge.to] })),
    })),
  };
}
