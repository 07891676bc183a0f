import type { Run } from '../../../core/run';
import { SequenceTable } from '../../../core/sequence-table';
import type { WordTransducer } from '../../../transducer/word-transducer';
import { EPSILON, type Nfa } from '../../../word/nfa';
import { successor } from './rounds';
import type { WordSystem } from './system';

/** Checks a DFA by plain searches of products. It builds no image, subset or minimal automaton, as the loop does. */
export function isWordInvariant({ initial, bad, rules }: WordSystem, invariant: Nfa, run: Run): boolean {
  return (
    !someWordOf(initial, invariant, false, run) &&
    !someWordOf(bad, invariant, true, run) &&
    rules.every(({ transducer }) => !leadsOutOf(transducer, invariant, run))
  );
}

function startOf(dfa: Nfa): number {
  return dfa.initial.at(0) ?? -1;
}

function someWordOf(set: Nfa, invariant: Nfa, isInside: boolean, run: Run): boolean {
  const seen = new SequenceTable();
  for (const state of set.initial) seen.intern([state, startOf(invariant)]);
  for (let index = 0; index < seen.size; index++) {
    run.grow('product states', seen.size);
    const [state, other] = seen.get(index);
    if (set.accepting[state] && (invariant.accepting[other] === 1) === isInside) return true;
    for (let edge = set.edgeStart[state]; edge < set.edgeStart[state + 1]; edge++)
      seen.intern([set.target[edge], successor(invariant, other, set.label[edge])]);
  }
  return false;
}

/** Runs the invariant on the input and on the output at once. */
function leadsOutOf({ alphabet, automaton }: WordTransducer, invariant: Nfa, run: Run): boolean {
  const after = (state: number, letter: number): number =>
    letter === EPSILON ? state : successor(invariant, state, letter);
  const seen = new SequenceTable();
  for (const state of automaton.initial) seen.intern([state, startOf(invariant), startOf(invariant)]);
  for (let index = 0; index < seen.size; index++) {
    run.grow('product states', seen.size);
    const [state, input, output] = seen.get(index);
    if (automaton.accepting[state] && invariant.accepting[input] === 1 && invariant.accepting[output] !== 1)
      return true;
    for (let edge = automaton.edgeStart[state]; edge < automaton.edgeStart[state + 1]; edge++) {
      const label = automaton.label[edge];
      const read = after(input, alphabet.input(label));
      if (read >= 0) seen.intern([automaton.target[edge], read, after(output, alphabet.output(label))]);
    }
  }
  return false;
}
