import type { Run } from '../core/run';
import { SequenceTable } from '../core/sequence-table';
import { EPSILON, NfaBuilder } from '../word/nfa';
import { type WordTransducer, wordTransducer } from './word-transducer';

/**
 * The same relation with one letter written for each letter read, or undefined if it changes some length.
 * Where lengths are kept, each state has one lead of input over output, and the letters that are ahead wait in the state.
 */
export function synchronize(
  { alphabet, automaton, forward }: WordTransducer,
  run: Run,
): WordTransducer | undefined {
  const leadOf = new Map<number, number>();
  // A state is (state, lead, the waiting letters).
  const states = new SequenceTable();
  const builder = new NfaBuilder();
  for (const state of automaton.initial) builder.addInitial(states.intern([state, 0]));
  for (let source = 0; source < states.size; source++) {
    run.grow('states', states.size);
    const [state, lead, ...waiting] = states.get(source);
    if ((leadOf.get(state) ?? lead) !== lead || (automaton.accepting[state] && lead !== 0)) return undefined;
    leadOf.set(state, lead);
    builder.addState(automaton.accepting[state] === 1);
    for (let move = forward.start[state]; move < forward.start[state + 1]; move++) {
      const inputs = [...(lead > 0 ? waiting : []), forward.read[move]].filter(
        (letter) => letter !== EPSILON,
      );
      const outputs = [...(lead < 0 ? waiting : []), forward.write[move]].filter(
        (letter) => letter !== EPSILON,
      );
      const paired = Math.min(inputs.length, outputs.length);
      const rest = [...inputs.slice(paired), ...outputs.slice(paired)];
      const target = states.intern([forward.target[move], inputs.length - outputs.length, ...rest]);
      builder.addEdge(source, paired > 0 ? alphabet.label(inputs[0], outputs[0]) : EPSILON, target);
    }
  }
  return wordTransducer(alphabet, builder.build(alphabet.pairs), run);
}
