// Automata that read one bit an edge (Šedý, "Mona Reimplemented: WS1S Logic with Mata", section 3.3).
import { type Diagram, Diagrams, isLeaf, leaf, leafValue } from '../../../algebra/bdd/diagrams';
import { IntList } from '../../../core/int-list';
import type { Run } from '../../../core/run';
import type { Dfa } from '../../automata/dfa';
import { BOTTOM, type Truth, type Valued } from '../../automata/truth';

/**
 * A state reads the track that its index names. An edge goes to a higher index or to index 0, and skips the tracks in
 * between. Letters begin and end at index 0; the other states have no value, and hold BOTTOM in its place.
 */
export interface Indexed extends Valued {
  readonly index: Int32Array;
  /** The target of state q on bit b is at 2q + b. */
  readonly next: Int32Array;
}

/** The same with any number of initial states and targets. */
export interface IndexedNfa extends Valued {
  readonly index: ArrayLike<number>;
  readonly targets: readonly (readonly number[])[];
  readonly initial: readonly number[];
}

export class IndexedBuilder {
  readonly index = new IntList();
  readonly values = new IntList();
  /** Push both targets of each state, in the order of the states. */
  readonly next = new IntList();

  addState(index: number, value: Truth): number {
    this.index.push(index);
    this.values.push(index === 0 ? value : BOTTOM);
    return this.index.length - 1;
  }

  build(): Indexed {
    return { index: this.index.view(), next: this.next.view(), values: new Uint8Array(this.values.view()) };
  }
}

/** An automaton whose states are any numbers below `bound`. */
export interface Implicit {
  bound: number;
  start: number;
  index(state: number): number;
  value(state: number): Truth;
  next(state: number, bit: number): number;
}

/** The reachable part, numbered breadth first. */
export function collect(implicit: Implicit, run: Run): Indexed {
  const builder = new IndexedBuilder();
  const numberOf = new Int32Array(implicit.bound).fill(-1);
  const queue: number[] = [];
  function visit(state: number): number {
    if (numberOf[state] < 0) {
      numberOf[state] = builder.addState(implicit.index(state), implicit.value(state));
      queue.push(state);
    }
    return numberOf[state];
  }
  visit(implicit.start);
  for (const state of queue) {
    run.tick();
    for (let bit = 0; bit < 2; bit++) builder.next.push(visit(implicit.next(state, bit)));
  }
  return builder.build();
}

export function isSink({ next }: Indexed, state: number): boolean {
  return next[2 * state] === state && next[2 * state + 1] === state;
}

/** The least index that is not 0, if there is one: states at index 0 have finished the letter, and wait. */
export function earlier(left: number, right: number): number {
  return left === 0 || right === 0 ? left + right : Math.min(left, right);
}

/** Renames track i to `tracks[i]`. If track 0 moves, a state of index 0 hands its decision to a new state. */
export function onTracks({ index, next, values }: Indexed, tracks: readonly number[], run: Run): Indexed {
  const count = values.length;
  const isMoved = tracks[0] > 0;
  return collect(
    {
      bound: 2 * count,
      start: 0,
      index: (state) => (state >= count ? tracks[0] : index[state] === 0 ? 0 : tracks[index[state]]),
      value: (state) => values[state % count],
      next(state, bit) {
        const handsOver =
          isMoved && state < count && index[state] === 0 && next[2 * state] !== next[2 * state + 1];
        return handsOver ? count + state : next[2 * (state % count) + bit];
      },
    },
    run,
  );
}

/** Closes the gap of a track that no state decides on any more. */
export function withoutTrack({ index, next, values }: Indexed, track: number, run: Run): Indexed {
  return collect(
    {
      bound: values.length,
      start: 0,
      index: (state) => index[state] - Number(index[state] > track),
      value: (state) => values[state],
      next(state, bit) {
        const target = next[2 * state + bit];
        return track === 0 && index[target] === 1 ? next[2 * target + bit] : target;
      },
    },
    run,
  );
}

export function indexedOfDfa({ store, roots, values }: Dfa, run: Run): Indexed {
  const count = values.length;
  const idOf = (node: Diagram): number => (isLeaf(node) ? leafValue(node) : count + node);
  return collect(
    {
      bound: count + store.size,
      start: 0,
      index: (id) => (id < count ? 0 : store.variable(id - count)),
      value: (id) => values[id],
      next: (id, bit) =>
        idOf(id < count ? store.branch(roots[id], 0, bit) : store.nodes[3 * (id - count) + 1 + bit]),
    },
    run,
  );
}

/** The states that have an index, those with the highest first: each comes after its successors within a letter. */
export function innerStates({ index }: Indexed): number[] {
  return [...index.keys()]
    .filter((state) => index[state] > 0)
    .sort((left, right) => index[right] - index[left]);
}

/** For reading results letter by letter. States keep their numbers; the inner ones become unreachable. */
export function dfaOfIndexed(automaton: Indexed, run: Run): Dfa {
  const { index, next, values } = automaton;
  const store = new Diagrams(run);
  const diagrams = Int32Array.from(values, (_, state) => leaf(state));
  const decision = (state: number): Diagram =>
    store.node(index[state], diagrams[next[2 * state]], diagrams[next[2 * state + 1]]);
  for (const state of innerStates(automaton)) diagrams[state] = decision(state);
  return { store, values, roots: index.map((own, state) => (own === 0 ? decision(state) : leaf(state))) };
}
