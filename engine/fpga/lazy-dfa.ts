import { sortRange } from '../core/int-list';
import type { Run } from '../core/run';
import { SequenceTable } from '../core/sequence-table';
import type { Nfa } from '../word/nfa';
import { END_MARK } from './bytes';
import { ClassStepper } from './class-stepper';
import { MoveCache, SET_BITS, SET_MASK } from './move-cache';
import type { Payload } from './traffic';

/** Hears of the active states after each symbol. `index` counts the payload's bytes from 0, and then its end mark. */
export type SymbolListener = (index: number, states: Int32Array) => void;

/** Sets, and members of them (32 MiB), before the cache starts afresh. A set's number has 16 bits. */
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
const ACCEPTING = 1;
const DEAD = 2;

/**
 * Runs payloads through the part of an NFA's subset construction that they reach, which it builds as they come.
 * When the cache thrashes, it steps the NFA for a while: the current set is then the SPARE one, which keeps nothing.
 */
export class LazyDfa {
  /** The numbers of sets stay below it. */
  readonly capacity: number;
  readonly moves: MoveCache;
  /** Called before numbers of sets lose their meaning. */
  beforeForgetting: (() => void) | undefined = undefined;
  private readonly stepper: ClassStepper;
  private readonly statuses: Uint8Array;
  private sets = new SequenceTable();
  private spare: Int32Array;
  private spareCount = 0;
  private scratch: Int32Array;
  private startSet = UNKNOWN;
  private lastSet = UNKNOWN;
  private bytesRead = 0;
  private cachesFrom = 0;

  constructor(
    private readonly nfa: Nfa,
    private readonly run: Run,
    cachedSets = Math.min(CACHED_SETS, 2 ** nfa.stateCount + 1),
  ) {
    this.stepper = new ClassStepper(nfa, run);
    this.capacity = FIRST_CACHED + cachedSets;
    this.moves = new MoveCache(this.stepper.classOf, this.stepper.classCount);
    this.statuses = new Uint8Array(this.capacity);
    this.spare = new Int32Array(nfa.stateCount);
    this.scratch = new Int32Array(nfa.stateCount);
  }

  /** The states that were active when the last payload's run ended. */
  get lastStates(): Int32Array {
    return this.statesOf(this.lastSet);
  }

  /** Whether the NFA accepts the payload. It stops at the first match, unless it `readsOn`. */
  read({ bytes, start, end }: Payload, listener?: SymbolListener, readsOn = false): boolean {
    const { statuses } = this;
    const goesOnUpTo = readsOn ? ACCEPTING : ALIVE;
    let set = this.begin(end - start);
    let met = statuses[set];
    for (let at = start; at <= end && statuses[set] <= goesOnUpTo; at++) {
      // Cached moves that decide nothing, with `MoveCache.get` written out so that all stays in registers.
      const { entries, offsetOf } = this.moves;
      for (const mask = entries.length - 1, stop = listener ? at : end; at < stop; at++) {
        const entry = entries[(set + offsetOf[bytes[at]]) & mask];
        if (entry >>> SET_BITS !== set || statuses[entry & SET_MASK] !== ALIVE) break;
        set = entry & SET_MASK;
      }
      set = this.next(set, at < end ? bytes[at] : END_MARK);
      met |= statuses[set];
      if (listener) listener(at - start, this.statesOf(set));
    }
    this.lastSet = set;
    return (met & ACCEPTING) !== 0;
  }

  /** The set in which a payload of this length starts. */
  begin(length: number): number {
    this.run.tick(1 + (length >> 8));
    this.bytesRead += length;
    if (this.startSet !== UNKNOWN) return this.startSet;
    this.scratch.set(this.nfa.initial);
    const set = this.setOfScratch(this.nfa.initial.length);
    if (set !== SPARE) this.startSet = set;
    return set;
  }

  next(set: number, symbol: number): number {
    return this.moves.get(set, symbol) || this.successor(set, symbol);
  }

  isEmpty(set: number): boolean {
    return this.statuses[set] === DEAD;
  }

  /** The members of a set are `arenaOf(set)[startOf(set), endOf(set))`. */
  arenaOf(set: number): Int32Array {
    return set === SPARE ? this.spare : this.sets.arena.data;
  }

  startOf(set: number): number {
    return set === SPARE ? 0 : this.sets.start(set - FIRST_CACHED);
  }

  endOf(set: number): number {
    return set === SPARE ? this.spareCount : this.sets.end(set - FIRST_CACHED);
  }

  private successor(set: number, symbol: number): number {
    const { sets } = this;
    const count = this.stepper.step(
      this.arenaOf(set),
      this.startOf(set),
      this.endOf(set),
      symbol,
      this.scratch,
    );
    this.run.tick(1 + (count >> 6));
    const next = this.setOfScratch(count);
    if (sets === this.sets && set !== SPARE && next !== SPARE) this.moves.put(set, symbol, next);
    return next;
  }

  private setOfScratch(count: number): number {
    if (FIRST_CACHED + this.sets.size === this.capacity || this.sets.arena.length > CACHED_MEMBERS)
      this.clear();
    const { scratch, sets } = this;
    if (this.bytesRead < this.cachesFrom) {
      this.beforeForgetting?.();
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
    this.beforeForgetting?.();
    const { size } = this.sets;
    const isThrashing = this.bytesRead - this.cachesFrom < LEAST_BYTES_A_SET * size;
    this.cachesFrom = this.bytesRead + (isThrashing ? STEPPED_BYTES_A_SET * size : 0);
    this.sets = new SequenceTable();
    this.moves.clear();
    this.startSet = UNKNOWN;
  }

  private statusOf(states: Int32Array, count: number): number {
    for (let at = 0; at < count; at++) if (this.nfa.accepting[states[at]]) return ACCEPTING;
    return count === 0 ? DEAD : ALIVE;
  }

  private statesOf(set: number): Int32Array {
    return this.arenaOf(set).slice(this.startOf(set), this.endOf(set)).sort();
  }
}
