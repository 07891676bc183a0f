import { type Guard, NO_LETTER } from '../algebra/algebra';
import type { Run } from '../core/run';
import { GraphPanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { EPSILON, Labels, type Nfa, NfaBuilder, type State } from './nfa';

export const completeCode = pseudocode('Add the sink', {
  state: 'for each state p, and for the sink ∅:',
  edge: '  for each letter a that p lacks: add p —a→ ∅',
});

/** The panel that `complete` draws in. Its caller opens it with the automaton. */
export const dfaPanel = new GraphPanel('dfa');

/** The letters of the alphabet that no edge from the state reads. */
export function missingLetters(nfa: Nfa, state: State): Guard {
  const { algebra, guards, letters } = nfa.alphabet;
  let missing = letters;
  for (let edge = nfa.edgeStart[state]; edge < nfa.edgeStart[state + 1]; edge++) {
    if (nfa.label[edge] !== EPSILON) missing = algebra.and(missing, algebra.not(guards[nfa.label[edge]]));
  }
  return missing;
}

/** Sends every missing letter to a rejecting sink named ∅, the last state. With nothing missing there is no sink. */
export function complete(nfa: Nfa, run: Run): Nfa {
  const { algebra, guards, letters, isDisjoint } = nfa.alphabet;
  const labels = new Labels(algebra);
  for (const guard of guards) labels.of(guard);
  const unread = guards.reduce((rest, guard) => algebra.and(rest, algebra.not(guard)), letters);
  if (isDisjoint && unread !== NO_LETTER) labels.of(unread);

  const sink = nfa.stateCount;
  const builder = new NfaBuilder();
  let needsSink = nfa.initial.length === 0;
  if (needsSink) run.trace?.step(startedInSink(sink));
  for (let state = 0; state < nfa.stateCount; state++) {
    builder.addState(nfa.accepting[state] === 1);
    const edgesBefore = builder.edgeCount;
    if (isDisjoint) addEveryLabel(builder, nfa, state, labels.guards.length);
    else addRemainder(builder, nfa, state, labels);
    run.tick((builder.edgeCount - edgesBefore) >> 4);
    run.grow('transitions', builder.edgeCount, 20 * run.maxStates);
    if (builder.edgeCount - edgesBefore === nfa.edgeStart[state + 1] - nfa.edgeStart[state]) continue;
    run.trace?.step(sentToSink(nfa, state, !needsSink));
    needsSink = true;
  }
  if (!needsSink) return nfa;

  builder.addState();
  if (isDisjoint) for (const label of labels.guards.keys()) builder.addEdge(sink, label, sink);
  else builder.addEdge(sink, labels.of(letters), sink);
  for (const state of nfa.initial.length > 0 ? nfa.initial : [sink]) builder.addInitial(state);
  if (letters !== NO_LETTER) run.trace?.step(looped(nfa));
  const alphabet = labels.guards.length === guards.length ? nfa.alphabet : labels.alphabet(letters);
  return builder.build(alphabet, (state) => (state === sink ? '∅' : nfa.name(state)));
}

/** One edge a label, which keeps the labels disjoint. */
function addEveryLabel(builder: NfaBuilder, nfa: Nfa, state: State, labelCount: number): void {
  let edge = nfa.edgeStart[state];
  for (let label = EPSILON; label < labelCount; label++) {
    const first = edge;
    for (; edge < nfa.edgeStart[state + 1] && nfa.label[edge] === label; edge++) {
      builder.addEdge(state, label, nfa.target[edge]);
    }
    if (edge === first && label !== EPSILON) builder.addEdge(state, label, nfa.stateCount);
  }
}

function addRemainder(builder: NfaBuilder, nfa: Nfa, state: State, labels: Labels): void {
  for (let edge = nfa.edgeStart[state]; edge < nfa.edgeStart[state + 1]; edge++) {
    builder.addEdge(state, nfa.label[edge], nfa.target[edge]);
  }
  const missing = missingLetters(nfa, state);
  if (missing !== NO_LETTER) builder.addEdge(state, labels.of(missing), nfa.stateCount);
}

function startedInSink(sink: State): Step {
  return {
    line: completeCode.state,
    text: 'There is no initial state, so every run starts in the sink ∅.',
    changes: [dfaPanel.addNode({ id: sink, label: '∅', initial: true }), dfaPanel.focus([sink], 'new')],
  };
}

function sentToSink(nfa: Nfa, state: State, isFirst: boolean): Step {
  const sink = nfa.stateCount;
  const letters = nfa.alphabet.algebra.describe(missingLetters(nfa, state));
  return {
    line: completeCode.edge,
    text: `${nfa.name(state)} has no edge on \`${letters}\`, so it gets one to the sink ∅.`,
    changes: [
      isFirst && dfaPanel.addNode({ id: sink, label: '∅' }),
      dfaPanel.addEdge(state, sink, letters),
      dfaPanel.focus([state]),
      dfaPanel.focusEdges([[state, sink]], 'new'),
    ],
  };
}

function looped({ stateCount: sink, alphabet }: Nfa): Step {
  return {
    line: completeCode.edge,
    text: 'The sink ∅ loops on every letter: no run ever leaves it.',
    changes: [
      dfaPanel.addEdge(sink, sink, alphabet.algebra.describe(alphabet.letters)),
      dfaPanel.focus([sink]),
      dfaPanel.focusEdges([[sink, sink]], 'new'),
    ],
  };
}
