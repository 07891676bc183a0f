import { bitsOf, setBit, wordsFor } from '../../core/bits';
import { sortRange } from '../../core/int-list';
import { SequenceTable } from '../../core/sequence-table';

/** An interned set of states: equal sets are equal numbers. */
export type StateSet = number;

export const NO_STATES: StateSet = 0;

// Truth tables of the set operations: bit (2·inLeft + inRight) says whether the result has the state.
const UNION = 0b1110;
const INTERSECTION = 0b1000;
const DIFFERENCE = 0b0100;

const MAX_STATES_FOR_BITS = 256;

export abstract class StateSets {
  protected readonly table = new SequenceTable();

  /** Bit sets for a small automaton, sorted runs for a large one, whose sets are mostly sparse. */
  static over(stateCount: number): StateSets {
    return stateCount <= MAX_STATES_FOR_BITS ? new BitSets(stateCount) : new SortedRuns(stateCount);
  }

  /** The states must be distinct. */
  abstract of(states: ArrayLike<number>, count?: number): StateSet;
  abstract members(set: StateSet): ArrayLike<number> & Iterable<number>;
  abstract isSubset(part: StateSet, whole: StateSet): boolean;
  protected abstract combine(left: StateSet, right: StateSet, operation: number): StateSet;

  union(left: StateSet, right: StateSet): StateSet {
    if (left === NO_STATES || left === right) return right;
    return right === NO_STATES ? left : this.combine(left, right, UNION);
  }

  intersection(left: StateSet, right: StateSet): StateSet {
    if (left === NO_STATES || right === NO_STATES) return NO_STATES;
    return left === right ? left : this.combine(left, right, INTERSECTION);
  }

  minus(left: StateSet, right: StateSet): StateSet {
    if (left === NO_STATES || left === right) return NO_STATES;
    return right === NO_STATES ? left : this.combine(left, right, DIFFERENCE);
  }
}

class BitSets extends StateSets {
  private readonly scratch: Int32Array;

  constructor(stateCount: number) {
    super();
    this.scratch = new Int32Array(wordsFor(stateCount));
    this.of([]);
  }

  of(states: ArrayLike<number>, count = states.length): StateSet {
    this.scratch.fill(0);
    for (let index = 0; index < count; index++) setBit(this.scratch, states[index]);
    return this.table.intern(this.scratch);
  }

  members(set: StateSet): number[] {
    return bitsOf(this.table.arena.data, set * this.scratch.length, this.scratch.length);
  }

  isSubset(part: StateSet, whole: StateSet): boolean {
    const { data } = this.table.arena;
    const words = this.scratch.length;
    for (let word = 0; word < words; word++)
      if ((data[part * words + word] & ~data[whole * words + word]) !== 0) return false;
    return true;
  }

  protected combine(left: StateSet, right: StateSet, operation: number): StateSet {
    const { scratch } = this;
    const { data } = this.table.arena;
    for (let word = 0; word < scratch.length; word++) {
      const leftBits = data[left * scratch.length + word];
      const rightBits = data[right * scratch.length + word];
      if (operation === UNION) scratch[word] = leftBits | rightBits;
      else scratch[word] = leftBits & (operation === INTERSECTION ? rightBits : ~rightBits);
    }
    return this.table.intern(scratch);
  }
}

class SortedRuns extends StateSets {
  private readonly scratch: Int32Array;

  constructor(stateCount: number) {
    super();
    this.scratch = new Int32Array(stateCount);
    this.of([]);
  }

  of(states: ArrayLike<number>, count = states.length): StateSet {
    for (let index = 0; index < count; index++) this.scratch[index] = states[index];
    sortRange(this.scratch, 0, count);
    return this.table.intern(this.scratch, 0, count);
  }

  members(set: StateSet): Int32Array {
    return this.table.get(set);
  }

  isSubset(part: StateSet, whole: StateSet): boolean {
    if (part === whole) return true;
    const { table } = this;
    const { data } = table.arena;
    const partEnd = table.end(part);
    const wholeEnd = table.end(whole);
    let inPart = table.start(part);
    for (let inWhole = table.start(whole); inPart < partEnd; inWhole++) {
      if (wholeEnd - inWhole < partEnd - inPart || data[inWhole] > data[inPart]) return false;
      if (data[inWhole] === data[inPart]) inPart++;
    }
    return true;
  }

  protected combine(left: StateSet, right: StateSet, operation: number): StateSet {
    const { table, scratch } = this;
    const { data } = table.arena;
    const leftEnd = table.end(left);
    const rightEnd = table.end(right);
    let count = 0;
    for (
      let atLeft = table.start(left), atRight = table.start(right);
      atLeft < leftEnd || atRight < rightEnd;
    ) {
      const leftState = atLeft < leftEnd ? data[atLeft] : scratch.length;
      const rightState = atRight < rightEnd ? data[atRight] : scratch.length;
      const inLeft = leftState <= rightState ? 1 : 0;
      const inRight = rightState <= leftState ? 1 : 0;
      if ((operation >> (2 * inLeft + inRight)) & 1) scratch[count++] = Math.min(leftState, rightState);
      atLeft += inLeft;
      atRight += inRight;
    }
    return table.intern(scratch, 0, count);
  }
}
