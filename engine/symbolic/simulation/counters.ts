import { Buckets } from '../../core/buckets';
import { limitError } from '../../core/errors';
import { groupByKey } from '../../core/grouping';
import { IntList } from '../../core/int-list';
import type { Lts } from '../../simulation/lts';
import { Moves } from '../../simulation/moves';
import type { Nfa, State } from '../../word/nfa';
import { incomingEdges } from '../../word/useful';

const MAX_COUNTER_BYTES = 2 ** 30;

export function ltsOf(nfa: Nfa): Lts {
  const { stateCount, alphabet, label, target } = nfa;
  return {
    nodeCount: stateCount,
    labelCount: alphabet.guards.length,
    source: incomingEdges(nfa).source,
    label,
    target,
  };
}

/** The edges into each state, in groups of one label. */
export class Entrances {
  /** State i has the groups `[groupStart[i], groupStart[i + 1])`. */
  readonly groupStart: Int32Array;
  readonly label: Int32Array;
  /** Group g has the sources `source[sourceStart[g], sourceStart[g + 1])`. */
  readonly sourceStart: Int32Array;
  readonly source: Int32Array;

  constructor(lts: Lts) {
    const { start, items } = groupByKey(
      lts.target,
      lts.nodeCount,
      groupByKey(lts.label, lts.labelCount).items,
    );
    const labels = new IntList();
    const sourceStart = new IntList();
    this.groupStart = new Int32Array(lts.nodeCount + 1);
    for (let state = 0; state < lts.nodeCount; state++) {
      for (let at = start[state]; at < start[state + 1]; at++) {
        if (at > start[state] && lts.label[items[at]] === lts.label[items[at - 1]]) continue;
        labels.push(lts.label[items[at]]);
        sourceStart.push(at);
      }
      this.groupStart[state + 1] = labels.length;
    }
    sourceStart.push(items.length);
    this.label = labels.view();
    this.sourceStart = sourceStart.view();
    this.source = items.map((edge) => lts.source[edge]);
  }
}

const UNUSED = -0x80000000;

/**
 * N(t, a, i): how many a-successors of t may still simulate i. A counter exists only where t has the label a and an
 * edge with that label enters i, and it has the narrowest type that fits.
 */
export class Counters {
  /** By label, the states t whose counter in the selected row has just become 0. */
  readonly exhausted = new Buckets();
  private readonly moves: Moves;
  private readonly counts: Uint8Array | Uint16Array;
  private readonly rowStart: Int32Array;
  /** For each label that enters the selected row: where the counter of move 0 would stand. */
  private readonly base: Int32Array;
  private row = 0;

  constructor(
    answers: Lts,
    private readonly entrances: Entrances,
  ) {
    this.moves = new Moves(
      answers,
      new Int32Array(answers.nodeCount).map((_, state) => state),
    );
    const { labelStart, widest } = this.moves;
    const width = widest <= 0xff ? 1 : 2;
    this.rowStart = new Int32Array(answers.nodeCount);
    let total = 0;
    for (let row = 0; row < answers.nodeCount; row++) {
      this.rowStart[row] = total;
      for (const label of this.labelsInto(row)) total += labelStart[label + 1] - labelStart[label];
    }
    if (total * width > MAX_COUNTER_BYTES)
      throw limitError('The counters would pass the limit of 1 GiB. The algorithm `no-count` needs none.');
    this.counts = width === 1 ? new Uint8Array(total) : new Uint16Array(total);
    this.base = new Int32Array(answers.labelCount).fill(UNUSED);
  }

  select(row: State): void {
    const { labelStart } = this.moves;
    for (const label of this.labelsInto(this.row)) this.base[label] = UNUSED;
    this.row = row;
    let next = this.rowStart[row];
    for (const label of this.labelsInto(row)) {
      this.base[label] = next - labelStart[label];
      next += labelStart[label + 1] - labelStart[label];
    }
    this.exhausted.clear();
  }

  /** Sets the selected row's counters from its candidates. Returns the work done. */
  count(candidates: IntList): number {
    const { counts, base } = this;
    const { inStart, inMove, inLabel, labelStart, sourceOf } = this.moves;
    let work = 0;
    for (let index = 0; index < candidates.length; index++) {
      const state = candidates.data[index];
      work += inStart[state + 1] - inStart[state];
      for (let at = inStart[state]; at < inStart[state + 1]; at++)
        if (base[inLabel[at]] !== UNUSED) counts[base[inLabel[at]] + inMove[at]]++;
    }
    for (const label of this.labelsInto(this.row)) {
      work += labelStart[label + 1] - labelStart[label];
      for (let move = labelStart[label]; move < labelStart[label + 1]; move++)
        if (counts[base[label] + move] === 0) this.exhausted.add(label, sourceOf[move]);
    }
    return work;
  }

  /** Counts down for each edge into a state that the selected row has lost. Returns the work done. */
  countDown(lost: IntList): number {
    const { counts, base } = this;
    const { inStart, inMove, inLabel, sourceOf } = this.moves;
    let work = 0;
    for (let index = 0; index < lost.length; index++) {
      const state = lost.data[index];
      work += inStart[state + 1] - inStart[state];
      for (let at = inStart[state]; at < inStart[state + 1]; at++) {
        const label = inLabel[at];
        if (base[label] !== UNUSED && --counts[base[label] + inMove[at]] === 0)
          this.exhausted.add(label, sourceOf[inMove[at]]);
      }
    }
    return work;
  }

  /** The first counters of the selected row. */
  entries(limit: number): { state: State; label: number; count: number }[] {
    const { labelStart, sourceOf } = this.moves;
    const entries = [];
    for (const label of this.labelsInto(this.row)) {
      for (let move = labelStart[label]; move < labelStart[label + 1] && entries.length < limit; move++)
        entries.push({ state: sourceOf[move], label, count: this.counts[this.base[label] + move] });
    }
    return entries;
  }

  private labelsInto(row: State): Int32Array {
    const { label, groupStart } = this.entrances;
    return label.subarray(groupStart[row], groupStart[row + 1]);
  }
}
