import { addTo } from '../core/collections';
import { range } from '../core/int-list';
import { shorten } from '../core/prose';
import { type Graph, graphOf } from '../core/trace/graph-source';
import type { GraphEdge } from '../core/trace/views';
import type { Nfa } from '../word/nfa';
import type { PairAlphabet } from './word-transducer';

/** An automaton or a transducer, with `any` and `[^a]` where an edge copies most of a large alphabet. */
export function pairGraph(alphabet: PairAlphabet, nfa: Nfa, prefix = 'q'): Graph {
  const edgesFrom = (from: number): GraphEdge[] => {
    const labelsTo = new Map<number, number[]>();
    for (let edge = nfa.edgeStart[from]; edge < nfa.edgeStart[from + 1]; edge++)
      addTo(labelsTo, nfa.target[edge], nfa.label[edge]);
    return Array.from(labelsTo, ([to, labels]) => ({ from, to, label: labelsText(alphabet, labels) }));
  };
  return graphOf({
    nodeCount: nfa.stateCount,
    node: (id) => ({
      id,
      label: `${prefix}${id}`,
      initial: nfa.initial.includes(id),
      accepting: nfa.accepting[id] === 1,
    }),
    edgesFrom,
  });
}

function labelsText(alphabet: PairAlphabet, labels: readonly number[]): string {
  const { names } = alphabet;
  const copied = new Set(labels.filter((label) => label >= 0 && label < names.length));
  const texts = (some: readonly number[]): string[] => some.map((label) => alphabet.text(label));
  if (copied.size < 3 || 2 * copied.size <= names.length + 1) return shorten(texts(labels).join(', '));
  const missing = texts(range(names.length).filter((letter) => !copied.has(letter)));
  const others = texts(labels.filter((label) => !copied.has(label)));
  return shorten([missing.length === 0 ? 'any' : `[^${missing.join(' ')}]`, ...others].join(', '));
}
