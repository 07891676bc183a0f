import { listText, plural, setText } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel, TablePanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { StateCollector } from './closure';
import { EPSILON, hasEpsilon, labelText, type Nfa, NfaBuilder, type State } from './nfa';
import { nfaGraph } from './picture';
import { trim } from './trim';

export const removeEpsilonCode = pseudocode('Remove ε-moves', {
  start: 'keep all states, and the initial ones',
  state: 'for each state p:',
  closure: '  C ← the states that ε-moves reach from p',
  accept: '  p accepts if a state of C does',
  edge: '  for each q —a→ r with q ∈ C: add p —a→ r',
  end: 'no ε-move is left',
});

/** Every state keeps its number and its language. Where `wanted` is given, only those states get their edges. */
export function removeEpsilon(nfa: Nfa, run: Run, wanted?: Uint8Array): Nfa {
  if (!hasEpsilon(nfa) && !run.trace) return nfa;
  const { edgeStart, label, target } = nfa;
  const builder = new NfaBuilder();
  const closure = new StateCollector(nfa);
  run.trace?.step(started(nfa));

  for (let state = 0; state < nfa.stateCount; state++) {
    builder.addState();
    if (wanted && !wanted[state]) continue;
    const members = closure.closureOf([state]);
    run.tick(members.length);
    if (members.some((member) => nfa.accepting[member] === 1)) builder.setAccepting(state);
    run.trace?.step(closed(nfa, state, members));
    for (const member of members) {
      for (let edge = edgeStart[member]; edge < edgeStart[member + 1]; edge++) {
        if (label[edge] === EPSILON) continue;
        builder.addEdge(state, label[edge], target[edge]);
        run.trace?.step(copied(nfa, state, member, edge));
      }
    }
    run.grow('transitions', builder.edgeCount, 10 * run.maxStates);
  }
  for (const state of nfa.initial) builder.addInitial(state);
  const result = builder.build(nfa.alphabet, nfa.name);
  run.trace?.step(ended(result));
  return result;
}

/** The same language with no ε-move and no useless state, and without steps. States are renumbered. */
export function trimmedWithoutEpsilon(nfa: Nfa, run: Run): Nfa {
  // Only these stay reachable. In a Thompson automaton the others would get most of the edges.
  const entered = new Uint8Array(nfa.stateCount);
  for (const state of nfa.initial) entered[state] = 1;
  for (let edge = 0; edge < nfa.target.length; edge++) {
    if (nfa.label[edge] !== EPSILON) entered[nfa.target[edge]] = 1;
  }
  return run.quietly(() => trim(removeEpsilon(nfa, run, entered), run));
}

const input = new GraphPanel('input');
const output = new GraphPanel('output');
const closures = new TablePanel('closures');

function started(nfa: Nfa): Step {
  const graph = nfaGraph(nfa);
  return {
    line: removeEpsilonCode.start,
    text: `The new automaton has the same ${plural(nfa.stateCount, 'state')}, and no edges yet.`,
    changes: [
      input.open('With ε-moves', graph),
      output.open('Without', { nodes: graph.nodes }),
      closures.open('ε-closures', ['State', 'Closure']),
    ],
  };
}

function closed(nfa: Nfa, state: State, members: Int32Array): Step {
  const name = nfa.name(state);
  const others = members.filter((member) => member !== state);
  const accepting = nfa.accepting[state] ? undefined : others.find((member) => nfa.accepting[member] === 1);
  const reach =
    others.length > 0
      ? `From ${name}, ε-moves reach ${listText(others, nfa.name)}`
      : `No ε-move leads on from ${name}`;
  const gain = accepting === undefined ? '' : `; ${nfa.name(accepting)} accepts, so ${name} now accepts too`;
  return {
    line: accepting === undefined ? removeEpsilonCode.closure : removeEpsilonCode.accept,
    text: `${reach}${gain}.`,
    question: {
      prompt: `Which states are in the ε-closure of ${name}?`,
      view: input.view,
      nodes: [...members],
    },
    changes: [
      input.focus(members),
      accepting !== undefined && output.update(state, { accepting: true }),
      output.focus([state]),
      closures.put(state, [name, setText(members, nfa.name)]),
      closures.focus([state]),
    ],
  };
}

function copied(nfa: Nfa, state: State, member: State, edge: number): Step {
  const target = nfa.target[edge];
  const letter = labelText(nfa.alphabet, nfa.label[edge]);
  const what = `edge on \`${letter}\` to ${nfa.name(target)}`;
  return {
    line: removeEpsilonCode.edge,
    text:
      member === state
        ? `${nfa.name(state)} keeps its ${what}.`
        : `${nfa.name(state)} takes over from ${nfa.name(member)} the ${what}.`,
    depth: 1,
    changes: [
      input.focus([state, member]),
      input.focusEdges([[member, target]]),
      output.addEdge(state, target, letter),
      output.focusEdges([[state, target]], 'new'),
    ],
  };
}

function ended(result: Nfa): Step {
  return {
    line: removeEpsilonCode.end,
    text: `Each state accepts the same words as before, with ${plural(result.target.length, 'transition')} and no ε-move.`,
  };
}
