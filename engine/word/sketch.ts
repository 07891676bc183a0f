import { type Algebra, type Guard, NO_LETTER } from '../algebra/algebra';
import { range } from '../core/int-list';
import type { Span } from '../core/scanner';
import type { Note, Point } from '../core/trace/views';
import { EPSILON, Labels, type Nfa, NfaBuilder, type State } from './nfa';

export interface SketchState {
  name: string;
  initial: boolean;
  accepting: boolean;
  position?: Point;
  caption?: string;
  spans?: Span[];
}

export interface SketchEdge {
  from: State;
  to: State;
  /** The letters read in sequence: none for an ε-move, several for a word on one edge. */
  word: Guard[];
  spans?: Span[];
}

/** An automaton as a person wrote or drew it, with all that the algorithms ignore and an export must keep. */
export interface Sketch {
  states: SketchState[];
  edges: SketchEdge[];
  notes: Note[];
  /** Words that the author tests with. */
  testWords?: string[];
}

/** The sketch's states keep their numbers. The states inside word edges come after them. */
export function compileSketch(sketch: Sketch, algebra: Algebra, declaredLetters: Guard = NO_LETTER): Nfa {
  const builder = new NfaBuilder();
  const labels = new Labels(algebra);
  const names = sketch.states.map((state) => state.name);
  for (const { initial, accepting } of sketch.states) {
    const state = builder.addState(accepting);
    if (initial) builder.addInitial(state);
  }
  for (const { from, to, word } of sketch.edges) {
    if (word.includes(NO_LETTER)) continue;
    if (word.length === 0) builder.addEdge(from, EPSILON, to);
    let source = from;
    for (const [index, guard] of word.entries()) {
      const isLast = index === word.length - 1;
      const target = isLast ? to : builder.addState();
      if (!isLast) names.push(`${names[source]}${index === 0 ? '·' : ''}${algebra.describe(guard)}`);
      builder.addEdge(source, labels.of(guard), target);
      source = target;
    }
  }
  return { ...builder.build(labels.alphabet(declaredLetters), (state) => names[state]), sketch };
}

/** The edges that leave a state, with all the letters that lead to one target on one edge. */
export function mergedEdgesFrom(nfa: Nfa, from: State): SketchEdge[] {
  const { algebra, guards } = nfa.alphabet;
  const edges: SketchEdge[] = [];
  const guardTo = new Map<State, Guard>();
  for (let edge = nfa.edgeStart[from]; edge < nfa.edgeStart[from + 1]; edge++) {
    const to = nfa.target[edge];
    if (nfa.label[edge] === EPSILON) edges.push({ from, to, word: [] });
    else guardTo.set(to, algebra.or(guardTo.get(to) ?? NO_LETTER, guards[nfa.label[edge]]));
  }
  for (const [to, guard] of guardTo) edges.push({ from, to, word: [guard] });
  return edges;
}

/** What a writer should write: the author's own sketch, or else a plain one. */
export function sketchOf(nfa: Nfa): Sketch {
  if (nfa.sketch) return nfa.sketch;
  const initial = new Set(nfa.initial);
  const states = range(nfa.stateCount);
  return {
    states: states.map((state) => ({
      name: nfa.name(state),
      initial: initial.has(state),
      accepting: nfa.accepting[state] === 1,
    })),
    edges: states.flatMap((state) => mergedEdgesFrom(nfa, state)),
    notes: [],
  };
}

const MAX_SORTED_STATES = 2000;

/** Numbers the states as people count them (q2 before q10), so that sets of them read well in steps. */
export function inNameOrder(sketch: Sketch): Sketch {
  if (sketch.states.length > MAX_SORTED_STATES) return sketch;
  const keys = sketch.states.map(({ name }) => name.replace(/\d+/g, (digits) => digits.padStart(12, '0')));
  const order = range(keys.length).sort((a, b) => (keys[a] < keys[b] ? -1 : Number(keys[a] > keys[b])));
  const rank = new Int32Array(order.length);
  for (const [index, state] of order.entries()) rank[state] = index;
  return {
    ...sketch,
    states: order.map((state) => sketch.states[state]),
    edges: sketch.edges.map((edge) => ({ ...edge, from: rank[edge.from], to: rank[edge.to] })),
  };
}
