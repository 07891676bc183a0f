import type { Run } from '../core/run';
import { RuleList, TreeAutomaton } from './automaton';

/** Merges the states of each class. A class is final if a member is. */
export function quotient(
  automaton: TreeAutomaton,
  classOf: ArrayLike<number>,
  classCount: number,
  run: Run,
): TreeAutomaton {
  const final = new Uint8Array(classCount);
  const least = new Int32Array(classCount);
  for (let state = automaton.stateCount - 1; state >= 0; state--) {
    final[classOf[state]] |= automaton.final[state];
    least[classOf[state]] = state;
  }
  const rules = new RuleList(run);
  rules.addImages(automaton, classOf);
  const { name } = automaton;
  return new TreeAutomaton(
    automaton.alphabet,
    { final, name: (merged) => name(least[merged]) },
    rules.finish(),
  );
}
