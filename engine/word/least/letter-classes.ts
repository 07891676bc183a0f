import { type Guard, NO_LETTER } from '../../algebra/algebra';
import { groupByKey, groupOf } from '../../core/grouping';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import { overMinterms, relabel } from '../alphabets';
import type { Nfa } from '../nfa';
import { incomingEdges } from '../useful';

export interface LetterClasses {
  /** The DFA with one label for each class. */
  dfa: Nfa;
  /** Turns an automaton over the classes back into one over the labels that they hold. */
  restore: (nfa: Nfa) => Nfa;
}

/** Merges the letters that lead every state of a DFA alike, and drops those that no edge reads. */
export function letterClasses(given: Nfa, run: Run): LetterClasses {
  const [dfa] = overMinterms([given], run);
  const { algebra, guards, letters } = dfa.alphabet;
  const { source } = incomingEdges(dfa);
  const edgesOfLabel = groupByKey(dfa.label, guards.length);
  const behaviours = new SequenceTable();
  const members: number[][] = [];
  const classOf = guards.map((_, label) => {
    const behaviour = Array.from(groupOf(edgesOfLabel, label)).flatMap((edge) => [
      source[edge],
      dfa.target[edge],
    ]);
    run.tick(behaviour.length >> 2);
    if (behaviour.length === 0) return [];
    const index = behaviours.intern(behaviour);
    members[index] ??= [];
    members[index].push(label);
    return [index];
  });
  const merged = members.map((labels) =>
    labels.reduce<Guard>((all, label) => algebra.or(all, guards[label]), NO_LETTER),
  );
  return {
    dfa: relabel(dfa, { algebra, letters, guards: merged, isDisjoint: true }, classOf, run),
    restore: (nfa) => relabel(nfa, dfa.alphabet, members, run),
  };
}
