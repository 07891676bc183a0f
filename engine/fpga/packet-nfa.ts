// A packet NFA is a word automaton over `byteSets`, with no ε-move and at most one edge between two states.
// It accepts a packet when some prefix of the payload and its end mark reaches an accepting state.
import type { Guard } from '../algebra/algebra';
import type { Run } from '../core/run';
import { withMergedEdges } from '../word/alphabets';
import { GuardedBuilder } from '../word/moves';
import { Labels, type Nfa, NfaBuilder, type State } from '../word/nfa';
import { restrict } from '../word/trim';
import { usefulStates } from '../word/useful';
import { byteSets } from './bytes';
import type { Rule } from './rules';

/** Where the states of a compiled rule set come from. */
export interface Origins {
  rules: readonly Rule[];
  /** For each state but the start, the first rule that needed it. */
  ruleOf: readonly (number | undefined)[];
  /** For each accepting state, the rules that match there. */
  matchedAt: ReadonlyMap<State, readonly number[]>;
}

export interface PacketAutomaton {
  nfa: Nfa;
  origins?: Origins;
}

export class PacketBuilder extends GuardedBuilder {
  constructor() {
    super(new NfaBuilder().build(new Labels(byteSets).alphabet(byteSets.symbols)));
  }

  finish(run: Run, name?: Nfa['name']): Nfa {
    return withMergedEdges(this.build(name), run);
  }
}

export function forEachEdge(nfa: Nfa, visit: (source: State, guard: Guard, target: State) => void): void {
  for (let source = 0; source < nfa.stateCount; source++) {
    for (let edge = nfa.edgeStart[source]; edge < nfa.edgeStart[source + 1]; edge++)
      visit(source, nfa.alphabet.guards[nfa.label[edge]], nfa.target[edge]);
  }
}

/** A builder that has the automaton's states and none of its edges. */
export function withStatesOf(nfa: Nfa, accepting = nfa.accepting): PacketBuilder {
  const builder = new PacketBuilder();
  for (const isAccepting of accepting) builder.states.addState(isAccepting === 1);
  for (const state of nfa.initial) builder.states.addInitial(state);
  return builder;
}

/** Drops what cannot change an answer: edges that leave accepting states, and then useless states. One start stays. */
export function trimForPrefixes(nfa: Nfa, run: Run): Nfa {
  const builder = withStatesOf(nfa);
  forEachEdge(nfa, (source, guard, target) => {
    if (!nfa.accepting[source]) builder.addMove(source, guard, target);
  });
  const stopping = builder.finish(run, nfa.name);
  const kept = usefulStates(stopping);
  if (!kept.includes(1) && nfa.initial.length > 0) kept[nfa.initial[0]] = 1;
  return restrict(stopping, kept);
}

export interface ShortestPaths {
  /** The fewest symbols that reach each state; the number of states where none does. */
  depth: Int32Array;
  /** The state before each on such a path, or -1, and the guard between them. */
  parent: Int32Array;
  guard: Int32Array;
}

export function shortestPaths(nfa: Nfa): ShortestPaths {
  const { stateCount, edgeStart } = nfa;
  const depth = new Int32Array(stateCount).fill(stateCount);
  const parent = new Int32Array(stateCount).fill(-1);
  const guard = new Int32Array(stateCount);
  const queue = [...nfa.initial];
  for (const state of queue) depth[state] = 0;
  for (const source of queue) {
    for (let edge = edgeStart[source]; edge < edgeStart[source + 1]; edge++) {
      const target = nfa.target[edge];
      if (depth[target] < stateCount) continue;
      depth[target] = depth[source] + 1;
      parent[target] = source;
      guard[target] = nfa.alphabet.guards[nfa.label[edge]];
      queue.push(target);
    }
  }
  return { depth, parent, guard };
}
