import { range } from '../core/int-list';
import { listText } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { type Nfa, NfaBuilder, type State } from './nfa';
import { nfaGraph } from './picture';
import { usefulStates } from './useful';

export const trimCode = pseudocode('Trim', {
  start: 'no state is marked',
  initial: 'mark the initial states as reachable',
  forward: '  pass the mark forward along each edge',
  accepting: 'mark the reachable accepting states as useful',
  backward: '  pass that mark back to reachable states',
  end: 'remove every state that is not useful',
});

/** Keeps the states on a path from an initial to an accepting state, and the whole alphabet. Linear time. */
export function trim(nfa: Nfa, run: Run): Nfa {
  run.trace?.step(started(nfa));
  const useful = usefulStates(nfa, (state, isBackward, via) => {
    run.tick();
    run.trace?.step(isBackward ? foundUseful(nfa, state, via) : reached(nfa, state, via));
  });
  run.trace?.step(ended(nfa, useful));
  return restrict(nfa, useful);
}

/** The automaton on the states that have a 1 in `kept`, which keep their order and names. */
export function restrict(nfa: Nfa, kept: Uint8Array): Nfa {
  if (!kept.includes(0)) return nfa;
  const builder = new NfaBuilder();
  const renamed = new Int32Array(nfa.stateCount);
  const original = new Int32Array(nfa.stateCount);
  for (let state = 0; state < nfa.stateCount; state++) {
    if (!kept[state]) continue;
    renamed[state] = builder.addState(nfa.accepting[state] === 1);
    original[renamed[state]] = state;
  }
  for (const state of nfa.initial) if (kept[state]) builder.addInitial(renamed[state]);
  for (let state = 0; state < nfa.stateCount; state++) {
    for (let edge = nfa.edgeStart[state]; kept[state] && edge < nfa.edgeStart[state + 1]; edge++) {
      if (kept[nfa.target[edge]]) builder.addEdge(renamed[state], nfa.label[edge], renamed[nfa.target[edge]]);
    }
  }
  const { name } = nfa;
  return builder.build(nfa.alphabet, (state) => name(original[state]));
}

const automaton = new GraphPanel('automaton');

function started(nfa: Nfa): Step {
  return {
    line: trimCode.start,
    text: 'A state is useful if some word reaches it and some word is accepted from it.',
    changes: [automaton.open('Automaton', nfaGraph(nfa))],
  };
}

function reached(nfa: Nfa, state: State, via: State): Step {
  return {
    line: via < 0 ? trimCode.initial : trimCode.forward,
    text: `${nfa.name(state)} is reachable: ${via < 0 ? 'it is initial' : `${nfa.name(via)} has an edge to it`}.`,
    changes: [
      automaton.mark([state], 'pending'),
      automaton.focus([state]),
      via >= 0 && automaton.focusEdges([[via, state]]),
    ],
  };
}

function foundUseful(nfa: Nfa, state: State, via: State): Step {
  return {
    line: via < 0 ? trimCode.accepting : trimCode.backward,
    text: `${nfa.name(state)} is useful: it is reachable and ${via < 0 ? 'accepts' : `has an edge to ${nfa.name(via)}`}.`,
    changes: [
      automaton.mark([state], 'good'),
      automaton.focus([state]),
      via >= 0 && automaton.focusEdges([[state, via]]),
    ],
  };
}

function ended(nfa: Nfa, useful: Uint8Array): Step {
  const useless = range(nfa.stateCount).filter((state) => !useful[state]);
  return {
    line: trimCode.end,
    text:
      useless.length > 0
        ? `No accepted word passes through ${listText(useless, nfa.name)}, so ${useless.length === 1 ? 'it goes' : 'they go'}.`
        : 'Every state is useful, so nothing changes.',
    changes: [automaton.mark(useless, 'faded'), automaton.focus(useless, 'bad')],
  };
}
