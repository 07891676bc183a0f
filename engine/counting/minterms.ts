import { LetterAlgebra } from '../algebra/letters';
import { type Ranges, rangesContain } from '../algebra/ranges';
import type { Run } from '../core/run';

/** The minterms of some classes. They cover all characters, so every character has one. */
export class Minterms {
  readonly cells: Ranges[];
  private readonly starts: Int32Array;
  private readonly cellAtStart: Int32Array;

  constructor(classes: Iterable<Ranges>, run: Run) {
    const algebra = new LetterAlgebra();
    const guards = new Set([algebra.characters]);
    for (const letters of classes) guards.add(algebra.of(letters));
    const { cells } = algebra.minterms([...guards], run);
    this.cells = cells.map((cell) => Array.from(algebra.ranges(cell)));
    const stretches = this.cells
      .flatMap((ranges, cell) =>
        Array.from(ranges)
          .filter((_, at) => at % 2 === 0)
          .map((start) => ({ start, cell })),
      )
      .sort((left, right) => left.start - right.start);
    this.starts = Int32Array.from(stretches, ({ start }) => start);
    this.cellAtStart = Int32Array.from(stretches, ({ cell }) => cell);
  }

  cellOf(codePoint: number): number {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.starts[middle] <= codePoint) low = middle;
      else high = middle - 1;
    }
    return this.cellAtStart[low];
  }

  /** Whether one of the classes given at the start contains the cell. */
  covers(letters: Ranges, cell: number): boolean {
    return rangesContain(letters, this.cells[cell][0]);
  }
}
