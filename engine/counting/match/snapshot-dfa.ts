import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import { DEAD, Machine } from './machine';
import type { SetMachine } from './set-machine';

/** The cache is kept in proportion to the text, so that filling it in vain costs less than the scan that follows. */
const TEXT_BYTES_PER_STATE = 256;
const MOST_STATES = 2 ** 15;
const INTEGERS_PER_STATE = 64;

/**
 * Remembers the moves of a set machine together with the values in its sets, which makes it a plain DFA. With small
 * bounds few such snapshots occur, since a set keeps only one of the values that may exit. It gives up if they do not fit.
 */
export class SnapshotDfa extends Machine {
  override keepsStates = true;
  private readonly snapshots = new SequenceTable();
  private readonly finals: boolean[] = [];
  private readonly mostStates: number;
  private readonly start: number;

  constructor(
    private readonly sets: SetMachine,
    textBytes: number,
    private readonly run: Run,
  ) {
    super(sets.automaton, sets.minterms);
    this.mostStates = Math.min(MOST_STATES, textBytes / TEXT_BYTES_PER_STATE);
    sets.restart();
    this.start = this.currentState();
  }

  restart(): void {
    this.state = this.start;
  }

  protected isFinal(state: number): boolean {
    return this.finals[state / this.stride];
  }

  protected follow(state: number, cell: number): number {
    const { sets, snapshots } = this;
    if (this.hasGivenUp) return DEAD;
    this.misses++;
    this.run.tick();
    sets.restore(snapshots.get(state / this.stride));
    sets.read(this.minterms.cells[cell][0]);
    const target = this.currentState();
    this.table[state + cell] = target;
    // A flush renumbers the subsets that the snapshots refer to.
    this.hasGivenUp =
      sets.flushes > 0 ||
      sets.hasGivenUp ||
      snapshots.size > this.mostStates ||
      snapshots.arena.length > INTEGERS_PER_STATE * this.mostStates;
    return target;
  }

  private currentState(): number {
    const { sets } = this;
    if (sets.isDecided) return sets.state;
    const id = this.snapshots.intern(sets.snapshot());
    if (id === this.finals.length) this.finals.push(sets.accepts);
    return this.rowOf(id);
  }
}
