import { ALL_CHARACTERS } from '../../algebra/character-text';
import { uniteAllRanges } from '../../algebra/ranges';
import type { CountingAutomaton } from '../automaton';
import { lettersKey } from '../letters';
import { type Minterms } from '../minterms';
import { characterLength, codePointAt, LINE_FEED } from './utf8';

// Entries of the table that are no state. DEAD and MATCHED also stand in `Machine.state`.
export const UNKNOWN = -1;
export const DEAD = -2;
export const MATCHED = -3;
const LINE_END = -4;
const WIDE_CHARACTER = -5;
/** This entry and those below it are for subclasses to interpret. */
export const FIRST_SPECIAL = -8;

/** A special entry that may be taken again without asking the subclass, which only needs to know how often. */
class Streak {
  entry = 0;
  target = DEAD;
  turnsLeft = 0;
}

/**
 * A deterministic automaton that is built while it runs, after the lazy DFA of Rust's regex crate: characters map to
 * minterms, there is one flat table, and a state is the offset of its row. So the hot loop has a single test.
 */
export abstract class Machine {
  state = DEAD;
  misses = 0;
  flushes = 0;
  /** Once this is set, verdicts mean nothing, and another machine must scan the text. */
  hasGivenUp = false;
  /** `state` says everything, and its numbers last: the machine gives up rather than clear its cache. */
  keepsStates = false;
  /** Characters that were not valid UTF-8, or were U+FFFD. */
  replacements = 0;
  protected table = new Int32Array(0);
  readonly stride: number;
  rows = 0;
  /** The states from which every word is accepted: a search that reaches one can stop. */
  protected readonly isSink: boolean[];
  protected readonly streak = new Streak();
  private readonly columnOfByte = new Int32Array(256);

  constructor(
    readonly automaton: CountingAutomaton,
    readonly minterms: Minterms,
  ) {
    this.stride = minterms.cells.length + 2;
    for (let byte = 0; byte < 0x80; byte++) this.columnOfByte[byte] = minterms.cellOf(byte);
    this.columnOfByte[LINE_FEED] = this.stride - 2;
    this.columnOfByte.fill(this.stride - 1, 0x80);
    this.isSink = automaton.states.map(({ finals, edges }, state) => {
      if (!finals.some((guard) => guard.length === 0)) return false;
      const loops = edges.filter(
        ({ to, guard, updates }) => to === state && guard.length + updates.length === 0,
      );
      return lettersKey(uniteAllRanges(loops.map((edge) => edge.letters))) === lettersKey(ALL_CHARACTERS);
    });
  }

  /** Goes back to the start of a word. */
  abstract restart(): void;

  /** Whether the word may end in this state. */
  protected abstract isFinal(state: number): boolean;

  /** Takes an edge whose entry is UNKNOWN or special, and returns the next state. It may replace the table. */
  protected abstract follow(state: number, cell: number, entry: number): number;

  /** No further character can change the verdict. */
  get isDecided(): boolean {
    return this.state < 0;
  }

  get accepts(): boolean {
    return this.state < 0 ? this.state === MATCHED : this.isFinal(this.state);
  }

  /** Reads one character, which may be a line feed. */
  read(codePoint: number): void {
    if (!this.isDecided) this.state = this.next(this.state, this.minterms.cellOf(codePoint));
  }

  /** Reads UTF-8 up to a line feed, a verdict or `end`, and says where it stopped. */
  advance(bytes: Uint8Array, start: number, end: number): number {
    const { columnOfByte, streak } = this;
    let { state } = this;
    let at = start;
    while (state >= 0 && at < end) {
      const { table } = this;
      const { entry: streakEntry, target } = streak;
      let { turnsLeft } = streak;
      let entry = UNKNOWN;
      // A loop of its own with no call in it, so that the compiler keeps all this in registers.
      for (; at < end; at++) {
        entry = table[(state + columnOfByte[bytes[at]]) | 0];
        if (entry >= 0) state = entry;
        else if (entry === streakEntry && turnsLeft > 0) {
          state = target;
          turnsLeft--;
        } else break;
      }
      streak.turnsLeft = turnsLeft;
      if (at === end || entry === LINE_END) break;
      if (entry === WIDE_CHARACTER) {
        const codePoint = codePointAt(bytes, at);
        if (codePoint === 0xfffd) this.replacements++;
        state = this.next(state, this.minterms.cellOf(codePoint));
        at += characterLength(bytes, at);
      } else {
        state =
          entry === DEAD || entry === MATCHED ? entry : this.follow(state, columnOfByte[bytes[at]], entry);
        at++;
      }
    }
    this.state = state;
    return at;
  }

  protected next(state: number, cell: number): number {
    const entry = this.table[state + cell];
    return entry >= 0 || entry === DEAD || entry === MATCHED ? entry : this.follow(state, cell, entry);
  }

  /** The state with this number. Numbers must come in order. */
  protected rowOf(id: number): number {
    const row = id * this.stride;
    if (id < this.rows) return row;
    if (row + this.stride > this.table.length) {
      const larger = new Int32Array(2 * (row + this.stride));
      larger.set(this.table);
      this.table = larger;
    }
    this.table.fill(UNKNOWN, row, row + this.stride - 2);
    this.table[row + this.stride - 2] = LINE_END;
    this.table[row + this.stride - 1] = WIDE_CHARACTER;
    this.rows++;
    return row;
  }
}
