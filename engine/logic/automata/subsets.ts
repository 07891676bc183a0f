import { IntList } from '../../core/int-list';
import { SequenceTable } from '../../core/sequence-table';
import { BOTTOM, type Truth, valuesIn } from './truth';

export const NO_SINK = -1;

/**
 * The sinks with the least and with the greatest value of the automaton. A subset takes the greatest value of its
 * members, so the first adds nothing to one, and the second makes all other members idle.
 */
export function extremeSinks(
  values: Uint8Array,
  isSink: (state: number) => boolean,
): [least: number, greatest: number] {
  const present = valuesIn(values);
  const sinkWith = (wanted: Truth): number =>
    values.findIndex((value, state) => value === wanted && isSink(state));
  return [sinkWith(present[0]), sinkWith(present[present.length - 1])];
}

export function greatestValue(values: Uint8Array, members: ArrayLike<number>): Truth {
  let greatest = BOTTOM;
  for (let at = 0; at < members.length; at++) greatest = Math.max(greatest, values[members[at]]);
  return greatest;
}

/** Sorted sets of states, each of which remembers the two that it was first made from. Set q is {q}. */
export class Subsets {
  readonly sets = new SequenceTable();
  private readonly parts = new IntList();
  private readonly merged: Int32Array;

  /** With `dominance`, as dominance.ts gives it, sets keep only the members that no other makes idle. */
  constructor(
    private readonly stateCount: number,
    private readonly dominance?: Uint8Array,
  ) {
    this.merged = new Int32Array(stateCount);
    for (let state = 0; state < stateCount; state++) {
      this.merged[0] = state;
      this.sets.intern(this.merged, 0, 1);
    }
  }

  /** Half 0 or 1 of a set with several members. Both are earlier sets. */
  part(set: number, half: number): number {
    return this.parts.data[2 * (set - this.stateCount) + half];
  }

  unite(left: number, right: number): number {
    const { sets, merged } = this;
    const { data } = sets.arena;
    const [leftEnd, rightEnd] = [sets.end(left), sets.end(right)];
    let leftAt = sets.start(left);
    let rightAt = sets.start(right);
    let length = 0;
    while (leftAt < leftEnd && rightAt < rightEnd) {
      const least = Math.min(data[leftAt], data[rightAt]);
      if (data[leftAt] === least) leftAt++;
      if (data[rightAt] === least) rightAt++;
      merged[length++] = least;
    }
    while (leftAt < leftEnd) merged[length++] = data[leftAt++];
    while (rightAt < rightEnd) merged[length++] = data[rightAt++];
    if (length === leftEnd - sets.start(left)) return left;
    if (length === rightEnd - sets.start(right)) return right;
    if (this.dominance) length = this.prune(length, this.dominance);

    const known = sets.size;
    const union = sets.intern(merged, 0, length);
    if (union === known) {
      this.parts.push(left);
      this.parts.push(right);
    }
    return union;
  }

  /** Dominance is transitive, so it does no harm that an idle member is overwritten before it is asked. */
  private prune(length: number, dominance: Uint8Array): number {
    const { merged, stateCount } = this;
    let kept = 0;
    for (let at = 0; at < length; at++) {
      const row = merged[at] * stateCount;
      let other = 0;
      while (other < length && dominance[row + merged[other]] === 0) other++;
      if (other === length) merged[kept++] = merged[at];
    }
    return kept;
  }
}
