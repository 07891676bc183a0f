import { rangesMembers } from '../algebra/ranges';
import { IntList } from '../core/int-list';
import type { Run } from '../core/run';
import type { Nfa, State } from '../word/nfa';
import { byteSets, END_MARK } from './bytes';

/** A state with more edges than this gets a table of its targets by class, once it is stepped often enough to repay it. */
const FEW_EDGES = 6;

/** Steps sets of states over *classes*: bytes that no edge tells apart. The end mark has its own. */
export class ClassStepper {
  readonly classOf = new Uint16Array(END_MARK + 1);
  readonly classCount: number;
  /** Has a 1 at `class * labels + label` if the label reads that class. */
  private readonly reads: Uint8Array;
  /** Where a busy state's table begins in `tables`. Until it has one, this counts its steps down from 0. */
  private readonly tableOf: Int32Array;
  /** A table is the bounds of each class's targets, and then the targets. */
  private readonly tables = new IntList();
  private readonly isAdded: Uint8Array;

  constructor(
    private readonly nfa: Nfa,
    run: Run,
  ) {
    const { guards } = nfa.alphabet;
    const { cells, cellsOf } = byteSets.minterms([...guards, byteSets.bytes, byteSets.endMark], run);
    this.classCount = cells.length;
    for (const [index, cell] of cells.entries())
      for (const symbol of rangesMembers(byteSets.ranges(cell))) this.classOf[symbol] = index;
    this.reads = new Uint8Array(cells.length * guards.length);
    for (let label = 0; label < guards.length; label++)
      for (const cell of cellsOf[label]) this.reads[cell * guards.length + label] = 1;
    this.tableOf = new Int32Array(nfa.stateCount);
    this.tables.push(0);
    this.isAdded = new Uint8Array(nfa.stateCount);
  }

  /** Writes the successors of `states[from, to)` to the start of `into`, each once, and returns their number. */
  step(states: Int32Array, from: number, to: number, symbol: number, into: Int32Array): number {
    const { edgeStart, label, target, alphabet } = this.nfa;
    const { reads, isAdded, tableOf } = this;
    const symbolClass = this.classOf[symbol];
    const readsFrom = symbolClass * alphabet.guards.length;
    let count = 0;
    for (let at = from; at < to; at++) {
      const state = states[at];
      const lastEdge = edgeStart[state + 1];
      if (
        lastEdge - edgeStart[state] <= FEW_EDGES ||
        (tableOf[state] <= 0 && tableOf[state]-- > -this.classCount)
      ) {
        for (let edge = edgeStart[state]; edge < lastEdge; edge++) {
          if (reads[readsFrom + label[edge]] === 0 || isAdded[target[edge]] === 1) continue;
          isAdded[target[edge]] = 1;
          into[count++] = target[edge];
        }
        continue;
      }
      const bounds = (tableOf[state] > 0 ? tableOf[state] : this.tabulate(state)) + symbolClass;
      const { data } = this.tables;
      for (let entry = data[bounds]; entry < data[bounds + 1]; entry++) {
        if (isAdded[data[entry]] === 1) continue;
        isAdded[data[entry]] = 1;
        into[count++] = data[entry];
      }
    }
    for (let at = 0; at < count; at++) isAdded[into[at]] = 0;
    return count;
  }

  private tabulate(state: State): number {
    const { edgeStart, label, target, alphabet } = this.nfa;
    const { tables, classCount } = this;
    const table = tables.length;
    tables.reserve(classCount + 1);
    tables.length += classCount + 1;
    for (let symbolClass = 0; symbolClass < classCount; symbolClass++) {
      tables.data[table + symbolClass] = tables.length;
      for (let edge = edgeStart[state]; edge < edgeStart[state + 1]; edge++)
        if (this.reads[symbolClass * alphabet.guards.length + label[edge]]) tables.push(target[edge]);
    }
    tables.data[table + classCount] = tables.length;
    this.tableOf[state] = table;
    return table;
  }
}
