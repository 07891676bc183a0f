// Sets of states of one automaton, numbered as they are met. Every set is closed under ε-moves.
import { bitsOf, lowestBit, popCount, setBit, wordsFor } from '../core/bits';
import { IntList, sortRange } from '../core/int-list';
import { SequenceTable } from '../core/sequence-table';
import { StateCollector } from './closure';
import { EPSILON, hasEpsilon, type Nfa, type State } from './nfa';

export type Subset = number;

/** The empty set. It is never stored, so a partial DFA's states are exactly the stored sets. */
export const NO_STATES: Subset = -1;

const MAX_STATES_AS_BITS = 256;
const MOST_QUEUED = 64;

export function subsetStore(nfa: Nfa): SubsetStore {
  return nfa.stateCount <= MAX_STATES_AS_BITS ? new BitStore(nfa) : new ListStore(nfa);
}

export abstract class SubsetStore {
  /** After `gather`: the labels that leave the set, ascending. */
  readonly labels = new IntList();
  protected readonly table = new SequenceTable();
  protected readonly collector: StateCollector;
  /** A label is in `labels` if its stamp is the current one. */
  protected readonly labelStamps: Int32Array;
  protected stamp = 0;

  constructor(protected readonly nfa: Nfa) {
    this.collector = new StateCollector(nfa);
    this.labelStamps = new Int32Array(nfa.alphabet.guards.length);
  }

  get size(): number {
    return this.table.size;
  }

  /** The ε-closure of the states. */
  of(states: Iterable<State>): Subset {
    const closure = this.collector.closureOf(states);
    return closure.length === 0 ? NO_STATES : this.intern(closure);
  }

  /** Sorts the set's edges by label, for `successor`. */
  gather(subset: Subset): void {
    this.stamp++;
    this.labels.length = 0;
    this.gatherEdges(subset);
    sortRange(this.labels.data, 0, this.labels.length);
  }

  /** Pushes the gathered set's successor on `labels[at]`, now or at the latest in `flush`, and in the order asked. */
  queueSuccessor(labels: Int32Array, at: number, into: IntList): void {
    into.push(this.successor(labels, at, at + 1));
  }

  flush(_into: IntList): void {}

  /** Ascending. */
  abstract members(subset: Subset): Int32Array;
  abstract count(subset: Subset): number;
  abstract accepts(subset: Subset): boolean;
  abstract isSubset(inner: Subset, outer: Subset): boolean;
  /** Where the gathered set goes on any of `labels[from, to)`, each of which must leave it. */
  abstract successor(labels: Int32Array, from: number, to: number): Subset;
  protected abstract intern(sorted: Int32Array): Subset;
  protected abstract gatherEdges(subset: Subset): void;
}

/** For small automata: a set is a few machine words, and each state's closure is a ready mask. */
class BitStore extends SubsetStore {
  private readonly width: number;
  private readonly closures: Int32Array | undefined;
  private readonly acceptingBits: Int32Array;
  private readonly targetsOfLabel: Int32Array;
  private readonly scratch: Int32Array;
  private readonly queue: Int32Array;
  private queued = 0;

  constructor(nfa: Nfa) {
    super(nfa);
    const width = wordsFor(nfa.stateCount);
    this.width = width;
    this.closures = hasEpsilon(nfa) ? new Int32Array(nfa.stateCount * width) : undefined;
    this.acceptingBits = new Int32Array(width);
    this.targetsOfLabel = new Int32Array(nfa.alphabet.guards.length * width);
    this.scratch = new Int32Array(width);
    this.queue = new Int32Array(MOST_QUEUED * width);
    for (let state = 0; state < nfa.stateCount; state++) {
      if (nfa.accepting[state]) setBit(this.acceptingBits, state);
      if (!this.closures) continue;
      for (const member of this.collector.closureOf([state])) setBit(this.closures, member, state * width);
    }
  }

  members(subset: Subset): Int32Array {
    if (subset === NO_STATES) return new Int32Array(0);
    return new Int32Array(bitsOf(this.table.arena.data, subset * this.width, this.width));
  }

  count(subset: Subset): number {
    if (subset === NO_STATES) return 0;
    const { data } = this.table.arena;
    let count = 0;
    for (let word = 0; word < this.width; word++) count += popCount(data[subset * this.width + word]);
    return count;
  }

  accepts(subset: Subset): boolean {
    if (subset === NO_STATES) return false;
    const { data } = this.table.arena;
    for (let word = 0; word < this.width; word++) {
      if (data[subset * this.width + word] & this.acceptingBits[word]) return true;
    }
    return false;
  }

  isSubset(inner: Subset, outer: Subset): boolean {
    if (inner === NO_STATES || outer === NO_STATES) return inner === NO_STATES;
    const { width } = this;
    const { data } = this.table.arena;
    for (let word = 0; word < width; word++) {
      if (data[inner * width + word] & ~data[outer * width + word]) return false;
    }
    return true;
  }

  successor(labels: Int32Array, from: number, to: number): Subset {
    const { width, scratch, targetsOfLabel } = this;
    for (let word = 0; word < width; word++) {
      let bits = 0;
      for (let at = from; at < to; at++) bits |= targetsOfLabel[labels[at] * width + word];
      scratch[word] = bits;
    }
    return this.table.intern(scratch, 0, width);
  }

  override queueSuccessor(labels: Int32Array, at: number, into: IntList): void {
    const { width, queue, queued, targetsOfLabel } = this;
    for (let word = 0; word < width; word++)
      queue[queued * width + word] = targetsOfLabel[labels[at] * width + word];
    if (++this.queued === MOST_QUEUED) this.flush(into);
  }

  override flush(into: IntList): void {
    this.table.internAll(this.queue, this.width, this.queued, into);
    this.queued = 0;
  }

  protected intern(sorted: Int32Array): Subset {
    this.scratch.fill(0);
    for (const state of sorted) setBit(this.scratch, state);
    return this.table.intern(this.scratch);
  }

  protected gatherEdges(subset: Subset): void {
    const { width } = this;
    const { data } = this.table.arena;
    for (let word = 0; word < width; word++) {
      for (let bits = data[subset * width + word]; bits !== 0; bits &= bits - 1) {
        this.gatherFrom(word * 32 + lowestBit(bits));
      }
    }
  }

  private gatherFrom(state: State): void {
    const { width, closures, targetsOfLabel, labelStamps, stamp } = this;
    const { edgeStart, label, target } = this.nfa;
    for (let edge = edgeStart[state]; edge < edgeStart[state + 1]; edge++) {
      if (label[edge] === EPSILON) continue;
      const base = label[edge] * width;
      if (labelStamps[label[edge]] !== stamp) {
        labelStamps[label[edge]] = stamp;
        this.labels.push(label[edge]);
        for (let word = 0; word < width; word++) targetsOfLabel[base + word] = 0;
      }
      if (!closures) setBit(targetsOfLabel, target[edge], base);
      else {
        const closure = target[edge] * width;
        for (let word = 0; word < width; word++) targetsOfLabel[base + word] |= closures[closure + word];
      }
    }
  }
}

/** For large automata: a set is a sorted run. */
class ListStore extends SubsetStore {
  /** The gathered edges of a label form a chain, from its first through `nextEdge` to -1. */
  private readonly firstEdge: Int32Array;
  private readonly nextEdge: Int32Array;
  /** Each set folded into 32 bits, which refutes most subset tests at once. Made on demand. */
  private readonly signatures = new IntList();

  constructor(nfa: Nfa) {
    super(nfa);
    this.firstEdge = new Int32Array(nfa.alphabet.guards.length);
    this.nextEdge = new Int32Array(nfa.target.length);
  }

  members(subset: Subset): Int32Array {
    return subset === NO_STATES ? new Int32Array(0) : this.table.get(subset);
  }

  count(subset: Subset): number {
    return subset === NO_STATES ? 0 : this.table.end(subset) - this.table.start(subset);
  }

  accepts(subset: Subset): boolean {
    if (subset === NO_STATES) return false;
    const { table } = this;
    for (let at = table.start(subset), end = table.end(subset); at < end; at++) {
      if (this.nfa.accepting[table.arena.data[at]]) return true;
    }
    return false;
  }

  isSubset(inner: Subset, outer: Subset): boolean {
    if (inner === outer || inner === NO_STATES) return true;
    if (this.count(inner) >= this.count(outer)) return false;
    if (this.signature(inner) & ~this.signature(outer)) return false;
    const { table } = this;
    const { data } = table.arena;
    const outerEnd = table.end(outer);
    let outerAt = table.start(outer);
    for (let at = table.start(inner), end = table.end(inner); at < end; at++, outerAt++) {
      while (outerAt < outerEnd && data[outerAt] < data[at]) outerAt++;
      if (outerAt === outerEnd || data[outerAt] !== data[at]) return false;
    }
    return true;
  }

  successor(labels: Int32Array, from: number, to: number): Subset {
    const { collector, nextEdge } = this;
    const { target } = this.nfa;
    collector.clear();
    for (let at = from; at < to; at++) {
      for (let edge = this.firstEdge[labels[at]]; edge >= 0; edge = nextEdge[edge])
        collector.add(target[edge]);
    }
    collector.finish();
    return this.table.intern(collector.states.data, 0, collector.states.length);
  }

  protected intern(sorted: Int32Array): Subset {
    return this.table.intern(sorted);
  }

  /** Goes backwards, so that each chain runs forwards and its targets come nearly sorted. */
  protected gatherEdges(subset: Subset): void {
    const { table, firstEdge, nextEdge, labelStamps, stamp } = this;
    const { edgeStart, label } = this.nfa;
    for (let at = table.end(subset) - 1, start = table.start(subset); at >= start; at--) {
      const state = table.arena.data[at];
      for (let edge = edgeStart[state + 1] - 1; edge >= edgeStart[state] && label[edge] !== EPSILON; edge--) {
        if (labelStamps[label[edge]] !== stamp) {
          labelStamps[label[edge]] = stamp;
          this.labels.push(label[edge]);
          firstEdge[label[edge]] = -1;
        }
        nextEdge[edge] = firstEdge[label[edge]];
        firstEdge[label[edge]] = edge;
      }
    }
  }

  private signature(subset: Subset): number {
    const { signatures, table } = this;
    while (signatures.length <= subset) {
      let bits = 0;
      for (let at = table.start(signatures.length); at < table.end(signatures.length); at++) {
        bits |= 1 << table.arena.data[at];
      }
      signatures.push(bits);
    }
    return signatures.data[subset];
  }
}
