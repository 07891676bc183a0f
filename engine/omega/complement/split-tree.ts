import { TreePanel } from '../../core/trace/changes';
import type { Change } from '../../core/trace/step';
import type { TreeNode } from '../../core/trace/views';
import type { Edge } from '../buchi';
import { type SetMove, type Tuples, UNCOLOURED } from './tuples';

export const splitTree = new TreePanel('split');

const MAX_EARLIER_LEVELS = 3;

/** How a tuple was first reached. */
interface Origin {
  tuple: number;
  letter: string;
  /** For each set, the index of its parent. A merged set hangs under its leftmost one. */
  parents: number[];
}

/** The reduced split tree along the word that first led to a tuple: each level is a tuple, and the last is this one. */
export class SplitTree {
  private readonly origins = new Map<number, Origin>();
  /** By state, the index of the set that its latest move came from. */
  private readonly parentOf: number[] = [];

  constructor(private readonly tuples: Tuples) {}

  noteMove({ index, left, right }: SetMove): void {
    for (const child of [left, right])
      for (const state of this.tuples.successors.sets.members(child >> 2)) this.parentOf[state] = index;
  }

  noteEdge(tuple: number, { target, label }: Edge): void {
    if (target === 0 || this.origins.has(target)) return;
    const { sets, buchi } = this.tuples.successors;
    const parents = Array.from(this.tuples.table.get(target), (entry) =>
      [...sets.members(entry >> 2)].reduce((least, state) => Math.min(least, this.parentOf[state]), Infinity),
    );
    this.origins.set(target, { tuple, letter: buchi.alphabet.describe(label), parents });
  }

  /** The sets of the tuple itself have their indices as ids. */
  open(tuple: number, title: string): Change {
    const levels = [tuple];
    for (
      let origin = this.origins.get(tuple);
      origin && levels.length <= MAX_EARLIER_LEVELS;
      origin = this.origins.get(origin.tuple)
    )
      levels.unshift(origin.tuple);
    const idOf = (level: number, index: number): string | number =>
      level === levels.length - 1 ? index : `${level}.${index}`;
    const isWhole = levels[0] === 0;
    const nodes = levels.flatMap((member, level) =>
      Array.from(this.tuples.table.get(member), (entry, index): TreeNode => {
        const origin = level > 0 ? this.origins.get(member) : undefined;
        return {
          id: idOf(level, index),
          parent: origin ? idOf(level - 1, origin.parents[index]) : isWhole ? undefined : 'earlier',
          label: this.tuples.entryText(entry),
          detail: origin && `on ${origin.letter}`,
          group: (entry & 3) === UNCOLOURED ? undefined : entry & 3,
        };
      }),
    );
    if (!isWhole) nodes.unshift({ id: 'earlier', label: '…' });
    return splitTree.open(title, { nodes, drawn: true, place: 'side' });
  }
}
