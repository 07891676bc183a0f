import type { Algebra } from '../algebra/algebra';
import { type Graph, type GraphSource, graphOf, sourceOfGraph } from '../core/trace/graph-source';
import type { GraphEdge } from '../core/trace/views';
import type { Nfa, State } from './nfa';
import { mergedEdgesFrom, type SketchEdge } from './sketch';

function drawEdge(algebra: Algebra, { from, to, word, spans }: SketchEdge): GraphEdge {
  const label = word.length === 0 ? 'ε' : word.map((guard) => algebra.describe(guard)).join('');
  return { from, to, label, spans };
}

export function drawnEdgesFrom(nfa: Nfa, state: State): GraphEdge[] {
  return mergedEdgesFrom(nfa, state).map((edge) => drawEdge(nfa.alphabet.algebra, edge));
}

/** The automaton as the algorithms see it: node ids are states. It keeps the author's positions where all have one. */
export function nfaSource(nfa: Nfa): GraphSource {
  const initial = new Set(nfa.initial);
  const drawn = nfa.sketch?.states.length === nfa.stateCount ? nfa.sketch.states : undefined;
  return {
    nodeCount: nfa.stateCount,
    node: (state) => ({
      id: state,
      label: nfa.name(state),
      initial: initial.has(state),
      accepting: nfa.accepting[state] === 1,
      position: drawn?.[state].position,
    }),
    edgesFrom: (state) => drawnEdgesFrom(nfa, state),
  };
}

/** For `GraphPanel.open` in a step. */
export function nfaGraph(nfa: Nfa): Graph {
  return graphOf(nfaSource(nfa));
}

/** The automaton as its author drew it, with word edges, captions and notes. */
export function authoredSource(nfa: Nfa): GraphSource {
  if (!nfa.sketch) return nfaSource(nfa);
  const { states, edges, notes } = nfa.sketch;
  return sourceOfGraph({
    nodes: states.map(({ name, ...state }, id) => ({ id, label: name, ...state })),
    edges: edges.map((edge) => drawEdge(nfa.alphabet.algebra, edge)),
    notes,
  });
}
