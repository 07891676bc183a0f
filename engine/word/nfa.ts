import { type Algebra, type Guard, NO_LETTER } from '../algebra/algebra';
import { groupByKey } from '../core/grouping';
import { IntList, range } from '../core/int-list';
import type { Sketch } from './sketch';

export type State = number;

/** The label of an ε-move. It sorts before every other label. */
export const EPSILON = -1;

/** What the edges of an automaton read. Automata that are derived from each other share one. */
export interface Alphabet {
  readonly algebra: Algebra;
  /** All the letters, used or not: what `complement` and `universal` are relative to. */
  readonly letters: Guard;
  /** The guard of each label. None is empty. */
  readonly guards: readonly Guard[];
  /** No two guards overlap, so an algorithm may treat labels as plain letters. See `overMinterms`. */
  readonly isDisjoint: boolean;
}

/**
 * A word automaton, possibly with ε-moves; a DFA is a special case. It never changes once built.
 * State q has the edges `[edgeStart[q], edgeStart[q + 1])`, sorted by label and then by target, with no repeats.
 */
export interface Nfa {
  readonly alphabet: Alphabet;
  readonly stateCount: number;
  /** Ascending. */
  readonly initial: Int32Array;
  readonly accepting: Uint8Array;
  readonly edgeStart: Int32Array;
  /** An index into `alphabet.guards`, or EPSILON. */
  readonly label: Int32Array;
  readonly target: Int32Array;
  /** Names are made on demand, so that a million subsets cost no strings. They need not be unique. */
  readonly name: (state: State) => string;
  /** The automaton as its author wrote or drew it, if it comes straight from a file. */
  readonly sketch?: Sketch;
}

export function defaultName(state: State): string {
  return `q${state}`;
}

export function acceptingStates(nfa: Nfa): State[] {
  return range(nfa.stateCount).filter((state) => nfa.accepting[state]);
}

export function hasEpsilon(nfa: Nfa): boolean {
  return nfa.label.includes(EPSILON);
}

export function labelText({ algebra, guards }: Alphabet, label: number): string {
  return label === EPSILON ? 'ε' : algebra.describe(guards[label]);
}

/** Hands out labels for guards, to build an Alphabet. */
export class Labels {
  readonly guards: Guard[] = [];
  private readonly labelOfGuard = new Map<Guard, number>();

  constructor(readonly algebra: Algebra) {}

  /** The guard must not be empty. */
  of(guard: Guard): number {
    let label = this.labelOfGuard.get(guard);
    if (label === undefined) {
      label = this.guards.push(guard) - 1;
      this.labelOfGuard.set(guard, label);
    }
    return label;
  }

  /** The alphabet has the letters of all labels, and the `declared` ones. */
  alphabet(declared: Guard = NO_LETTER): Alphabet {
    return alphabetOfGuards(this.algebra, this.guards, declared);
  }
}

/** The guards must be distinct, and not empty. */
export function alphabetOfGuards(algebra: Algebra, guards: readonly Guard[], declared: Guard): Alphabet {
  let used = NO_LETTER;
  let isDisjoint = true;
  for (const guard of guards) {
    isDisjoint &&= algebra.and(used, guard) === NO_LETTER;
    used = algebra.or(used, guard);
  }
  return { algebra, guards, isDisjoint, letters: algebra.or(used, declared) };
}

/** Collects states and edges in any order. Adding edges in their final order is the fast case. */
export class NfaBuilder {
  private readonly accepting = new IntList();
  private readonly initial = new Set<State>();
  private readonly sources = new IntList();
  private readonly labels = new IntList();
  private readonly targets = new IntList();

  get stateCount(): number {
    return this.accepting.length;
  }

  get edgeCount(): number {
    return this.sources.length;
  }

  addState(isAccepting = false): State {
    this.accepting.push(isAccepting ? 1 : 0);
    return this.accepting.length - 1;
  }

  setAccepting(state: State, isAccepting = true): void {
    this.accepting.data[state] = isAccepting ? 1 : 0;
  }

  addInitial(state: State): void {
    this.initial.add(state);
  }

  addEdge(source: State, label: number, target: State): void {
    this.sources.push(source);
    this.labels.push(label);
    this.targets.push(target);
  }

  build(alphabet: Alphabet, name: (state: State) => string = defaultName): Nfa {
    const { stateCount } = this;
    const edgeStart = new Int32Array(stateCount + 1);
    const order = this.isSorted() ? undefined : this.sortedEdges(alphabet.guards.length);
    const count = order?.length ?? this.edgeCount;
    const label = new Int32Array(count);
    const target = new Int32Array(count);
    for (let at = 0; at < count; at++) {
      const edge = order ? order[at] : at;
      edgeStart[this.sources.data[edge] + 1]++;
      label[at] = this.labels.data[edge];
      target[at] = this.targets.data[edge];
    }
    for (let state = 0; state < stateCount; state++) edgeStart[state + 1] += edgeStart[state];
    const initial = Int32Array.from(this.initial).sort();
    return {
      alphabet,
      stateCount,
      initial,
      accepting: new Uint8Array(this.accepting.view()),
      edgeStart,
      label,
      target,
      name,
    };
  }

  private compare(left: number, right: number): number {
    return (
      this.sources.data[left] - this.sources.data[right] ||
      this.labels.data[left] - this.labels.data[right] ||
      this.targets.data[left] - this.targets.data[right]
    );
  }

  private isSorted(): boolean {
    for (let edge = 1; edge < this.edgeCount; edge++) if (this.compare(edge - 1, edge) >= 0) return false;
    return true;
  }

  /** A radix sort, least significant key first, and then without repeats. */
  private sortedEdges(labelCount: number): Int32Array {
    const byTarget = groupByKey(this.targets.view(), this.stateCount).items;
    // Keys start at 0, and labels at EPSILON.
    const labelKeys = this.labels.toArray();
    for (let edge = 0; edge < labelKeys.length; edge++) labelKeys[edge] -= EPSILON;
    const byLabel = groupByKey(labelKeys, labelCount - EPSILON, byTarget).items;
    const order = groupByKey(this.sources.view(), this.stateCount, byLabel).items;
    let kept = 0;
    for (const edge of order)
      if (kept === 0 || this.compare(order[kept - 1], edge) !== 0) order[kept++] = edge;
    return order.subarray(0, kept);
  }
}
