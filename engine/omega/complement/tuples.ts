// The subset-tuple construction of Allred and Ultes-Nitsche, by the rules of the Fribourg group's GOAL plug-in.

import { SequenceTable } from '../../core/sequence-table';
import type { Label } from '../alphabet';
import type { Edge, Emit } from '../buchi';
import type { Construction } from './construction';
import { LEFT, PLACED, RIGHT, SplitCache } from './split-cache';
import { NO_STATES, type StateSet } from './state-sets';
import type { Successors } from './successors';

// A tuple is a run of entries 4·set + colour. The sets of an upper tuple have no colour.
export const ORDINARY = 0;
export const ON_HOLD = 1;
export const DISCONTINUED = 2;
export const UNCOLOURED = 3;

const BRACKETS = ['{}', '()', '[]', '{}'];
const MAX_NAMED_SETS = 12;

export type Variant = 'plain' | 'merge' | 'prune';

export interface SetMove {
  /** The index of the parent in its tuple. */
  index: number;
  struckOut: StateSet;
  /** The entries of the two children; their sets may be empty. */
  left: number;
  right: number;
}

export interface TupleWatcher {
  moved(tuple: number, cell: Label, move: SetMove): void;
  /** `entries` are the children before any merging. */
  linked(tuple: number, edge: Edge, entries: Int32Array): void;
  dropped(tuple: number, cell: Label, entries: Int32Array): void;
}

export class Tuples implements Construction {
  readonly markCount = 1;
  readonly notation = 'A tuple with ^ only follows the runs; one without accepts unless it has a set in [ ].';
  readonly table = new SequenceTable();
  watcher: TupleWatcher | undefined;
  private readonly splits: SplitCache;
  /** The children are written from the right end. A tuple has at most one set for each state. */
  private readonly children: Int32Array;
  private readonly scratch: Int32Array;

  constructor(
    readonly successors: Successors,
    initial: StateSet,
    private readonly variant: Variant,
  ) {
    this.splits = new SplitCache(successors);
    this.children = new Int32Array(successors.buchi.stateCount);
    this.scratch = new Int32Array(successors.buchi.stateCount);
    this.table.intern(initial === NO_STATES ? [] : [4 * initial + UNCOLOURED]);
  }

  size(): number {
    return this.table.size;
  }

  reached(tuple: number): StateSet {
    return this.table
      .get(tuple)
      .reduce((all, entry) => this.successors.sets.union(all, entry >> 2), NO_STATES);
  }

  /** The lower tuples with no discontinued set, and the empty tuple. */
  readonly isAccepting = (tuple: number): boolean => {
    const { data } = this.table.arena;
    for (let at = this.table.start(tuple), end = this.table.end(tuple); at < end; at++)
      if ((data[at] & 3) >= DISCONTINUED) return false;
    return true;
  };

  step(tuple: number, cell: Label, emit: Emit): void {
    const { table, children, scratch } = this;
    const isUpper =
      table.start(tuple) === table.end(tuple) || (table.arena.data[table.start(tuple)] & 3) === UNCOLOURED;
    const accepts = this.isAccepting(tuple);
    const first = this.placeChildren(tuple, cell, !isUpper && !accepts);
    const count = children.length - first;
    const marks = accepts ? 1 : 0;
    if (isUpper) {
      for (let index = 0; index < count; index++) scratch[index] = children[first + index] | UNCOLOURED;
      const target = table.intern(scratch, 0, count);
      emit(cell, target, marks);
      this.watcher?.linked(tuple, { label: cell, target, marks }, scratch.subarray(0, count));
      if (count === 0) return;
    }
    if (count === 0 || (this.variant === 'prune' && (children[children.length - 1] & 3) === DISCONTINUED)) {
      this.watcher?.dropped(tuple, cell, children.subarray(first));
      return;
    }
    const target =
      this.variant === 'merge' ? table.intern(scratch, 0, this.merge(first)) : table.intern(children, first);
    emit(cell, target, marks);
    this.watcher?.linked(tuple, { label: cell, target, marks }, children.subarray(first));
  }

  readonly name = (tuple: number): string => this.entriesText(this.table.get(tuple));

  /** "^({0},{1})" in the upper part, "({0},(1),[2])" in the lower. */
  entriesText(entries: Int32Array): string {
    const sets = Array.from(entries.subarray(0, MAX_NAMED_SETS), (entry) => this.entryText(entry));
    const text = [...sets, ...(entries.length > MAX_NAMED_SETS ? ['…'] : [])].join(',');
    return entries.length === 0 || (entries[0] & 3) === UNCOLOURED ? `^(${text})` : `(${text})`;
  }

  entryText(entry: number): string {
    const [opening, closing] = BRACKETS[entry & 3];
    return opening + this.successors.text(entry >> 2).slice(1, -1) + closing;
  }

  /** Fills the end of `children` with the coloured successor, and returns where it begins. */
  private placeChildren(tuple: number, cell: Label, hasDiscontinued: boolean): number {
    const { table, children, successors } = this;
    const letter = successors.buchi.alphabet.pick(cell);
    // While some set is discontinued, newly accepting runs wait on hold, so that the discontinued ones can die out.
    const watched = hasDiscontinued ? ON_HOLD : DISCONTINUED;
    let first = children.length;
    let placed = NO_STATES;
    const start = table.start(tuple);
    for (let at = table.end(tuple) - 1; at >= start; at--) {
      const entry = table.arena.data[at];
      const split = this.splits.lookUp(entry >> 2, letter, placed);
      const { entries } = this.splits;
      const colour = entry & 3;
      const rightColour = colour === DISCONTINUED ? DISCONTINUED : watched;
      const left =
        4 * entries[split + LEFT] + (colour === ORDINARY || colour === UNCOLOURED ? ORDINARY : rightColour);
      const right = 4 * entries[split + RIGHT] + rightColour;
      if (right >> 2 !== NO_STATES) children[--first] = right;
      if (left >> 2 !== NO_STATES) children[--first] = left;
      this.watcher?.moved(tuple, cell, {
        index: at - start,
        struckOut: successors.sets.intersection(successors.after(entry >> 2, letter), placed),
        left,
        right,
      });
      placed = entries[split + PLACED];
    }
    return first;
  }

  /** Joins neighbours coloured (1,1), (2,2) or (2,1) into `scratch`, and returns how many sets remain. */
  private merge(first: number): number {
    const { children, scratch } = this;
    let count = 0;
    for (let at = first; at < children.length; at++) {
      const colour = children[at] & 3;
      const leftColour = count > 0 ? scratch[count - 1] & 3 : ORDINARY;
      if (colour === ORDINARY || colour > leftColour) scratch[count++] = children[at];
      else
        scratch[count - 1] =
          4 * this.successors.sets.union(scratch[count - 1] >> 2, children[at] >> 2) + leftColour;
    }
    return count;
  }
}
