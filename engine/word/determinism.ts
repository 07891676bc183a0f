import { type Guard, NO_LETTER } from '../algebra/algebra';
import { EPSILON, type Nfa, type State } from './nfa';

/** A state at which the automaton has a choice, and the letters that offer it; no letters means an ε-move. */
export interface Choice {
  state: State;
  letters?: Guard;
}

export function findChoice(nfa: Nfa): Choice | undefined {
  const { edgeStart, label, target } = nfa;
  const { algebra, guards, isDisjoint } = nfa.alphabet;
  for (let state = 0; state < nfa.stateCount; state++) {
    const first = edgeStart[state];
    for (let edge = first; edge < edgeStart[state + 1]; edge++) {
      if (label[edge] === EPSILON) return { state };
      // Disjoint labels can clash only with themselves, and equal labels are neighbours.
      for (let earlier = isDisjoint ? Math.max(first, edge - 1) : first; earlier < edge; earlier++) {
        if (target[earlier] === target[edge] || (isDisjoint && label[earlier] !== label[edge])) continue;
        const letters = algebra.and(guards[label[earlier]], guards[label[edge]]);
        if (letters !== NO_LETTER) return { state, letters };
      }
    }
  }
  return undefined;
}

/** A partial DFA counts as deterministic. */
export function isDeterministic(nfa: Nfa): boolean {
  return nfa.initial.length <= 1 && findChoice(nfa) === undefined;
}
