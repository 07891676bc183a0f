import { NO_LETTER } from '../algebra/algebra';
import { range } from '../core/int-list';
import { setText } from '../core/prose';
import type { Run } from '../core/run';
import { pseudocode, type Step } from '../core/trace/step';
import { complete, dfaPanel, missingLetters } from './complete';
import { isDeterministic } from './determinism';
import { determinize } from './determinize';
import { acceptingStates, type Nfa } from './nfa';
import { nfaGraph } from './picture';

export const complementCode = pseudocode('Complement', {
  start: 'D ← A if A is deterministic,',
  determinize: '    else the subset construction of A',
  complete: 'add a sink for the letters that D lacks',
  flip: 'swap accepting and rejecting states',
});

/** A complete DFA for the words over `nfa.alphabet.letters` that the automaton rejects. */
export function complement(nfa: Nfa, run: Run): Nfa {
  const isDfa = isDeterministic(nfa);
  run.trace?.step(started(nfa, isDfa));
  const dfa = isDfa ? nfa : run.call(() => determinize(nfa, run));
  run.trace?.step(completing(dfa, isDfa));
  const total = run.call(() => complete(dfa, run));
  const result = { ...total, sketch: undefined, accepting: total.accepting.map((accepts) => 1 - accepts) };
  run.trace?.step(flipped(result));
  return result;
}

function started(nfa: Nfa, isDfa: boolean): Step {
  return {
    line: isDfa ? complementCode.start : complementCode.determinize,
    text: isDfa
      ? 'The automaton is deterministic already, so each word has at most one run.'
      : 'A word may have an accepting and a rejecting run here, so swapping states would go wrong: determinize first.',
    changes: [dfaPanel.open(isDfa ? 'DFA' : 'NFA', nfaGraph(nfa))],
  };
}

function completing(dfa: Nfa, isShown: boolean): Step {
  return {
    line: complementCode.complete,
    text: `The complement must accept a word whose run gets stuck, so each state needs an edge on all of \`${dfa.alphabet.algebra.describe(dfa.alphabet.letters)}\`.`,
    changes: [
      !isShown && dfaPanel.open('DFA', nfaGraph(dfa)),
      dfaPanel.focus(
        range(dfa.stateCount).filter((state) => missingLetters(dfa, state) !== NO_LETTER),
        'bad',
      ),
    ],
  };
}

function flipped(result: Nfa): Step {
  const states = range(result.stateCount);
  const accepting = acceptingStates(result);
  return {
    line: complementCode.flip,
    text: `Accepting and rejecting states swap, so the set of accepting states is now ${setText(accepting, result.name)}.`,
    question: { prompt: 'Which states accept in the complement?', view: dfaPanel.view, nodes: accepting },
    changes: [
      ...states.map((state) => dfaPanel.update(state, { accepting: result.accepting[state] === 1 })),
      dfaPanel.focus(accepting, 'good'),
    ],
  };
}
