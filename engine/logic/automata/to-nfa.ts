import { type Algebra, ANY_LETTER, type BooleanSets, type Guard, NO_LETTER } from '../../algebra/algebra';
import { type Diagram, Diagrams, FALSE, isLeaf } from '../../algebra/bdd/diagrams';
import { leafGuards } from '../../algebra/bdd/leaf-guards';
import { BitAlgebra, bddOfGuard, guardOfBdd } from '../../algebra/bit-vectors';
import { IntList } from '../../core/int-list';
import type { Run } from '../../core/run';
import { alphabetOfGuards, type Nfa, NfaBuilder } from '../../word/nfa';
import { type Dfa, isSink } from './dfa';
import { ACCEPT } from './truth';

/** A complete deterministic automaton whose edges are listed on demand. */
export interface GuardedAutomaton {
  values: Uint8Array;
  /** Pairs of a target and its guard. */
  edgesFrom: (state: number) => ArrayLike<number>;
  isSink: (state: number) => boolean;
}

/** Turns BDDs over tracks into guards. `trackGuard` gives the letters in which a track is 1. */
export function guardImporter(
  store: Diagrams,
  sets: BooleanSets,
  trackGuard: (track: number) => Guard,
  run: Run,
): (bdd: Diagram) => Guard {
  const guards: Guard[] = [];
  const sides: [Guard, Guard][] = [];
  return function guardOf(node: Diagram): Guard {
    if (isLeaf(node)) return node === FALSE ? NO_LETTER : ANY_LETTER;
    if (guards[node] !== undefined) return guards[node];
    run.tick();
    const track = store.variable(node);
    sides[track] ??= [sets.not(trackGuard(track)), trackGuard(track)];
    guards[node] = sets.or(
      sets.and(sides[track][0], guardOf(store.low(node))),
      sets.and(sides[track][1], guardOf(store.high(node))),
    );
    return guards[node];
  };
}

/** `trackGuards` has, for each track, the letters in which it is 1. */
export function guardedEdges(
  dfa: Dfa,
  sets: BooleanSets,
  trackGuards: readonly Guard[],
  run: Run,
): GuardedAutomaton {
  const { store, roots, values } = dfa;
  const variables = sets instanceof BitAlgebra ? ascendingVariables(sets, trackGuards) : undefined;
  // Where tracks are variables of the algebra, in its order, the guards can be made in its store at once.
  const isDirect = sets instanceof BitAlgebra && variables !== undefined;
  const bdds = isDirect ? sets.bdds : new Diagrams(run);
  const guardOf = isDirect ? guardOfBdd : guardImporter(bdds, sets, (track) => trackGuards[track], run);
  const guardsOf = leafGuards(store, bdds, (track) => variables?.[track] ?? track);
  return {
    values,
    edgesFrom(state) {
      const edges = guardsOf(roots[state]);
      run.tick(edges.length >> 1);
      for (let at = 1; at < edges.length; at += 2) edges[at] = guardOf(edges[at]);
      return edges;
    },
    isSink: (state) => isSink(dfa, state),
  };
}

function ascendingVariables({ bdds }: BitAlgebra, guards: readonly Guard[]): number[] | undefined {
  const literals = guards.map(bddOfGuard);
  const variables = literals.map((literal) => bdds.variable(literal));
  const isPlain = literals.every(
    (literal) => !isLeaf(literal) && literal === bdds.literal(bdds.variable(literal)),
  );
  return isPlain && variables.every((variable, at) => at === 0 || variable > variables[at - 1])
    ? variables
    : undefined;
}

/** The true words from `start` on, without the sinks that do not accept. `universe` is all letters. */
export function nfaOfGuarded(
  { values, edgesFrom, isSink: staysPut }: GuardedAutomaton,
  algebra: Algebra,
  run: Run,
  universe = ANY_LETTER,
  start = 0,
): Nfa {
  const builder = new NfaBuilder();
  // Nearly every edge may have a guard of its own. They are numbered as they are made, so an array beats a map by far.
  const guards: Guard[] = [];
  const labelPlusOne = new IntList();
  function labelOf(guard: Guard): number {
    labelPlusOne.reserve(guard + 1);
    labelPlusOne.data[guard] ||= guards.push(guard);
    return labelPlusOne.data[guard] - 1;
  }
  const isDead = values.map((value, state) => Number(value !== ACCEPT && staysPut(state)));
  const numbers = new Int32Array(values.length).fill(-1);
  const reached = [start];
  numbers[start] = builder.addState(values[start] === ACCEPT);
  builder.addInitial(0);
  for (const state of reached) {
    const edges = edgesFrom(state);
    for (let at = 0; at < edges.length; at += 2) {
      const target = edges[at];
      const letters = isDead[target] ? NO_LETTER : algebra.and(edges[at + 1], universe);
      if (letters === NO_LETTER) continue;
      if (numbers[target] < 0) {
        numbers[target] = builder.addState(values[target] === ACCEPT);
        reached.push(target);
      }
      builder.addEdge(numbers[state], labelOf(letters), numbers[target]);
    }
    run.grow('transitions', builder.edgeCount);
  }
  return builder.build(alphabetOfGuards(algebra, guards, universe));
}
