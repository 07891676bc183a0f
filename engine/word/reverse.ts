import { range } from '../core/int-list';
import { listText } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { type Nfa, NfaBuilder, type State } from './nfa';
import { drawnEdgesFrom, nfaGraph } from './picture';

export const reverseCode = pseudocode('Reverse', {
  swap: 'swap the initial and the accepting states',
  state: 'for each state p:',
  edge: '  for each edge p —a→ q: add q —a→ p',
});

/** Accepts the mirror image of each word. States keep their numbers. Linear time. */
export function reverse(nfa: Nfa, run: Run): Nfa {
  const builder = new NfaBuilder();
  for (let state = 0; state < nfa.stateCount; state++) {
    builder.addState();
    if (nfa.accepting[state]) builder.addInitial(state);
  }
  for (const state of nfa.initial) builder.setAccepting(state);
  run.trace?.step(swapped(nfa));

  for (let state = 0; state < nfa.stateCount; state++) {
    run.tick();
    for (let edge = nfa.edgeStart[state]; edge < nfa.edgeStart[state + 1]; edge++) {
      builder.addEdge(nfa.target[edge], nfa.label[edge], state);
    }
    if (nfa.edgeStart[state] < nfa.edgeStart[state + 1]) run.trace?.step(turned(nfa, state));
  }
  return builder.build(nfa.alphabet, nfa.name);
}

const input = new GraphPanel('input');
const output = new GraphPanel('output');

function swapped(nfa: Nfa): Step {
  const graph = nfaGraph(nfa);
  const accepting = range(nfa.stateCount).filter((state) => nfa.accepting[state]);
  const nodes = graph.nodes.map((node) => ({ ...node, initial: node.accepting, accepting: node.initial }));
  return {
    line: reverseCode.swap,
    text: `Runs now start in ${listText(accepting, nfa.name)} and are accepted in ${listText(nfa.initial, nfa.name)}.`,
    changes: [input.open('Automaton', graph), output.open('Reversed', { nodes })],
  };
}

function turned(nfa: Nfa, state: State): Step {
  const edges = drawnEdgesFrom(nfa, state);
  const targets = [...new Set(edges.map((edge) => Number(edge.to)))];
  return {
    line: reverseCode.edge,
    text: `The ${targets.length === 1 ? 'edge' : 'edges'} from ${nfa.name(state)} to ${listText(targets, nfa.name)} now ${targets.length === 1 ? 'leads' : 'lead'} the other way.`,
    changes: [
      ...edges.map(({ to, label }) => output.addEdge(to, state, label)),
      input.focusEdges(targets.map((target) => [state, target])),
      output.focusEdges(
        targets.map((target) => [target, state]),
        'new',
      ),
    ],
  };
}
