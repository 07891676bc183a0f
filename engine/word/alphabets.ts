// Brings automata to a common alphabet. State numbers and names stay as they are.
import { type Algebra, type Guard, NO_LETTER } from '../algebra/algebra';
import type { Run } from '../core/run';
import { type Alphabet, EPSILON, Labels, type Nfa, NfaBuilder } from './nfa';
import { mergedEdgesFrom } from './sketch';

/** A copy in which each edge becomes one edge for each of `newLabels[its label]`. */
export function relabel(
  nfa: Nfa,
  alphabet: Alphabet,
  newLabels: readonly (readonly number[])[],
  run: Run,
): Nfa {
  const builder = new NfaBuilder();
  for (const isAccepting of nfa.accepting) builder.addState(isAccepting === 1);
  for (const state of nfa.initial) builder.addInitial(state);
  for (let source = 0; source < nfa.stateCount; source++) {
    for (let edge = nfa.edgeStart[source]; edge < nfa.edgeStart[source + 1]; edge++) {
      if (nfa.label[edge] === EPSILON) builder.addEdge(source, EPSILON, nfa.target[edge]);
      else for (const label of newLabels[nfa.label[edge]]) builder.addEdge(source, label, nfa.target[edge]);
    }
    run.grow('transitions over minterms', builder.edgeCount, 20 * run.maxStates);
  }
  return builder.build(alphabet, nfa.name);
}

/** The automata over one Alphabet, the union of theirs. Guards stay whole, so labels may overlap. */
export function overSharedAlphabet(nfas: readonly Nfa[], run: Run): Nfa[] {
  if (nfas.every((nfa) => nfa.alphabet === nfas[0].alphabet)) return [...nfas];
  let algebra: Algebra = nfas[0].alphabet.algebra;
  // Each list is an automaton's letters, followed by its guards.
  let lists: Guard[][] = [];
  for (const { alphabet } of nfas) {
    let list = [alphabet.letters, ...alphabet.guards];
    if (alphabet.algebra !== algebra) {
      const junction = algebra.join(alphabet.algebra);
      algebra = junction.algebra;
      lists = lists.map((earlier) => earlier.map(junction.fromLeft));
      list = list.map(junction.fromRight);
    }
    lists.push(list);
  }
  const labels = new Labels(algebra);
  const newLabels = lists.map((list) => list.slice(1).map((guard) => [labels.of(guard)]));
  const alphabet = labels.alphabet(lists.reduce((all, [letters]) => algebra.or(all, letters), NO_LETTER));
  return nfas.map((nfa, index) => relabel(nfa, alphabet, newLabels[index], run));
}

/** The automata over one disjoint Alphabet, the minterms of all their guards. Unused letters get no label. */
export function overMinterms(nfas: readonly Nfa[], run: Run): Nfa[] {
  const shared = overSharedAlphabet(nfas, run);
  const { algebra, letters, guards, isDisjoint } = shared[0].alphabet;
  if (isDisjoint) return shared;
  const { cells, cellsOf } = run.quietly(() => algebra.minterms(guards, run));
  const alphabet = { algebra, letters, guards: cells, isDisjoint: true };
  return shared.map((nfa) => relabel(nfa, alphabet, cellsOf, run));
}

/** A copy with at most one lettered edge from a state to a state, so that fewer guards have to be told apart. */
export function withMergedEdges(nfa: Nfa, run: Run): Nfa {
  if (!hasParallelEdges(nfa)) return nfa;
  const builder = new NfaBuilder();
  const labels = new Labels(nfa.alphabet.algebra);
  for (const isAccepting of nfa.accepting) builder.addState(isAccepting === 1);
  for (const state of nfa.initial) builder.addInitial(state);
  for (let source = 0; source < nfa.stateCount; source++) {
    run.tick(1 + nfa.edgeStart[source + 1] - nfa.edgeStart[source]);
    for (const { to, word } of mergedEdgesFrom(nfa, source)) {
      builder.addEdge(source, word.length === 0 ? EPSILON : labels.of(word[0]), to);
    }
  }
  return builder.build(labels.alphabet(nfa.alphabet.letters), nfa.name);
}

function hasParallelEdges({ stateCount, edgeStart, target }: Nfa): boolean {
  const lastSource = new Int32Array(stateCount).fill(-1);
  for (let source = 0; source < stateCount; source++) {
    for (let edge = edgeStart[source]; edge < edgeStart[source + 1]; edge++) {
      if (lastSource[target[edge]] === source) return true;
      lastSource[target[edge]] = source;
    }
  }
  return false;
}
