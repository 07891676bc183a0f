import { bitsOf, hasBit } from '../core/bits';
import type { Run } from '../core/run';
import type { Afa, State } from './afa';
import { Aig, FALSE, type Literal, TRUE } from './aig/aig';
import { copier } from './aig/fold';
import { statesOutside } from './cases';
import { Distances, NEVER } from './distance';
import { finalityOf } from './final-cases';

/** The image of a state that accepts no word. */
export const DEAD = -1;
/** The image of a state that accepts every word, or that no run needs. */
export const IRRELEVANT = -2;

export interface Simplified {
  afa: Afa;
  /** For each old state: its new state, DEAD or IRRELEVANT. */
  images: Int32Array;
}

/** Merging two states can make two more equal, one link of a chain a round. Later rounds rarely repay their time. */
const MAX_ROUNDS = 3;

export function unsimplified(afa: Afa): Simplified {
  return { afa, images: Int32Array.from(afa.names.keys()) };
}

/** An automaton of the same language without constant states, unreachable states and equal twins. Linear a round. */
export function simplify(afa: Afa, run: Run): Simplified {
  let result = unsimplified(afa);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const next = simplifyOnce(result.afa, run);
    if (next.afa.names.length === result.afa.names.length) break;
    result = {
      afa: next.afa,
      images: result.images.map((image) => (image < 0 ? image : next.images[image])),
    };
  }
  return result;
}

function simplifyOnce(afa: Afa, run: Run): Simplified {
  const { allowed, optional } = finalityOf(afa);
  const isOptional = new Set(optional);
  const distances = new Distances(afa);
  const toAccept = distances.toAccept(bitsOf(allowed));
  const toReject = distances.toReject([...statesOutside(afa, allowed), ...optional]);
  const twinByKey = new Map<number, State>();
  const twins = afa.delta.map((formula, state) => {
    const key = 2 * formula + Number(hasBit(allowed, state));
    if (isOptional.has(state)) return state;
    if (!twinByKey.has(key)) twinByKey.set(key, state);
    return twinByKey.get(key) ?? state;
  });

  const aig = new Aig();
  const kept: State[] = [];
  const newStates = new Int32Array(twins.length).fill(IRRELEVANT);
  const input = (atom: number): Literal => aig.input(atom);
  const reach = (state: State): Literal => {
    if (toAccept[state] === NEVER) return FALSE;
    if (toReject[state] === NEVER) return TRUE;
    if (newStates[twins[state]] < 0) newStates[twins[state]] = kept.push(twins[state]) - 1;
    return aig.state(newStates[twins[state]]);
  };
  const copy = copier(afa.aig, aig, { state: reach, input }, run);
  const initial = copy(afa.initial);
  const delta: Literal[] = [];
  // Copying a formula reaches further states, so the list grows while it is read.
  for (const state of kept) delta.push(copy(afa.delta[state]));

  const images = Int32Array.from(twins, (twin, state) =>
    toAccept[state] === NEVER ? DEAD : newStates[twin],
  );
  const inFinal = (state: State): Literal => (images[state] < 0 ? FALSE : aig.state(images[state]));
  const final = copier(afa.aig, aig, { state: inFinal, input }, run)(afa.final);
  const names = kept.map((state) => afa.names[state]);
  return { afa: { alphabet: afa.alphabet, aig, names, delta, initial, final }, images };
}
