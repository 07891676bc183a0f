import { setBit, wordsFor } from '../core/bits';
import { limitError } from '../core/errors';
import { groupByKey } from '../core/grouping';
import { IntList } from '../core/int-list';
import type { Run } from '../core/run';
import type { InitialOrder } from './lts';
import { NodeSet } from './node-set';
import { Preorder } from './preorder';

const MAX_RELATION_WORDS = 2 ** 26;

/** For each move whose label enters a block, how many of its edges end in `counted`. */
export interface Counters {
  counted: NodeSet;
  labels: Int32Array;
  counts: Uint16Array;
}

export class Block {
  /** Members in [start, markedEnd) are about to be split off. */
  markedEnd: number;
  /** The size of `above` when the block's predecessors were last checked against it. */
  checkedSize = Infinity;
  counters: Counters | undefined = undefined;
  /** The last restriction applied, so that a block with many predecessors in it is restricted once. */
  stamp = 0;

  constructor(
    readonly id: number,
    /** The members are `Blocks.nodes[start, end)`. */
    public start: number,
    public end: number,
    /** The nodes that may still simulate the members. With nodes, not blocks, as columns, a split copies one row only. */
    readonly above: NodeSet,
  ) {
    this.markedEnd = start;
  }
}

/** The partition and the relation. Nodes are renumbered by initial block, which keeps rows short. */
export class Blocks {
  readonly all: Block[] = [];
  readonly nodes: Int32Array;
  /** The caller's number of each node, and its inverse. */
  readonly original: Int32Array;
  readonly rank: Int32Array;
  private readonly position: Int32Array;
  private readonly blockIds: Int32Array;
  private readonly touched = new IntList();
  private relationWords = 0;

  constructor(nodeCount: number, initial: InitialOrder, run: Run) {
    let initialCount = 0;
    for (let node = 0; node < nodeCount; node++)
      initialCount = Math.max(initialCount, initial.blockOf[node] + 1);
    const { start, items } = groupByKey(initial.blockOf, initialCount);
    this.original = items;
    this.rank = new Int32Array(nodeCount);
    this.nodes = new Int32Array(nodeCount);
    for (let node = 0; node < nodeCount; node++) this.rank[items[node]] = this.nodes[node] = node;
    this.position = this.nodes.slice();
    this.blockIds = new Int32Array(nodeCount);

    const isUsed = (block: number): boolean => block < initialCount && start[block] < start[block + 1];
    for (let block = 0; block < initialCount; block++) {
      if (!isUsed(block)) continue;
      const related = [block, ...(initial.above?.(block) ?? [])].filter(isUsed);
      run.tick(related.length);
      this.add(
        start[block],
        start[block + 1],
        NodeSet.ofRanges(related.map((upper) => [start[upper], start[upper + 1]])),
      );
    }
  }

  of(node: number): Block {
    return this.all[this.blockIds[node]];
  }

  /** The members, by the caller's numbers. */
  members(block: Block): number[] {
    return this.originals(this.nodes.subarray(block.start, block.end));
  }

  originals(nodes: Int32Array): number[] {
    return Array.from(nodes, (node) => this.original[node]).toSorted((left, right) => left - right);
  }

  /** A node may be marked once between splits. */
  mark(node: number): void {
    const block = this.of(node);
    if (block.end - block.start === 1) return;
    if (block.markedEnd === block.start) this.touched.push(block.id);
    const displaced = this.nodes[block.markedEnd];
    this.nodes[this.position[node]] = displaced;
    this.position[displaced] = this.position[node];
    this.nodes[block.markedEnd] = node;
    this.position[node] = block.markedEnd++;
  }

  /** Parts the marked nodes from the others. The smaller half of a block becomes the new one. */
  split(onSplit: (old: Block, added: Block, addedIsMarked: boolean) => void): void {
    while (this.touched.length > 0) {
      const block = this.all[this.touched.pop()];
      const { start, markedEnd, end } = block;
      block.markedEnd = start;
      if (markedEnd === end) continue;
      const addedIsMarked = markedEnd - start <= end - markedEnd;
      if (addedIsMarked) block.start = block.markedEnd = markedEnd;
      else block.end = markedEnd;
      const added = this.add(
        addedIsMarked ? start : markedEnd,
        addedIsMarked ? markedEnd : end,
        block.above.copy(),
      );
      added.checkedSize = block.checkedSize;
      onSplit(block, added, addedIsMarked);
    }
  }

  /** The relation as it stands, on the caller's first `size` nodes. */
  preorder(size: number, run: Run): Preorder {
    const classOfBlock = new Int32Array(this.all.length).fill(-1);
    const classOf = new Int32Array(size);
    const classes: Block[] = [];
    for (let node = 0; node < size; node++) {
      const block = this.of(this.rank[node]);
      if (classOfBlock[block.id] < 0) classOfBlock[block.id] = classes.push(block) - 1;
      classOf[node] = classOfBlock[block.id];
    }
    const rowWords = wordsFor(size);
    checkRelationSize(classes.length * rowWords);
    const rows = new Int32Array(classes.length * rowWords);
    const list = new IntList();
    classes.forEach((block, row) => {
      run.tick(1 + (block.above.size >>> 6));
      const { data, length } = block.above.listInto(list);
      for (let at = 0; at < length; at++) {
        const upper = this.original[data[at]];
        if (upper < size) setBit(rows, upper, row * rowWords);
      }
    });
    return new Preorder(classOf, classes.length, rows);
  }

  private add(start: number, end: number, above: NodeSet): Block {
    this.relationWords += above.wordCount;
    checkRelationSize(this.relationWords);
    const block = new Block(this.all.length, start, end, above);
    for (let at = start; at < end; at++) this.blockIds[this.nodes[at]] = block.id;
    this.all.push(block);
    return block;
  }
}

function checkRelationSize(words: number): void {
  if (words > MAX_RELATION_WORDS)
    throw limitError(`The simulation relation grew past the limit of ${MAX_RELATION_WORDS / 2 ** 18} MiB.`);
}
