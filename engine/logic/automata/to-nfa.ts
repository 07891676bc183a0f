import { type Algebra, ANY_LETTER, type BooleanSets, type Guard, NO_LETTER } from '../../algebra/algebra';
import { type Diagram, Diagrams, FALSE, isLeaf } from '../../algebra/bdd/diagrams';
import { leafGuards } from '../../algebra/bdd/leaf-guards';
import { BitAlgebra, bddOfGuard, guardOfBdd } from '../../algebra/bit-vectors';
import type { Run } from '../../core/run';
import { Labels, type Nfa, NfaBuilder } from '../../word/nfa';
import type { Dfa, Placed, TrackNames } from './dfa';
import { ACCEPT } from './truth';

/** A complete deterministic automaton whose edges are listed on demand, as guards by target. */
export interface GuardedAutomaton {
  values: Uint8Array;
  edgesFrom: (state: number) => Map<number, Guard>;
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
  { store, roots, values }: Dfa,
  sets: BooleanSets,
  trackGuards: readonly Guard[],
  run: Run,
): GuardedAutomaton {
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
      run.tick(edges.size);
      for (const [target, bdd] of edges) edges.set(target, guardOf(bdd));
      return edges;
    },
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
  { values, edgesFrom }: GuardedAutomaton,
  algebra: Algebra,
  run: Run,
  universe = ANY_LETTER,
  start = 0,
): Nfa {
  const builder = new NfaBuilder();
  const labels = new Labels(algebra);
  const edges = new Map<number, Map<number, Guard>>();
  const edgesOf = (state: number): Map<number, Guard> =>
    edges.get(state) ?? edges.set(state, edgesFrom(state)).get(state) ?? new Map();
  const isDead = (state: number): boolean =>
    values[state] !== ACCEPT && edgesOf(state).size === 1 && edgesOf(state).has(state);
  const numbers = new Map([[start, builder.addState(values[start] === ACCEPT)]]);
  builder.addInitial(0);
  for (const [state, source] of numbers) {
    for (const [target, guard] of edgesOf(state)) {
      const letters = algebra.and(guard, universe);
      if (letters === NO_LETTER || isDead(target)) continue;
      const number = numbers.get(target) ?? builder.addState(values[target] === ACCEPT);
      numbers.set(target, number);
      builder.addEdge(source, labels.of(letters), number);
      run.grow('transitions', builder.edgeCount);
    }
  }
  return builder.build(labels.alphabet(universe));
}

/** The true words as an automaton over bit vectors, with a variable for each of `names`. */
export function toNfa({ automaton, tracks }: Placed, names: TrackNames, run: Run): Nfa {
  const algebra = new BitAlgebra(names);
  return nfaOfGuarded(
    guardedEdges(
      automaton,
      algebra,
      tracks.map((track) => algebra.variable(names[track])),
      run,
    ),
    algebra,
    run,
  );
}
