import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import type { Label } from '../alphabet';
import type { Edge, Emit } from '../buchi';
import { joinMarks, type Marks, singleMark } from '../marks';
import type { Block, Choice } from './blocks';
import type { Construction, MacrostateOrder, Subsumes } from './construction';
import type { StateSet } from './state-sets';
import type { Successors } from './successors';

const MAX_GUESSES = 2 ** 16;

export interface MacrostateWatcher {
  linked(macrostate: number, edge: Edge, chosen: readonly Choice[]): void;
  /** The block at `index` has no successor. */
  died(macrostate: number, cell: Label, index: number): void;
}

/** A macrostate is N, the set of all reached states, and then two integers for each block. */
export class Macrostates implements Construction {
  readonly markCount: number;
  readonly table = new SequenceTable();
  readonly order: MacrostateOrder;
  watcher: MacrostateWatcher | undefined;
  private readonly scratch: Int32Array;
  private readonly chosen: Choice[] = [];

  constructor(
    readonly successors: Successors,
    readonly blocks: readonly Block[],
    private readonly run: Run,
  ) {
    this.markCount = blocks.length;
    this.scratch = Int32Array.from([
      successors.sets.of(successors.buchi.initial),
      ...blocks.flatMap((block) => block.initial),
    ]);
    this.table.intern(this.scratch);
    const generalParts = new SequenceTable();
    const firstGeneral = 1 + 2 * blocks.filter((block) => block.compare).length;
    this.order = {
      key: (macrostate) =>
        generalParts.intern(
          this.table.arena.data,
          this.table.start(macrostate) + firstGeneral,
          this.table.end(macrostate),
        ),
      compare: (lower, upper) => this.compare(lower, upper),
    };
  }

  size(): number {
    return this.table.size;
  }

  reached(macrostate: number): StateSet {
    return this.table.arena.data[this.table.start(macrostate)];
  }

  partOf(macrostate: number, index: number): [number, number] {
    const at = this.table.start(macrostate) + 1 + 2 * index;
    return [this.table.arena.data[at], this.table.arena.data[at + 1]];
  }

  step(macrostate: number, cell: Label, emit: Emit): void {
    const { successors, blocks } = this;
    const reached = successors.after(this.reached(macrostate), successors.buchi.alphabet.pick(cell));
    const { data } = this.table.arena;
    const choices: Choice[][] = [];
    for (let index = 0, at = this.table.start(macrostate) + 1; index < blocks.length; index++, at += 2) {
      choices.push(blocks[index].choices(data[at], data[at + 1], cell, reached));
      if (choices[index].length > 0) continue;
      this.watcher?.died(macrostate, cell, index);
      return;
    }
    const count = choices.reduce((product, { length }) => product * length, 1);
    if (count > 2) this.run.grow('guesses of one macrostate', count, MAX_GUESSES);
    this.run.tick(count);
    this.scratch[0] = reached;
    this.combine(macrostate, cell, choices, 0, 0, emit);
  }

  get notation(): string {
    const types = new Set(this.blocks.map((block) => block.type));
    const parts = [
      'N{…} holds the states of all runs',
      (types.has('weak') || types.has('deterministic')) &&
        'B{…} the runs that are watched until they stop accepting',
      types.has('deterministic') && 'S{…} those guessed to meet no more marks',
    ].filter((part) => part !== false);
    return `${parts.join(', ')}.${types.has('general') ? ' In round brackets stands a Fribourg tuple.' : ''}`;
  }

  /** With several blocks, empty sets and tuples are left out, or the name would not fit a node. */
  readonly name = (macrostate: number): string => {
    const parts = this.blocks.map((block, index) => block.text(...this.partOf(macrostate, index)));
    const name = [`N${this.successors.text(this.reached(macrostate))}`, ...parts].join(' ');
    return parts.length > 1 ? name.replace(/ ([SB]∅|\^\(\))/g, '') : name;
  };

  /** Emits an edge for each way to choose in the blocks from `index` on. */
  private combine(
    source: number,
    label: Label,
    choices: Choice[][],
    index: number,
    marks: Marks,
    emit: Emit,
  ): void {
    if (index === choices.length) {
      const target = this.table.intern(this.scratch);
      emit(label, target, marks);
      this.watcher?.linked(source, { label, target, marks }, this.chosen);
      return;
    }
    for (const choice of choices[index]) {
      this.chosen[index] = choice;
      this.scratch[1 + 2 * index] = choice.first;
      this.scratch[2 + 2 * index] = choice.second;
      this.combine(
        source,
        label,
        choices,
        index + 1,
        choice.isMarked ? joinMarks(marks, singleMark(index)) : marks,
        emit,
      );
    }
  }

  private compare(lower: number, upper: number): Subsumes {
    if (!this.successors.sets.isSubset(this.reached(upper), this.reached(lower))) return 'no';
    const { data } = this.table.arena;
    let weakest: Subsumes = 'early';
    let [atLower, atUpper] = [this.table.start(lower) + 1, this.table.start(upper) + 1];
    for (const block of this.blocks) {
      const result = block.compare?.(data[atLower], data[atLower + 1], data[atUpper], data[atUpper + 1]);
      if (result === 'no') return 'no';
      if (result === 'early+1') weakest = result;
      atLower += 2;
      atUpper += 2;
    }
    return weakest;
  }
}
