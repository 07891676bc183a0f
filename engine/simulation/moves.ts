import { groupByKey } from '../core/grouping';
import { IntList } from '../core/int-list';
import type { Lts } from './lts';

/**
 * The edges, indexed backwards. A *move* is a node with a label that leaves it. Moves are numbered label by label,
 * so that counters exist only for the nodes that have the label.
 */
export class Moves {
  /** The moves of label a are [labelStart[a], labelStart[a + 1]). */
  readonly labelStart: Int32Array;
  readonly sourceOf: Int32Array;
  /** One target of each move. */
  readonly someTarget: Int32Array;
  /** The edges into node v are [inStart[v], inStart[v + 1]). */
  readonly inStart: Int32Array;
  readonly inMove: Int32Array;
  readonly inLabel: Int32Array;
  /** The most edges that one move has. */
  readonly widest: number = 0;

  /** Node v of `lts` gets the number `rank[v]`. */
  constructor(lts: Lts, rank: Int32Array) {
    const edgeCount = lts.source.length;
    const source = new Int32Array(edgeCount);
    const target = new Int32Array(edgeCount);
    for (let edge = 0; edge < edgeCount; edge++) {
      source[edge] = rank[lts.source[edge]];
      target[edge] = rank[lts.target[edge]];
    }
    const byLabel = groupByKey(lts.label, lts.labelCount, groupByKey(source, lts.nodeCount).items);
    const moveOf = new Int32Array(edgeCount);
    const sources = new IntList(edgeCount);
    const targets = new IntList(edgeCount);
    this.labelStart = new Int32Array(lts.labelCount + 1);
    for (let label = 0; label < lts.labelCount; label++) {
      let width = 0;
      for (let at = byLabel.start[label]; at < byLabel.start[label + 1]; at++) {
        const edge = byLabel.items[at];
        if (width === 0 || source[edge] !== sources.data[sources.length - 1]) {
          sources.push(source[edge]);
          targets.push(target[edge]);
          width = 0;
        }
        moveOf[edge] = sources.length - 1;
        this.widest = Math.max(this.widest, ++width);
      }
      this.labelStart[label + 1] = sources.length;
    }
    this.sourceOf = sources.view();
    this.someTarget = targets.view();

    const byTarget = groupByKey(target, lts.nodeCount, byLabel.items);
    this.inStart = byTarget.start;
    this.inMove = new Int32Array(edgeCount);
    this.inLabel = new Int32Array(edgeCount);
    for (let at = 0; at < edgeCount; at++) {
      this.inMove[at] = moveOf[byTarget.items[at]];
      this.inLabel[at] = lts.label[byTarget.items[at]];
    }
  }
}

/** A set of moves, listed by label: those of label a are `moves[start[a], end[a])`. */
export class MoveSet {
  readonly moves: Int32Array;
  readonly end: Int32Array;
  /** The labels that have a move in the set. */
  readonly labels = new IntList();
  private readonly isMember: Uint8Array;

  constructor(readonly start: Int32Array) {
    this.moves = new Int32Array(start[start.length - 1]);
    this.isMember = new Uint8Array(this.moves.length);
    this.end = start.slice();
  }

  hasLabel(label: number): boolean {
    return this.end[label] !== this.start[label];
  }

  add(move: number, label: number): void {
    if (this.isMember[move]) return;
    this.isMember[move] = 1;
    if (!this.hasLabel(label)) this.labels.push(label);
    this.moves[this.end[label]++] = move;
  }

  clear(): void {
    while (this.labels.length > 0) {
      const label = this.labels.pop();
      for (let at = this.start[label]; at < this.end[label]; at++) this.isMember[this.moves[at]] = 0;
      this.end[label] = this.start[label];
    }
  }
}
