// Automata for logics: complete DFAs that read one bit a track, with all transitions in one shared MTBDD
// (Klarlund, Møller and Schwartzbach, "MONA Implementation Secrets"). Nothing in this folder knows a particular logic.
import { type Diagram, Diagrams, isLeaf, leaf, leafValue } from '../../algebra/bdd/diagrams';
import type { Truth, Valued } from './truth';

/**
 * State 0 is initial. A diagram's variables are tracks, and its leaves are states. Each operation writes a store of
 * its own, so that dropping an automaton frees its nodes. Only `minimize` promises that the diagrams are reduced.
 */
export interface Dfa extends Valued {
  readonly store: Diagrams;
  readonly roots: Int32Array;
}

/** An automaton among more tracks than its own: its track i is `tracks[i]`. The list ascends. */
export interface Placed<Automaton = Dfa> {
  automaton: Automaton;
  tracks: readonly number[];
}

/** The name of each track, for steps and pictures. */
export type TrackNames = readonly string[];

export function constantDfa(value: Truth): Dfa {
  return { store: new Diagrams(), roots: Int32Array.of(leaf(0)), values: Uint8Array.of(value) };
}

export function isSink(dfa: Dfa, state: number): boolean {
  return dfa.roots[state] === leaf(state);
}

export function successor(dfa: Dfa, state: number, bitOf: (track: number) => boolean | number): number {
  return dfa.store.evaluate(dfa.roots[state], bitOf);
}

/** The targets of the letters that are 0 on every track but the free ones. */
export function zeroSuccessors(
  { store, roots }: Dfa,
  state: number,
  isFree: (track: number) => boolean,
): number[] {
  const targets: number[] = [];
  const branches: Diagram[] = [roots[state]];
  for (let node of branches) {
    for (; !isLeaf(node); node = store.low(node)) {
      if (isFree(store.variable(node)) && !branches.includes(store.high(node)))
        branches.push(store.high(node));
    }
    targets.push(leafValue(node));
  }
  return targets;
}
