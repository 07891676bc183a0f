import type { Guard } from '../algebra/algebra';
import { IntList } from '../core/int-list';
import { wordText } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel, TablePanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { EPSILON, labelText, type Nfa, type State } from './nfa';
import { nfaGraph } from './picture';
import { incomingEdges } from './useful';

export const shortestCode = pseudocode('Search for an accepted word', {
  start: 'queue the initial states',
  take: 'while the queue has a state p:',
  found: '  if p accepts: return the word that led to p',
  edge: '  queue each new r with p —a→ r',
  none: 'the language is empty',
});

/** How a search first came to each state: from which state, by which edge. -1 at its start. */
interface Arrivals {
  from: Int32Array;
  edge: Int32Array;
}

/** A shortest accepted word, as the guards along its path; `algebra.writeWord` spells it. Linear time. */
export function shortestAccepted(nfa: Nfa, run: Run): Guard[] | undefined {
  const { edgeStart, label, target } = nfa;
  const arrivals = { from: new Int32Array(nfa.stateCount), edge: new Int32Array(nfa.stateCount) };
  const seen = new Uint8Array(nfa.stateCount);
  const queue = new IntList();
  const visit = (state: State, from: State, edge: number): void => {
    if (seen[state]) return;
    seen[state] = 1;
    arrivals.from[state] = from;
    arrivals.edge[state] = edge;
    queue.push(state);
    run.trace?.step(discovered(nfa, state, arrivals));
  };
  run.trace?.step(started(nfa));
  for (const state of nfa.initial) visit(state, -1, -1);

  // ε-moves cost no letter, so each level is closed under them before any letter is read.
  for (let levelStart = 0; levelStart < queue.length; ) {
    for (let at = levelStart; at < queue.length; at++) {
      const state = queue.data[at];
      run.tick();
      if (nfa.accepting[state]) {
        run.trace?.step(found(nfa, state, arrivals));
        return wordTo(nfa, state, arrivals);
      }
      for (let edge = edgeStart[state]; edge < edgeStart[state + 1] && label[edge] === EPSILON; edge++) {
        visit(target[edge], state, edge);
      }
    }
    for (const levelEnd = queue.length; levelStart < levelEnd; levelStart++) {
      const state = queue.data[levelStart];
      for (let edge = edgeStart[state]; edge < edgeStart[state + 1]; edge++) visit(target[edge], state, edge);
    }
  }
  run.trace?.step({
    line: shortestCode.none,
    text: 'No state that a word reaches accepts, so the language is empty.',
  });
  return undefined;
}

function wordTo(nfa: Nfa, end: State, { from, edge }: Arrivals): Guard[] {
  const word: Guard[] = [];
  for (let state = end; from[state] >= 0; state = from[state]) {
    if (nfa.label[edge[state]] !== EPSILON) word.push(nfa.alphabet.guards[nfa.label[edge[state]]]);
  }
  return word.reverse();
}

export const NEVER = 0x7fffffff;

/** For each state, the length of the shortest word that it accepts, or NEVER. */
export function distancesToAccepting(nfa: Nfa): Int32Array {
  const { start, edge, source } = incomingEdges(nfa);
  const distance = new Int32Array(nfa.stateCount).fill(NEVER);
  const queue = new IntList();
  const visitSources = (state: State, isByEpsilon: boolean): void => {
    for (let at = start[state]; at < start[state + 1]; at++) {
      if ((nfa.label[edge[at]] === EPSILON) !== isByEpsilon || distance[source[edge[at]]] !== NEVER) continue;
      distance[source[edge[at]]] = distance[state] + (isByEpsilon ? 0 : 1);
      queue.push(source[edge[at]]);
    }
  };
  for (let state = 0; state < nfa.stateCount; state++) {
    if (!nfa.accepting[state]) continue;
    distance[state] = 0;
    queue.push(state);
  }
  for (let levelStart = 0; levelStart < queue.length; ) {
    for (let at = levelStart; at < queue.length; at++) visitSources(queue.data[at], true);
    for (const levelEnd = queue.length; levelStart < levelEnd; levelStart++)
      visitSources(queue.data[levelStart], false);
  }
  return distance;
}

const automaton = new GraphPanel('automaton');
const reached = new TablePanel('reached');

function started(nfa: Nfa): Step {
  return {
    line: shortestCode.start,
    text: 'The language has a word exactly if some path leads from an initial to an accepting state.',
    changes: [automaton.open('Automaton', nfaGraph(nfa)), reached.open('Reached', ['State', 'From', 'On'])],
  };
}

function discovered(nfa: Nfa, state: State, { from, edge }: Arrivals): Step {
  const name = nfa.name(state);
  const isInitial = from[state] < 0;
  const [source, letter] = isInitial
    ? ['', '']
    : [nfa.name(from[state]), labelText(nfa.alphabet, nfa.label[edge[state]])];
  return {
    line: isInitial ? shortestCode.start : shortestCode.edge,
    text: isInitial
      ? `${name} is initial: the empty word reaches it.`
      : `${name} is new: ${source} leads to it on \`${letter}\`.`,
    changes: [
      automaton.mark([state], 'done'),
      automaton.focus([state]),
      !isInitial && automaton.focusEdges([[from[state], state]]),
      reached.put(state, [name, source, letter]),
      reached.focus([state]),
    ],
  };
}

function found(nfa: Nfa, end: State, arrivals: Arrivals): Step {
  const path: [State, State][] = [];
  for (let state = end; arrivals.from[state] >= 0; state = arrivals.from[state])
    path.push([arrivals.from[state], state]);
  const word = nfa.alphabet.algebra.writeWord(wordTo(nfa, end, arrivals));
  return {
    line: shortestCode.found,
    text: `${nfa.name(end)} accepts, and the path to it spells ${wordText(word)}, a shortest accepted word.`,
    changes: [automaton.focus([end], 'good'), automaton.focusEdges(path, 'good')],
  };
}
