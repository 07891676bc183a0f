import { ceiling, fraction, times } from '../../fpga/fraction';
import type { Candidate, Stage } from '../../fpga/stages';
import { csvCell } from '../csv-cell';

const DECIMALS = 10 ** 12;

/** The acceptance is rounded up, so that a design made from the file never has too few copies. */
function cellsOf({ name, luts, acceptance }: Candidate): (string | number)[] {
  return [csvCell(name), luts, ceiling(times(acceptance, fraction(DECIMALS))) / DECIMALS];
}

function table(rows: (string | number)[][]): string {
  return rows.map((row) => `${row.join(',')}\n`).join('');
}

export function writeCosts(candidates: readonly Candidate[]): string {
  return table([['name', 'luts', 'acceptance'], ...candidates.map(cellsOf)]);
}

/** It has the columns of a table of costs too, and so reads back as one. */
export function writeStages(stages: readonly Stage[]): string {
  return table([
    ['stage', 'name', 'luts', 'acceptance', 'copies', 'stageLuts', 'input', 'output'],
    ...stages.map(({ candidate, copies, luts, input, output }, index) => [
      index + 1,
      ...cellsOf(candidate),
      copies,
      luts,
      input,
      output,
    ]),
  ]);
}
