// The parts of the modular complement: each watches the runs inside some accepting SCCs and owns one mark.
import type { Run } from '../../core/run';
import type { Label } from '../alphabet';
import { predecessorsOf } from '../buchi';
import { reachedFrom, statesIn, type TypedSccs } from '../components';
import type { Subsumes } from './construction';
import { NO_STATES, type StateSet } from './state-sets';
import { Successors } from './successors';
import { Tuples } from './tuples';

/** Why a part moves as it does. */
export type Event = 'following' | 'emptying' | 'safeing' | 'tuple';

/** A part is two integers, of which a block may use only the first. */
export interface Choice {
  first: number;
  second: number;
  isMarked: boolean;
  event: Event;
}

export interface Block {
  readonly type: 'weak' | 'deterministic' | 'general';
  /** The states of its SCCs. */
  readonly states: StateSet;
  readonly initial: readonly [number, number];
  /** The parts that can follow, where `reached` is the next N. */
  choices(first: number, second: number, cell: Label, reached: StateSet): Choice[];
  /** Absent where only equal parts are comparable. It may assume that N of the lower part contains N of the upper. */
  compare?: (lowerFirst: number, lowerSecond: number, upperFirst: number, upperSecond: number) => Subsumes;
  text(first: number, second: number): string;
}

/** Miyano and Hayashi: B holds the runs that have stayed in weak SCCs since the last mark. */
export function weakBlock(successors: Successors, states: StateSet): Block {
  const { sets, buchi } = successors;
  return {
    type: 'weak',
    states,
    initial: [sets.intersection(sets.of(buchi.initial), states), 0],
    choices(owing, _, cell, reached) {
      const staying = sets.intersection(successors.after(owing, buchi.alphabet.pick(cell)), states);
      return staying === NO_STATES
        ? [{ first: sets.intersection(reached, states), second: 0, isMarked: true, event: 'emptying' }]
        : [{ first: staying, second: 0, isMarked: false, event: 'following' }];
    },
    compare: (lowerOwing, _, upperOwing) => (sets.isSubset(upperOwing, lowerOwing) ? 'early' : 'early+1'),
    text: (owing) => `B${successors.text(owing)}`,
  };
}

/** The CSB part of NCSB: runs in S have promised to meet no more marks, and those in B must leave or promise so too. */
export function deterministicBlock(outer: Successors, sccs: TypedSccs, states: StateSet, run: Run): Block {
  const { sets, buchi } = outer;
  const inner = new Successors(
    buchi,
    run,
    (edge, source) =>
      sccs.isInner(edge, source) ? (buchi.marks[edge] === 0 ? 'plain' : 'marked') : 'absent',
    sets,
  );
  return {
    type: 'deterministic',
    states,
    initial: [NO_STATES, sets.intersection(sets.of(buchi.initial), states)],
    choices(safe, owing, cell, reached) {
      const letter = buchi.alphabet.pick(cell);
      const safeMove = inner.move(safe, letter);
      if (inner.marked(safeMove) !== NO_STATES) return [];
      const stillSafe = inner.all(safeMove);
      const owingMove = inner.move(owing, letter);
      const stillOwing = sets.minus(inner.all(owingMove), stillSafe);
      const refilled = (nextSafe: StateSet, event: Event): Choice => {
        const checked = sets.minus(sets.intersection(reached, states), nextSafe);
        return { first: nextSafe, second: checked, isMarked: true, event };
      };
      if (stillOwing === NO_STATES) return [refilled(stillSafe, 'emptying')];
      const following: Choice = { first: stillSafe, second: stillOwing, isMarked: false, event: 'following' };
      if (inner.marked(owingMove) !== NO_STATES) return [following];
      return [refilled(sets.union(stillSafe, stillOwing), 'safeing'), following];
    },
    compare: (lowerSafe, lowerOwing, upperSafe, upperOwing) =>
      sets.isSubset(upperSafe, lowerSafe) && sets.isSubset(upperOwing, sets.union(lowerSafe, lowerOwing))
        ? 'early'
        : 'no',
    text: (safe, owing) => `S${outer.text(safe)} B${outer.text(owing)}`,
  };
}

/** Fribourg tuples for the automaton in which only this SCC has marks, on the states that can reach it. */
export function generalBlock(
  { sets, buchi }: Successors,
  sccs: TypedSccs,
  component: number,
  run: Run,
): Block {
  const members = statesIn(sccs, (other) => other === component);
  const { start, source } = predecessorsOf(buchi);
  const leadsThere = reachedFrom(members, start, source);
  const successors = new Successors(
    buchi,
    run,
    (edge, from) => {
      const to = buchi.target[edge];
      if (leadsThere[to] === 0) return 'absent';
      const isInside = sccs.componentOf[from] === component;
      return isInside && (buchi.accepting?.[to] ?? buchi.marks[edge]) !== 0 ? 'marked' : 'plain';
    },
    sets,
  );
  const tuples = new Tuples(
    successors,
    sets.of(buchi.initial.filter((state) => leadsThere[state] === 1)),
    'merge',
  );
  return {
    type: 'general',
    states: sets.of(members),
    initial: [0, 0],
    choices(tuple, _, cell) {
      const choices: Choice[] = [];
      tuples.step(tuple, cell, (_label, first, marks) =>
        choices.push({ first, second: 0, isMarked: marks !== 0, event: 'tuple' }),
      );
      // Only the lower part can accept, so a search does well to try it first.
      return choices.reverse();
    },
    text: (tuple) => tuples.name(tuple),
  };
}
