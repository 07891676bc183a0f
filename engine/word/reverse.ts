import { listText, plural } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import type { GraphEdge } from '../core/trace/views';
import { isDeterministic } from './determinism';
import { acceptingStates, type Nfa, NfaBuilder } from './nfa';
import { drawnEdgesFrom, nfaGraph } from './picture';

export const reverseCode = pseudocode('Reverse', {
  swap: 'swap the initial and the accepting states',
  state: 'for each state p:',
  edge: '  for each edge p —a→ q: add q —a→ p',
  end: 'each run now reads its word backwards',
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
    if (run.trace) for (const edge of drawnEdgesFrom(nfa, state)) run.trace?.step(turned(nfa, edge));
  }
  const mirrored = builder.build(nfa.alphabet, nfa.name);
  run.trace?.step(ended(nfa, mirrored));
  return mirrored;
}

const input = new GraphPanel('input');
const output = new GraphPanel('output');

function swapped(nfa: Nfa): Step {
  const graph = nfaGraph(nfa);
  const accepting = acceptingStates(nfa);
  const nodes = graph.nodes.map((node) => ({ ...node, initial: node.accepting, accepting: node.initial }));
  return {
    line: reverseCode.swap,
    text: `Runs now start in ${listText(accepting, nfa.name)} and are accepted in ${listText(nfa.initial, nfa.name)}.`,
    changes: [
      input.open('Automaton', graph),
      output.open('Reversed', { nodes }),
      ...[input, output].flatMap((panel) => [panel.focus(nfa.initial), panel.focus(accepting, 'new')]),
    ],
  };
}

function turned(nfa: Nfa, { from, to, label }: GraphEdge): Step {
  const [source, target] = [from, to].map((state) => nfa.name(Number(state)));
  return {
    line: reverseCode.edge,
    text:
      from === to
        ? `The loop on ${source} reads \`${label}\` either way round, so it stays.`
        : `${source} goes to ${target} on \`${label}\`, so in the reverse ${target} goes to ${source}.`,
    changes: [
      output.addEdge(to, from, label),
      input.focus([from]),
      input.focusEdges([[from, to]]),
      output.focus([from], 'new'),
      output.focusEdges([[to, from]], 'new'),
    ],
  };
}

function ended(nfa: Nfa, mirrored: Nfa): Step {
  const [was, is] = [nfa, mirrored].map(isDeterministic);
  const news = was === is ? '' : ` Unlike the input, the reverse is ${is ? '' : 'not '}deterministic.`;
  return {
    line: reverseCode.end,
    text: `With ${plural(nfa.target.length, 'transition')} turned round, each word is read from its end.${news}`,
    changes: [output.focus(mirrored.initial, 'good')],
  };
}
