import { setBit, wordsFor } from '../core/bits';
import { IntList } from '../core/int-list';
import type { Run } from '../core/run';
import { type Block, Blocks, type Counters } from './blocks';
import type { InitialOrder, Lts } from './lts';
import { MoveSet, Moves } from './moves';
import type { SimulationObserver } from './observer';
import type { Preorder } from './preorder';

export interface SimulationSettings {
  /** By default any node may simulate any other. */
  initial?: InitialOrder;
  /** The result covers the first `keep` nodes only, so put auxiliary nodes last. All by default. */
  keep?: number;
  observer?: SimulationObserver;
}

/** Counters only save time, so past this many (two bytes each) blocks do without. */
const MAX_COUNTERS = 2 ** 26;
const MAX_COUNT = 0xffff;
/** A block gets counters once it loses less than one in this many of the nodes above it. */
const SMALL_LOSS = 4;

/**
 * The largest simulation inside the initial order: u ≤ v only if each u –a→ u′ has some v –a→ v′ with u′ ≤ v′.
 * Partition-relation refinement, as in section 4.6 of Lengál, Šimáček and Vojnar, "VATA: A Library for Efficient
 * Manipulation of Non-Deterministic Tree Automata".
 */
export function simulate(lts: Lts, run: Run, settings: SimulationSettings = {}): Preorder {
  const { initial = { blockOf: new Int32Array(lts.nodeCount) }, keep = lts.nodeCount, observer } = settings;
  const blocks = new Blocks(lts.nodeCount, initial, run);
  if (run.trace) observer?.started?.(blocks.preorder(keep, run), (node) => blocks.of(blocks.rank[node]).id);
  new Refinement(new Moves(lts, blocks.rank), blocks, run, observer).refine();
  return blocks.preorder(keep, run);
}

/**
 * A block waits while `above` is smaller than when its predecessors were last checked. Remove lists are made only
 * when its turn comes, so none is stored or copied. Most pairs fall in a few large losses, after which it is cheaper
 * to list the moves that still reach `above` than to count down; counters take over once the losses are small.
 */
class Refinement {
  private waiting: Block[];
  /** Blocks that began to wait during the current check. */
  private readonly disturbed: Block[] = [];
  /** The moves into the pivot block, and for each a target there. */
  private readonly entering: MoveSet;
  private readonly enteredAt: Int32Array;
  /** The moves that still reach a node above the pivot or, when counting down, those that just ceased to. */
  private readonly answers: MoveSet;
  private readonly mask: Int32Array;
  /** Move m of label a has its counter at `counterBase[a] + m`. */
  private readonly counterBase: Int32Array;
  private readonly scratch = new IntList();
  private counterTotal = 0;
  private stamp = 0;
  private pivotMembers: number[] | undefined;
  private label = 0;
  private listsUnable = false;

  constructor(
    private readonly moves: Moves,
    private readonly blocks: Blocks,
    private readonly run: Run,
    private readonly watcher: SimulationObserver | undefined,
  ) {
    this.waiting = [...blocks.all];
    this.entering = new MoveSet(moves.labelStart);
    this.enteredAt = moves.someTarget.slice();
    this.answers = new MoveSet(moves.labelStart);
    this.mask = new Int32Array(wordsFor(blocks.nodes.length));
    this.counterBase = new Int32Array(moves.labelStart.length);
  }

  private get observer(): SimulationObserver | undefined {
    return this.watcher && this.run.trace ? this.watcher : undefined;
  }

  refine(): void {
    this.separateByLabels();
    for (const block of this.disturbed.splice(0)) this.waiting.push(block);
    while (this.waiting.length > 0) {
      // Small rows first: they are cheap to check and remove the most.
      const round = this.waiting.toSorted((left, right) => left.above.size - right.above.size);
      this.waiting = [];
      for (const pivot of round) {
        this.checkPredecessors(pivot);
        this.followShortRows();
      }
    }
  }

  /**
   * A row with fewer members than a full row has words is checked at once. Otherwise each link of a long chain would
   * take a round, and each round a check of the large block that holds the rest.
   */
  private followShortRows(): void {
    const { disturbed } = this;
    for (const block of disturbed) {
      if (block.above.size < this.mask.length) this.checkPredecessors(block);
      else this.waiting.push(block);
    }
    disturbed.length = 0;
  }

  private separateByLabels(): void {
    const { labelStart } = this.moves;
    for (let label = 0; label + 1 < labelStart.length; label++) {
      for (let move = labelStart[label]; move < labelStart[label + 1]; move++) this.entering.add(move, label);
      this.restrict(label, this.entering);
    }
  }

  private checkPredecessors(pivot: Block): void {
    const { entering, answers } = this;
    const lossIsSmall = (pivot.checkedSize - pivot.above.size) * SMALL_LOSS < pivot.above.size;
    pivot.checkedSize = pivot.above.size;
    this.pivotMembers = this.observer && this.blocks.members(pivot);
    this.collectEntering(pivot);
    if (entering.labels.length === 0) return;

    answers.clear();
    this.listsUnable = lossIsSmall && pivot.counters !== undefined;
    if (lossIsSmall && pivot.counters) this.countDown(pivot, pivot.counters);
    else this.countAfresh(pivot, lossIsSmall);
    for (let at = 0; at < answers.labels.length; at++) this.restrict(answers.labels.data[at], answers);
  }

  private collectEntering(pivot: Block): void {
    const { inStart, inMove, inLabel } = this.moves;
    const { entering, enteredAt } = this;
    entering.clear();
    for (let at = pivot.start; at < pivot.end; at++) {
      const node = this.blocks.nodes[at];
      for (let edge = inStart[node]; edge < inStart[node + 1]; edge++) {
        entering.add(inMove[edge], inLabel[edge]);
        enteredAt[inMove[edge]] = node;
      }
    }
    this.run.tick(1 + ((pivot.end - pivot.start) >>> 4));
  }

  private countAfresh(pivot: Block, keepsCounters: boolean): void {
    const { inStart, inMove, inLabel } = this.moves;
    const { entering, answers, counterBase } = this;
    this.counterTotal -= pivot.counters?.counts.length ?? 0;
    pivot.counters = keepsCounters ? this.newCounters(pivot) : undefined;
    const counts = pivot.counters?.counts;
    const { data, length } = pivot.above.listInto(this.scratch);
    for (let at = 0; at < length; at++) {
      for (let edge = inStart[data[at]], end = inStart[data[at] + 1]; edge < end; edge++) {
        const label = inLabel[edge];
        if (!entering.hasLabel(label)) continue;
        answers.add(inMove[edge], label);
        if (counts) counts[counterBase[label] + inMove[edge]]++;
      }
    }
    this.run.tick(length >>> 4);
  }

  private countDown(pivot: Block, counters: Counters): void {
    const { inStart, inMove, inLabel } = this.moves;
    const { entering, answers, counterBase } = this;
    const { counts } = counters;
    this.layOutCounters(counters.labels);
    const { data, length } = counters.counted.listInto(this.scratch, pivot.above);
    for (let at = 0; at < length; at++) {
      for (let edge = inStart[data[at]], end = inStart[data[at] + 1]; edge < end; edge++) {
        const label = inLabel[edge];
        if (entering.hasLabel(label) && --counts[counterBase[label] + inMove[edge]] === 0)
          answers.add(inMove[edge], label);
      }
    }
    counters.counted = pivot.above.copy();
    this.run.tick(length >>> 4);
  }

  private newCounters(pivot: Block): Counters | undefined {
    const labels = this.entering.labels.toArray();
    const size = this.layOutCounters(labels);
    if (this.moves.widest > MAX_COUNT || this.counterTotal + size > MAX_COUNTERS) return undefined;
    this.counterTotal += size;
    return { counted: pivot.above.copy(), labels, counts: new Uint16Array(size) };
  }

  private layOutCounters(labels: Int32Array): number {
    const { labelStart } = this.moves;
    let size = 0;
    for (const label of labels) {
      this.counterBase[label] = size - labelStart[label];
      size += labelStart[label + 1] - labelStart[label];
    }
    return size;
  }

  /** Splits the blocks by who can answer the label, then leaves only those above the blocks that enter the pivot. */
  private restrict(label: number, listed: MoveSet): void {
    const { blocks, entering, mask } = this;
    const { sourceOf } = this.moves;
    for (let at = listed.start[label]; at < listed.end[label]; at++) {
      const node = sourceOf[listed.moves[at]];
      blocks.mark(node);
      setBit(mask, node);
    }
    this.label = label;
    blocks.split(this.afterSplit);

    this.stamp++;
    for (let at = entering.start[label]; at < entering.end[label]; at++) {
      const block = blocks.of(sourceOf[entering.moves[at]]);
      if (block.stamp !== this.stamp && block.above.size > 1) this.restrictBlock(block, entering.moves[at]);
    }
    for (let at = listed.start[label]; at < listed.end[label]; at++)
      mask[sourceOf[listed.moves[at]] >>> 5] = 0;
  }

  private restrictBlock(block: Block, move: number): void {
    const { blocks, observer } = this;
    block.stamp = this.stamp;
    this.run.tick(1 + (block.above.wordCount >>> 9));
    const before = observer && block.above.copy();
    const wasChecked = block.checkedSize === block.above.size;
    if (!block.above.restrict(this.mask, this.listsUnable)) return;
    if (wasChecked) this.disturbed.push(block);
    if (!before) return;
    observer.removed?.({
      lower: blocks.members(block),
      upper: blocks.originals(before.listInto(this.scratch, block.above).view()),
      source: blocks.original[this.moves.sourceOf[move]],
      label: this.label,
      target: blocks.original[this.enteredAt[move]],
      lacksLabel: this.pivotMembers === undefined,
    });
  }

  private readonly afterSplit = (old: Block, added: Block, addedIsListed: boolean): void => {
    if (added.checkedSize !== added.above.size) this.disturbed.push(added);
    const [able, unable] = addedIsListed === this.listsUnable ? [old, added] : [added, old];
    this.observer?.split?.({
      label: this.label,
      pivot: this.pivotMembers,
      able: this.blocks.members(able),
      unable: this.blocks.members(unable),
      ableBlock: able.id,
      unableBlock: unable.id,
    });
  };
}
