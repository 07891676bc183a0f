import { DEAD, MATCHED, type Machine } from './machine';
import { characterLength, LINE_FEED, lineStartBefore } from './utf8';

const LANES = 4;
/** The bytes that each lane reads in one round. */
const ROUND = 4;
/** The low bits of a sum of rows count the matches of a round, since only MATCH_ENDED has any of them set. */
const COUNT_MASK = 31;
/** Room for every byte. A power of two would put all rows into the same few sets of the processor's cache. */
const ROW = 256 + COUNT_MASK + 1;

/** Entries not yet known are 0 and lead to this row, which is never left: one test serves a whole round. */
const UNKNOWN_ROW = 0;
const DEAD_ROW = ROW;
const MATCHED_ROW = 2 * ROW;
/** The start state, just after a line that matched. */
const MATCH_ENDED = 3 * ROW + 1;
const FIRST_STATE_ROW = 4 * ROW;

/** Characters of several bytes always leave the fast loop, so a text that is full of them is better read line by line. */
const FEWEST_BYTES_PER_WIDE_CHARACTER = 32;
/** With more states than this, the machine's own narrow table is faster, since it stays in the processor's cache. */
const MOST_STATES = 4_096;
const STATES_PER_SLOWDOWN = 1_000;

/**
 * Counts matching lines in four parts of a text at once. One DFA run waits for each table entry before it can ask for
 * the next; four runs overlap their waiting. The table copies the machine's moves as they are needed. It is indexed by
 * bytes, and has line ends as ordinary moves, so that the loop has no branch that depends on the text.
 */
export class Lanes {
  private table = new Int32Array(2 * FIRST_STATE_ROW);
  private readonly rows = new Int32Array(LANES);
  private readonly places = new Int32Array(LANES);
  private readonly startRow: number;
  private matches = 0;
  /** Where matching lines start, while that is wanted. */
  private starts: number[] | undefined;
  private bytesRead = 0;
  private wideCharacters = 0;

  /** The machine must keep its states. */
  constructor(private readonly machine: Machine) {
    machine.restart();
    this.startRow = this.rowOf(machine.state);
    for (const row of [DEAD_ROW, MATCHED_ROW]) {
      this.table.fill(row, row, row + 256);
      this.table[row + LINE_FEED] = UNKNOWN_ROW;
    }
  }

  get isWorthwhile(): boolean {
    return (
      this.machine.rows <= MOST_STATES &&
      this.wideCharacters * FEWEST_BYTES_PER_WIDE_CHARACTER <= this.bytesRead
    );
  }

  /** The time for a byte, as a multiple of that with a table that stays in the processor's first cache. */
  get slowdown(): number {
    return 1 + this.machine.rows / STATES_PER_SLOWDOWN;
  }

  /**
   * Counts the matches among the whole lines from `start` to `end`, and adds where they start to `starts`, in no order.
   * After one call without `starts`, matches no longer leave the fast loop, and none can be listed.
   */
  count(bytes: Uint8Array, start: number, end: number, starts?: number[]): number {
    const { places, rows } = this;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const ends = Array.from(places, (_, lane) =>
      lineStartBefore(bytes, start + Math.floor(((end - start) * (lane + 1)) / LANES), start),
    );
    places.set([start, ...ends.slice(0, -1)]);
    rows.fill(this.startRow);
    this.matches = 0;
    this.starts = starts;
    this.bytesRead += end - start;
    for (;;) {
      let shortest = end;
      for (let lane = 0; lane < LANES; lane++) shortest = Math.min(shortest, ends[lane] - places[lane]);
      if (shortest < ROUND) break;
      if (this.readTogether(view, shortest - ROUND)) break;
      for (let lane = 0; lane < LANES; lane++) this.readAlone(bytes, lane, places[lane] + ROUND);
    }
    for (let lane = 0; lane < LANES; lane++) this.readAlone(bytes, lane, ends[lane]);
    return this.matches;
  }

  /** Runs the rounds that start at most `last` bytes on. It stops before one with an unknown entry, and returns false. */
  private readTogether(view: DataView, last: number): boolean {
    const { table, rows, places } = this;
    // Locals and written-out lanes keep this loop in registers; `| 0` spares the tests for overflow.
    const firstPlace = places[0];
    const secondPlace = places[1];
    const thirdPlace = places[2];
    const fourthPlace = places[3];
    let matches = 0;
    let read = 0;
    for (; read <= last; read += ROUND) {
      const firstBytes = view.getInt32((firstPlace + read) | 0, true);
      const secondBytes = view.getInt32((secondPlace + read) | 0, true);
      const thirdBytes = view.getInt32((thirdPlace + read) | 0, true);
      const fourthBytes = view.getInt32((fourthPlace + read) | 0, true);
      let first = rows[0];
      let second = rows[1];
      let third = rows[2];
      let fourth = rows[3];
      let sum = 0;
      for (let shift = 0; shift < 8 * ROUND; shift += 8) {
        first = table[(first + ((firstBytes >> shift) & 255)) | 0];
        second = table[(second + ((secondBytes >> shift) & 255)) | 0];
        third = table[(third + ((thirdBytes >> shift) & 255)) | 0];
        fourth = table[(fourth + ((fourthBytes >> shift) & 255)) | 0];
        sum = (sum + first + second + third + fourth) | 0;
      }
      if (first === UNKNOWN_ROW || second === UNKNOWN_ROW || third === UNKNOWN_ROW || fourth === UNKNOWN_ROW)
        break;
      rows[0] = first;
      rows[1] = second;
      rows[2] = third;
      rows[3] = fourth;
      matches += sum & COUNT_MASK;
    }
    for (let lane = 0; lane < LANES; lane++) places[lane] += read;
    this.matches += matches;
    return read > last;
  }

  /** Takes one lane to `end`, or to the end of a character that reaches over it. */
  private readAlone(bytes: Uint8Array, lane: number, end: number): void {
    let row = this.rows[lane];
    let at = this.places[lane];
    while (at < end) {
      const entry = this.table[row + bytes[at]];
      if (entry === UNKNOWN_ROW) {
        row = this.learn(row, bytes, at);
        at += characterLength(bytes, at);
      } else {
        row = entry;
        at++;
      }
      this.matches += row & COUNT_MASK;
    }
    this.rows[lane] = row;
    this.places[lane] = at;
  }

  /** Asks the machine for the move on the character at this place. */
  private learn(row: number, bytes: Uint8Array, at: number): number {
    const { machine, starts } = this;
    machine.state = this.stateOf(row);
    if (bytes[at] === LINE_FEED) {
      const target = machine.accepts ? MATCH_ENDED : this.startRow;
      if (starts && target === MATCH_ENDED) starts.push(lineStartBefore(bytes, at, 0));
      else this.table[row + LINE_FEED] = target;
      return target;
    }
    machine.advance(bytes, at, at + 1);
    const target = this.rowOf(machine.state);
    if (bytes[at] < 0x80) this.table[row + bytes[at]] = target;
    else this.wideCharacters++;
    return target;
  }

  private stateOf(row: number): number {
    if (row === MATCH_ENDED) return this.stateOf(this.startRow);
    if (row < FIRST_STATE_ROW) return row === DEAD_ROW ? DEAD : MATCHED;
    return (((row - FIRST_STATE_ROW) / ROW) * this.machine.stride) | 0;
  }

  private rowOf(state: number): number {
    if (state < 0) return state === DEAD ? DEAD_ROW : MATCHED_ROW;
    const row = (FIRST_STATE_ROW + (state / this.machine.stride) * ROW) | 0;
    if (row + ROW > this.table.length) {
      const larger = new Int32Array(2 * (row + ROW));
      larger.set(this.table);
      this.table = larger;
    }
    return row;
  }
}
