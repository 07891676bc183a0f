import type { Guard } from '../../algebra/algebra';
import { IntList } from '../../core/int-list';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import { truthOf, type Valued } from '../automata/truth';
import { type Atom, ORIGIN } from './formula';
import { NO, WAITING, YES } from './relations';

/** The automaton of an atom with every letter spelt out, from which each back end builds its own. */
export interface AtomTable extends Valued {
  /** Bit i of a letter is track i. With a predicate, one more bit says whether it is satisfied. */
  trackCount: number;
  predicate?: Guard;
  target: (state: number, letter: number) => number;
}

const MAX_ATOM_STATES = 1_000_000;
const MAX_ENTRIES = 2 ** 24;

// A position operand is in one of these phases, or else so many letters before its place.
const UNSEEN = -1;
const PASSED = -2;
/** In place of a relation's state. */
const BEFORE_BOOLEANS = -1;

/** A state is the relation's state and the phase of each position. A first-order variable is the first 1 of its track. */
export function atomTable(
  { relation, operands }: Atom,
  trackCount: number,
  hasBooleanLetter: boolean,
  run: Run,
): AtomTable {
  const letterCount = 2 ** (trackCount + (relation.predicate === undefined ? 0 : 1));
  const positions = operands.slice(0, relation.positionCount);
  const maxStates = Math.min(MAX_ATOM_STATES, MAX_ENTRIES / letterCount);
  for (const { offset } of positions) run.grow('states of an atom', offset, maxStates);
  const start = [WAITING, ...positions.map(({ track, offset }) => (track === ORIGIN ? offset : UNSEEN))];

  function step([state, ...phases]: Int32Array, letter: number): number[] {
    if (state === BEFORE_BOOLEANS) return start;
    if (state === YES || state === NO) return [state];
    const bits = operands.map(({ track }) => track !== ORIGIN && ((letter >> track) & 1) === 1);
    for (const [index, { offset }] of positions.entries()) {
      const phase = phases[index] === UNSEEN && bits[index] ? offset : phases[index];
      bits[index] = phase === 0;
      phases[index] = phase === 0 ? PASSED : phase > 0 ? phase - 1 : phase;
    }
    const next = relation.step(state, bits, letter >> trackCount === 1);
    return next === YES || next === NO ? [next] : [next, ...phases];
  }

  const states = new SequenceTable();
  states.intern(hasBooleanLetter && !relation.readsBooleans ? [BEFORE_BOOLEANS] : start);
  const targets = new IntList();
  for (let state = 0; state < states.size; state++) {
    run.grow('states of an atom', states.size, maxStates);
    run.tick(letterCount);
    for (let letter = 0; letter < letterCount; letter++)
      targets.push(states.intern(step(states.get(state), letter)));
  }
  const target = (state: number, letter: number): number => targets.data[state * letterCount + letter];

  // A state that still counts down has the value that zeros lead to.
  const isPending = ([state, ...phases]: Int32Array): boolean =>
    state === BEFORE_BOOLEANS || (!relation.seesEnd && phases.some((phase) => phase >= 0));
  const values = new Uint8Array(states.size);
  for (let first = 0; first < states.size; first++) {
    const path = [first];
    let last = first;
    while (values[last] === 0 && isPending(states.get(last))) {
      last = target(last, 0);
      path.push(last);
    }
    const [own] = states.get(last);
    const value = values[last] || truthOf(own === YES || (relation.holdsIn?.includes(own) ?? false));
    for (const state of path) values[state] = value;
  }
  return { trackCount, predicate: relation.predicate, values, target };
}
