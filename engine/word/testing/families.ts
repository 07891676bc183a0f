import { LetterAlgebra } from '../../algebra/letters';
import { Labels, type Nfa, NfaBuilder } from '../nfa';

/** The words over a and b whose n-th letter from the end is an a: n + 1 states, and 2ⁿ as a DFA. */
export function nthFromEnd(position: number): Nfa {
  const algebra = new LetterAlgebra();
  const labels = new Labels(algebra);
  const letters = ['a', 'b'].map((name) => labels.of(algebra.symbol(name)));
  const builder = new NfaBuilder();
  for (let state = 0; state <= position; state++) builder.addState(state === position);
  builder.addInitial(0);
  builder.addEdge(0, letters[0], 1);
  for (let state = 0; state < position; state++) {
    for (const label of letters) builder.addEdge(state, label, state === 0 ? 0 : state + 1);
  }
  return builder.build(labels.alphabet());
}

/** The same automaton with idle states added, so that its subsets are stored as lists. */
export function padded(nfa: Nfa, stateCount = 300): Nfa {
  const accepting = new Uint8Array(stateCount);
  accepting.set(nfa.accepting);
  const edgeStart = new Int32Array(stateCount + 1).fill(nfa.target.length);
  edgeStart.set(nfa.edgeStart);
  return { ...nfa, stateCount, accepting, edgeStart, sketch: undefined, name: (state) => `q${state}` };
}
