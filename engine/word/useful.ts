import { IntList } from '../core/int-list';
import type { Nfa, State } from './nfa';

/** The edges that enter state q are `edge[start[q], start[q + 1])`, and `source[e]` is where edge e begins. */
export interface IncomingEdges {
  start: Int32Array;
  edge: Int32Array;
  source: Int32Array;
}

export function incomingEdges({
  stateCount,
  edgeStart,
  target,
}: Pick<Nfa, 'stateCount' | 'edgeStart' | 'target'>): IncomingEdges {
  const start = new Int32Array(stateCount + 1);
  for (let at = 0; at < target.length; at++) start[target[at]]++;
  for (let state = 0; state < stateCount; state++) start[state + 1] += start[state];
  const edge = new Int32Array(target.length);
  const source = new Int32Array(target.length);
  for (let state = stateCount - 1; state >= 0; state--) {
    for (let at = edgeStart[state + 1] - 1; at >= edgeStart[state]; at--) {
      edge[--start[target[at]]] = at;
      source[at] = state;
    }
  }
  return { start, edge, source };
}

const REACHED = 1;
const USEFUL = 2;

/** Hears of each mark. `via` is the neighbour that passed it on, or -1 where a search starts. */
export type MarkListener = (state: State, isBackward: boolean, via: State) => void;

/** Has a 1 for each state that lies on a path from an initial to an accepting state. */
export function usefulStates(nfa: Nfa, onMark?: MarkListener): Uint8Array {
  const status = new Uint8Array(nfa.stateCount);
  const stack = new IntList();
  const raise = (state: State, level: number, via = -1): void => {
    if (status[state] !== level - 1) return;
    status[state] = level;
    stack.push(state);
    onMark?.(state, level === USEFUL, via);
  };
  for (const state of nfa.initial) raise(state, REACHED);
  while (stack.length > 0) {
    const state = stack.pop();
    for (let edge = nfa.edgeStart[state]; edge < nfa.edgeStart[state + 1]; edge++)
      raise(nfa.target[edge], REACHED, state);
  }
  const { start, edge, source } = incomingEdges(nfa);
  for (let state = 0; state < nfa.stateCount; state++) if (nfa.accepting[state]) raise(state, USEFUL);
  while (stack.length > 0) {
    const state = stack.pop();
    for (let at = start[state]; at < start[state + 1]; at++) raise(source[edge[at]], USEFUL, state);
  }
  return status.map((level) => (level === USEFUL ? 1 : 0));
}

export function usefulSize(nfa: Nfa): { states: number; transitions: number } {
  const useful = usefulStates(nfa);
  let states = 0;
  let transitions = 0;
  for (let state = 0; state < nfa.stateCount; state++) {
    if (!useful[state]) continue;
    states++;
    for (let edge = nfa.edgeStart[state]; edge < nfa.edgeStart[state + 1]; edge++)
      transitions += useful[nfa.target[edge]];
  }
  return { states, transitions };
}
