import { sortRange } from '../core/int-list';
import type { Run } from '../core/run';
import { SequenceTable } from '../core/sequence-table';
import type { Nfa } from '../word/nfa';
import { ClassStepper } from './class-stepper';
import type { Payload } from './traffic';

/** Hears of the active states after each symbol. `index` counts the payload's bytes from 0, and then its end mark. */
export type SymbolListener = (index: number, states: Int32Array) => void;

/** Sets, and members of them, before the cache starts afresh: at most 32 MiB each. A set's number has 16 bits. */
const CACHED_SETS = 60_000;
const CACHED_MEMBERS = 2 ** 23;
/** A cache that fills with fewer bytes read for each set than this costs more than it saves. */
const LEAST_BYTES_A_SET = 4;
/** The NFA is then stepped over this many bytes for each set that the cache held. */
const STEPPED_BYTES_A_SET = 64;

// The numbers of sets. Those in the cache begin at FIRST_CACHED.
const UNKNOWN = 0;
const SPARE = 1;
const FIRST_CACHED = 2;

const ALIVE = 0;
const DEAD = 1;
const ACCEPTING = 2;
const MAX_STAMP = 2 ** 31 - 1;

/**
 * Runs payloads through the part of an NFA's subset construction that they reach, which it builds as they come.
 * When the cache thrashes, it steps the NFA for a while: the current set is then the SPARE one, which keeps nothing.
 */
export class LazyDfa {
  private readonly stepper: ClassStepper;
  private readonly capacity: number;
  /** At `class * capacity + set`. By class first, the few successors that are ever needed lie close together. */
  private readonly successors: Uint16Array;
  private readonly statuses: Uint8Array;
  private sets = new SequenceTable();
  private spare: Int32Array;
  private spareCount = 0;
  private scratch: Int32Array;
  private startSet = UNKNOWN;
  private lastSet = UNKNOWN;
  private bytesRead = 0;
  private cachesFrom = 0;
  /** Sets and states bear the number of the last payload that visited them. */
  private stamp = 0;
  private readonly setStamps: Int32Array;
  private readonly stateStamps: Int32Array;
  private hasMatched = false;

  constructor(
    private readonly nfa: Nfa,
    private readonly run: Run,
    cachedSets = Math.min(CACHED_SETS, 2 ** nfa.stateCount + 1),
  ) {
    this.stepper = new ClassStepper(nfa, run);
    this.capacity = FIRST_CACHED + cachedSets;
    this.successors = new Uint16Array((this.stepper.endClass + 1) * this.capacity);
    this.statuses = new Uint8Array(this.capacity);
    this.setStamps = new Int32Array(this.capacity);
    this.spare = new Int32Array(nfa.stateCount);
    this.scratch = new Int32Array(nfa.stateCount);
    this.stateStamps = new Int32Array(nfa.stateCount);
  }

  /** The states that were active when the last payload's run ended. */
  get lastStates(): Int32Array {
    return this.statesOf(this.lastSet);
  }

  /** Whether the last payload made the state active. Only for runs with `labels`. */
  wasActive(state: number): boolean {
    return this.stateStamps[state] === this.stamp;
  }

  /**
   * Whether the NFA accepts the payload. It stops at the first match, unless it is given `labels`:
   * then it reads on, and adds 1 to the label of each state that is ever active.
   */
  read({ bytes, start, end }: Payload, labels?: Float64Array, listener?: SymbolListener): boolean {
    const { classOf, endClass } = this.stepper;
    let set = this.begin(end - start);
    let isOver = this.visit(set, labels);
    const { successors, capacity, setStamps, stamp } = this;
    for (let at = start; at <= end && !isOver; at++) {
      const symbolClass = at < end ? classOf[bytes[at]] : endClass;
      set = successors[symbolClass * capacity + set] || this.successor(set, symbolClass);
      if (setStamps[set] !== stamp) isOver = this.visit(set, labels);
      if (listener) listener(at - start, this.statesOf(set));
    }
    this.lastSet = set;
    return this.hasMatched;
  }

  private begin(length: number): number {
    this.run.tick(1 + (length >> 8));
    this.bytesRead += length;
    this.hasMatched = false;
    if (this.stamp === MAX_STAMP) {
      this.stamp = 0;
      this.stateStamps.fill(0);
      this.setStamps.fill(0);
    }
    this.stamp++;
    if (this.startSet !== UNKNOWN) return this.startSet;
    this.scratch.set(this.nfa.initial);
    const set = this.setOfScratch(this.nfa.initial.length);
    if (set !== SPARE) this.startSet = set;
    return set;
  }

  /** The payload's first visit to a set. Returns whether the run is over. */
  private visit(set: number, labels: Float64Array | undefined): boolean {
    const { stamp, stateStamps } = this;
    if (set !== SPARE) this.setStamps[set] = stamp;
    const status = this.statuses[set];
    if (status === ACCEPTING) this.hasMatched = true;
    if (!labels) return status !== ALIVE;
    const states = this.arenaOf(set);
    for (let at = this.startOf(set), end = this.endOf(set); at < end; at++) {
      const state = states[at];
      if (stateStamps[state] === stamp) continue;
      stateStamps[state] = stamp;
      labels[state]++;
    }
    return status === DEAD;
  }

  private successor(set: number, symbolClass: number): number {
    const { sets } = this;
    const count = this.stepper.step(
      this.arenaOf(set),
      this.startOf(set),
      this.endOf(set),
      symbolClass,
      this.scratch,
    );
    this.run.tick(1 + (count >> 6));
    const next = this.setOfScratch(count);
    const isKept = sets === this.sets && set !== SPARE && next !== SPARE;
    if (isKept) this.successors[symbolClass * this.capacity + set] = next;
    return next;
  }

  private setOfScratch(count: number): number {
    if (FIRST_CACHED + this.sets.size === this.capacity || this.sets.arena.length > CACHED_MEMBERS)
      this.clear();
    const { scratch, sets } = this;
    if (this.bytesRead < this.cachesFrom) {
      this.scratch = this.spare;
      this.spare = scratch;
      this.spareCount = count;
      this.statuses[SPARE] = this.statusOf(scratch, count);
      return SPARE;
    }
    sortRange(scratch, 0, count);
    const { size } = sets;
    const set = FIRST_CACHED + sets.intern(scratch, 0, count);
    if (sets.size > size) this.statuses[set] = this.statusOf(scratch, count);
    return set;
  }

  private clear(): void {
    const { size } = this.sets;
    const isThrashing = this.bytesRead - this.cachesFrom < LEAST_BYTES_A_SET * size;
    this.cachesFrom = this.bytesRead + (isThrashing ? STEPPED_BYTES_A_SET * size : 0);
    this.sets = new SequenceTable();
    this.successors.fill(UNKNOWN);
    this.setStamps.fill(0);
    this.startSet = UNKNOWN;
  }

  private statusOf(states: Int32Array, count: number): number {
    for (let at = 0; at < count; at++) if (this.nfa.accepting[states[at]]) return ACCEPTING;
    return count === 0 ? DEAD : ALIVE;
  }

  private statesOf(set: number): Int32Array {
    return this.arenaOf(set).slice(this.startOf(set), this.endOf(set)).sort();
  }

  private arenaOf(set: number): Int32Array {
    return set === SPARE ? this.spare : this.sets.arena.data;
  }

  private startOf(set: number): number {
    return set === SPARE ? 0 : this.sets.start(set - FIRST_CACHED);
  }

  private endOf(set: number): number {
    return set === SPARE ? this.spareCount : this.sets.end(set - FIRST_CACHED);
  }
}
