import { sortRange } from '../core/int-list';
import type { Run } from '../core/run';
import { SequenceTable } from '../core/sequence-table';
import type { Nfa } from '../word/nfa';
import { ClassStepper } from './class-stepper';
import type { Payload } from './traffic';

/** Hears of the active states after each symbol. `index` counts the payload's bytes from 0, and then its end mark. */
export type SymbolListener = (index: number, states: Int32Array) => void;

/** Integers in the rows, and in the sets, before the cache starts afresh: 32 MiB each. */
const CACHE_INTEGERS = 2 ** 23;
/** A cache that fills with fewer bytes read for each set than this costs more than it saves. */
const LEAST_BYTES_A_SET = 4;
/** The NFA is then stepped over this many bytes for each set that the cache held. */
const STEPPED_BYTES_A_SET = 64;

// A row is these fields, and then the row of the successor for each class, or UNKNOWN.
const STAMP = 0;
const SET = 1;
const STATUS = 2;
const SUCCESSORS = 3;

const UNKNOWN = 0;
const ALIVE = 0;
const DEAD = 1;
const ACCEPTING = 2;
const MAX_STAMP = 2 ** 31 - 1;

/**
 * Runs payloads through the part of an NFA's subset construction that they reach, which it builds as they come.
 * When the cache thrashes, it steps the NFA for a while: the current set then lives in a spare row that keeps nothing.
 */
export class LazyDfa {
  private readonly stepper: ClassStepper;
  private readonly width: number;
  /** The first row is none, so that 0 can mean UNKNOWN. The second is the spare one. */
  private rows: Int32Array;
  private readonly spareRow: number;
  private sets = new SequenceTable();
  private spare: Int32Array;
  private spareCount = 0;
  private scratch: Int32Array;
  private startRow = UNKNOWN;
  private lastRow = UNKNOWN;
  private bytesRead = 0;
  private cachesFrom = 0;
  /** Rows and states bear the number of the last payload that visited them. */
  private stamp = 0;
  private readonly stateStamps: Int32Array;
  private hasMatched = false;

  constructor(
    private readonly nfa: Nfa,
    private readonly run: Run,
    private readonly cacheIntegers = CACHE_INTEGERS,
  ) {
    this.stepper = new ClassStepper(nfa, run);
    this.width = SUCCESSORS + this.stepper.endClass + 1;
    this.spareRow = this.width;
    this.rows = new Int32Array(16 * this.width);
    this.spare = new Int32Array(nfa.stateCount);
    this.scratch = new Int32Array(nfa.stateCount);
    this.stateStamps = new Int32Array(nfa.stateCount);
  }

  /** The states that were active when the last payload's run ended. */
  get lastStates(): Int32Array {
    return this.statesOf(this.lastRow);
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
    let row = this.begin(end - start);
    let isOver = this.visit(row, labels);
    let { rows } = this;
    const { stamp } = this;
    for (let at = start; at <= end && !isOver; at++) {
      const symbolClass = at < end ? classOf[bytes[at]] : endClass;
      const known = rows[row + SUCCESSORS + symbolClass];
      if (known === UNKNOWN) {
        row = this.successor(row, symbolClass);
        rows = this.rows;
      } else row = known;
      if (rows[row + STAMP] !== stamp) isOver = this.visit(row, labels);
      if (listener) listener(at - start, this.statesOf(row));
    }
    this.lastRow = row;
    return this.hasMatched;
  }

  private begin(length: number): number {
    this.run.tick(1 + (length >> 8));
    this.bytesRead += length;
    this.hasMatched = false;
    if (this.stamp === MAX_STAMP) {
      this.stamp = 0;
      this.stateStamps.fill(0);
      this.clear();
    }
    this.stamp++;
    if (this.startRow !== UNKNOWN) return this.startRow;
    this.scratch.set(this.nfa.initial);
    const row = this.rowOfScratch(this.nfa.initial.length);
    if (row !== this.spareRow) this.startRow = row;
    return row;
  }

  /** The payload's first visit to a row. Returns whether the run is over. */
  private visit(row: number, labels: Float64Array | undefined): boolean {
    const { rows, stamp, stateStamps } = this;
    if (row !== this.spareRow) rows[row + STAMP] = stamp;
    const status = rows[row + STATUS];
    if (status === ACCEPTING) this.hasMatched = true;
    if (!labels) return status !== ALIVE;
    const states = this.arenaOf(row);
    for (let at = this.startOf(row), end = this.endOf(row); at < end; at++) {
      const state = states[at];
      if (stateStamps[state] === stamp) continue;
      stateStamps[state] = stamp;
      labels[state]++;
    }
    return status === DEAD;
  }

  private successor(row: number, symbolClass: number): number {
    const { sets } = this;
    const count = this.stepper.step(
      this.arenaOf(row),
      this.startOf(row),
      this.endOf(row),
      symbolClass,
      this.scratch,
    );
    this.run.tick(1 + (count >> 6));
    const next = this.rowOfScratch(count);
    const isKept = sets === this.sets && row !== this.spareRow && next !== this.spareRow;
    if (isKept) this.rows[row + SUCCESSORS + symbolClass] = next;
    return next;
  }

  private rowOfScratch(count: number): number {
    if (Math.max(this.sets.size * this.width, this.sets.arena.length) > this.cacheIntegers) this.clear();
    const { scratch, sets, width } = this;
    if (this.bytesRead < this.cachesFrom) {
      [this.spare, this.scratch, this.spareCount] = [scratch, this.spare, count];
      this.rows[this.spareRow + STATUS] = this.statusOf(scratch, count);
      return this.spareRow;
    }
    sortRange(scratch, 0, count);
    const { size } = sets;
    const set = sets.intern(scratch, 0, count);
    const row = (set + 2) * width;
    if (set < size) return row;
    if (row + width > this.rows.length) {
      const larger = new Int32Array(Math.min(4 * this.rows.length, this.cacheIntegers + 4 * width));
      larger.set(this.rows);
      this.rows = larger;
    }
    this.rows[row + SET] = set;
    this.rows[row + STATUS] = this.statusOf(scratch, count);
    return row;
  }

  private clear(): void {
    const { size } = this.sets;
    const isThrashing = this.bytesRead - this.cachesFrom < LEAST_BYTES_A_SET * size;
    this.cachesFrom = this.bytesRead + (isThrashing ? STEPPED_BYTES_A_SET * size : 0);
    this.sets = new SequenceTable();
    this.rows.fill(UNKNOWN);
    this.startRow = UNKNOWN;
  }

  private statusOf(states: Int32Array, count: number): number {
    for (let at = 0; at < count; at++) if (this.nfa.accepting[states[at]]) return ACCEPTING;
    return count === 0 ? DEAD : ALIVE;
  }

  private statesOf(row: number): Int32Array {
    return this.arenaOf(row).slice(this.startOf(row), this.endOf(row)).sort();
  }

  private arenaOf(row: number): Int32Array {
    return row === this.spareRow ? this.spare : this.sets.arena.data;
  }

  private startOf(row: number): number {
    return row === this.spareRow ? 0 : this.sets.start(this.rows[row + SET]);
  }

  private endOf(row: number): number {
    return row === this.spareRow ? this.spareCount : this.sets.end(this.rows[row + SET]);
  }
}
