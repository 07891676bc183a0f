import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { type CodeLine, pseudocode, type Step } from '../../core/trace/step';
import { determinize } from '../determinize';
import { defaultName, type Nfa } from '../nfa';
import { nfaGraph } from '../picture';
import { reverse } from '../reverse';
import { trim } from '../trim';
import { automaton, result } from './subject';

export const brzozowskiCode = pseudocode('Double reversal', {
  prepare: 'A ← the input, trimmed',
  firstReversal: 'B ← reverse(A)',
  firstSubsets: 'C ← determinize(B)',
  secondReversal: 'D ← reverse(C)',
  secondSubsets: 'return determinize(D)',
});

/**
 * Brzozowski, "Canonical Regular Expressions and Minimal State Graphs for Definite Events". It needs no DFA to start
 * from, but the automaton in the middle can be exponentially larger than both ends.
 */
export function minimizeBrzozowski(input: Nfa, run: Run): Nfa {
  const useful = run.quietly(() => trim(input, run));
  run.trace?.step(started(useful));

  const mirrored = run.quietly(() => reverse(useful, run));
  run.trace?.step(reversed(useful, mirrored, brzozowskiCode.firstReversal, ['A', 'B']));
  const middle = { ...run.call(() => determinize(mirrored, run)), name: String };
  run.trace?.step(determinized(mirrored, middle));

  const restored = run.quietly(() => reverse(middle, run));
  run.trace?.step(reversed(middle, restored, brzozowskiCode.secondReversal, ['C', 'D']));
  const minimal = { ...run.call(() => determinize(restored, run)), name: defaultName };
  run.trace?.step(ended(restored, minimal));
  return minimal;
}

function started(nfa: Nfa): Step {
  return {
    line: brzozowskiCode.prepare,
    text: `A has ${plural(nfa.stateCount, 'useful state')}. It need not be deterministic.`,
    changes: [automaton.open('A', nfaGraph(nfa))],
  };
}

function reversed(before: Nfa, after: Nfa, line: CodeLine, [from, to]: [string, string]): Step {
  return {
    line,
    text: `${to} is ${from} with every edge turned round, and with initial and accepting states swapped.`,
    question: {
      prompt: `Which states of ${from} are initial once it is reversed?`,
      view: from === 'A' ? automaton.view : result.view,
      nodes: [...after.initial],
    },
    changes: [
      automaton.open(from, nfaGraph(before)),
      result.open(`${to} = reverse(${from})`, nfaGraph(after)),
      automaton.focus(after.initial),
      result.focus(after.initial, 'new'),
    ],
  };
}

function determinized(before: Nfa, after: Nfa): Step {
  return {
    line: brzozowskiCode.firstSubsets,
    text: `With its ${plural(after.stateCount, 'set')} numbered, the DFA C reads the words backwards. As each word leads to one state of C, no two states of its reverse will share a word.`,
    changes: [automaton.open('B', nfaGraph(before)), result.open('C = determinize(B)', nfaGraph(after))],
  };
}

function ended(before: Nfa, after: Nfa): Step {
  return {
    line: brzozowskiCode.secondSubsets,
    text: `No two states of D share a word, so different sets of them accept different words: this DFA of ${plural(after.stateCount, 'state')} is minimal.`,
    changes: [automaton.open('D', nfaGraph(before)), result.open('Minimal DFA', nfaGraph(after))],
  };
}
