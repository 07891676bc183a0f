import type { Literal } from '../../../algebra/bdd/boolean';
import { pickPath } from '../../../algebra/bdd/inspect';
import { Heap } from '../../../core/heap';
import type { Run } from '../../../core/run';
import type { Word } from '../../automata/shortest-word';
import { type Domain, type Formula, partsOf } from '../formula';
import { abs } from '../integers';
import { mayEnd, targetOf } from './residuals';
import { FIRST_ROW, NO_ROW, Rows } from './rows';
import { ColumnClasses } from './sums';

/**
 * Tests a conjunction of literals for emptiness with no automaton built: it walks the rows, those nearest to holding
 * at 0 first. The word has one track for each free variable, and need not be a shortest one.
 */
export function searchRows(
  conjunction: Formula,
  domain: Domain,
  run: Run,
): { word?: Word; rowCount: number } {
  const rows = new Rows(partsOf('and', conjunction), domain, run);
  if (mayEnd(rows.start)) return { word: [], rowCount: 1 };
  const classes = new ColumnClasses(rows.atoms, conjunction.free, run);
  const columnOf = (index: number): Literal[] => pickPath(classes.store, classes.root, index) ?? [];
  const waiting = new Heap<Visit>((one, other) => one.distance - other.distance);
  waiting.push({ row: FIRST_ROW, index: -1, depth: 0, distance: 0 });

  for (let visit = waiting.pop(); visit; visit = waiting.pop()) {
    for (const [index, sums] of classes.sums.entries()) {
      const known = rows.count;
      const move = rows.move(visit.row, sums);
      if (mayEnd(move)) {
        const word = [columnOf(index)];
        for (let at = visit; at.parent; at = at.parent) word.push(columnOf(at.index));
        return { word: word.reverse(), rowCount: rows.count - 1 };
      }
      const row = targetOf(move);
      if (row === NO_ROW || row < known) continue;
      const depth = visit.depth + 1;
      waiting.push({ row, index, depth, parent: visit, distance: distanceOf(rows, row) + depth / 2 });
    }
  }
  return { rowCount: rows.count - 1 };
}

interface Visit {
  row: number;
  /** The class of the column that led here from `parent`. */
  index: number;
  parent?: Visit;
  depth: number;
  distance: number;
}

/** Roughly, how many more bits the literals need. */
function distanceOf(rows: Rows, row: number): number {
  return rows.statesOf(row).reduce((distance, state, at) => {
    const residual = rows.residuals[at].states[state];
    if (
      !residual ||
      rows.isNegated[at] ||
      rows.residuals[at].holdsAtZero(residual.constant, residual.modulus)
    )
      return distance;
    return distance + Math.min(1024, Math.log2(1 + Number(abs(residual.constant))));
  }, 0);
}
