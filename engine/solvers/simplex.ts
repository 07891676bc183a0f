import { bigGcd } from '../core/arithmetic';
// Linear equations over variables that may not be negative, in exact arithmetic, for many right-hand sides.

/** The non-zero coefficients of an equation's left side, by variable. */
export type Equation = ReadonlyMap<number, number>;

/** A weighted sum of the equations that cannot hold. */
export interface Conflict {
  /** The weight of each equation that takes part. */
  weights: Map<number, bigint>;
  terms: Map<number, bigint>;
  value: bigint;
  /** Set if the sum fails only in whole numbers: this divides each coefficient, but not the value. */
  divisor?: bigint;
}

export interface Fraction {
  numerator: bigint;
  denominator: bigint;
}

export type Feasibility =
  | { status: 'feasible'; solution: () => Map<number, Fraction> }
  | { status: 'infeasible'; conflict: () => Conflict }
  | { status: 'unknown' };

/**
 * Σ coefficient × variable = Σ weight × (right side of an equation). Columns ascend, and those from `variableCount`
 * on are the weights. Carrying them along is what makes the tableau serve any right-hand side.
 */
interface Row {
  columns: number[];
  entries: bigint[];
  /** The variable that only this row has, with a positive coefficient; or -1. All other variables stand at 0. */
  basic: number;
  /** The greatest common divisor of the variables' coefficients, once asked for. */
  divisor?: bigint;
}

/** A dual simplex without an objective. Bland's rule makes it end; whole-number rows keep it exact. */
export class Simplex {
  /** The entries computed or looked up so far. */
  work = 0;
  private readonly rows: Row[];

  constructor(
    private readonly variableCount: number,
    equations: readonly Equation[],
  ) {
    this.rows = equations.map((equation, index) => {
      const terms = [...equation]
        .filter(([, coefficient]) => coefficient !== 0)
        .sort(([one], [other]) => one - other);
      return {
        columns: [...terms.map(([variable]) => variable), variableCount + index],
        entries: [...terms.map(([, coefficient]) => BigInt(coefficient)), 1n],
        basic: -1,
      };
    });
  }

  /**
   * `rightSides` has the non-zero ones, by equation. "Infeasible" is always a proof that no solution in whole numbers
   * exists; a feasible system may have only fractional ones. `mayGoOn` is asked before each pivot.
   */
  check(rightSides: Equation, mayGoOn: () => boolean = () => true): Feasibility {
    const { rows } = this;
    const valueOf = (row: Row): bigint => {
      let value = 0n;
      for (const [equation, side] of rightSides) {
        const weight = entryOf(row, this.variableCount + equation);
        if (weight !== 0n) value += weight * BigInt(side);
      }
      return value;
    };
    const values = rows.map(valueOf);
    this.work += rows.length;

    for (let leaving = this.violatedRow(values); leaving >= 0; leaving = this.violatedRow(values)) {
      const row = rows[leaving];
      const value = values[leaving];
      // Raising a variable helps only if its coefficient has the sign of the value.
      const at = row.entries.findIndex((entry) => entry > 0n === value > 0n);
      if (at < 0 || row.columns[at] >= this.variableCount) {
        return { status: 'infeasible', conflict: () => this.conflictOf(row, value) };
      }
      if (!mayGoOn()) return { status: 'unknown' };
      for (const changed of this.pivot(leaving, at)) values[changed] = valueOf(rows[changed]);
    }

    const uneven = rows.findIndex(
      (row, index) => values[index] !== 0n && values[index] % this.divisorOf(row) !== 0n,
    );
    const snapshot = [...rows];
    if (uneven < 0) return { status: 'feasible', solution: () => solutionOf(snapshot, values) };
    const { divisor } = rows[uneven];
    return {
      status: 'infeasible',
      conflict: () => ({ ...this.conflictOf(snapshot[uneven], values[uneven]), divisor }),
    };
  }

  private violatedRow(values: readonly bigint[]): number {
    const { rows } = this;
    let chosen = -1;
    for (let index = 0; index < rows.length; index++) {
      const isViolated = rows[index].basic < 0 ? values[index] !== 0n : values[index] < 0n;
      if (isViolated && (chosen < 0 || rows[index].basic < rows[chosen].basic)) chosen = index;
    }
    return chosen;
  }

  /** Makes the row's entry `at` basic, and returns the rows that changed. */
  private pivot(leaving: number, at: number): number[] {
    const { rows } = this;
    const { columns, entries: old } = rows[leaving];
    const entries = old[at] > 0n ? old : old.map((entry) => -entry);
    const pivotRow = { columns, entries, basic: columns[at] };
    rows[leaving] = pivotRow;
    const changed = [leaving];
    this.work += rows.length;
    for (const [index, row] of rows.entries()) {
      const factor = index === leaving ? 0n : entryOf(row, pivotRow.basic);
      if (factor === 0n) continue;
      rows[index] = combine(row, entries[at], pivotRow, factor);
      this.work += row.columns.length + columns.length;
      changed.push(index);
    }
    return changed;
  }

  private divisorOf(row: Row): bigint {
    if (row.divisor === undefined) {
      row.divisor = 0n;
      for (let at = 0; row.columns[at] < this.variableCount && row.divisor !== 1n; at++) {
        row.divisor = bigGcd(row.divisor, row.entries[at]);
      }
    }
    return row.divisor;
  }

  /** Signs are turned so that no coefficient of a plain conflict is negative. */
  private conflictOf({ columns, entries }: Row, value: bigint): Conflict {
    const sign = value > 0n ? -1n : 1n;
    const conflict: Conflict = { weights: new Map(), terms: new Map(), value: sign * value };
    for (const [at, column] of columns.entries()) {
      if (column < this.variableCount) conflict.terms.set(column, sign * entries[at]);
      else conflict.weights.set(column - this.variableCount, sign * entries[at]);
    }
    return conflict;
  }
}

function entryOf({ columns, entries }: Row, column: number): bigint {
  let low = 0;
  let high = columns.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (columns[middle] < column) low = middle + 1;
    else high = middle;
  }
  return low < columns.length && columns[low] === column ? entries[low] : 0n;
}

/** scale × row − factor × other, in lowest terms. */
function combine(row: Row, scale: bigint, other: Row, factor: bigint): Row {
  const columns: number[] = [];
  const entries: bigint[] = [];
  let divisor = 0n;
  for (let at = 0, otherAt = 0; at < row.columns.length || otherAt < other.columns.length; ) {
    const own = at < row.columns.length ? row.columns[at] : Infinity;
    const others = otherAt < other.columns.length ? other.columns[otherAt] : Infinity;
    let entry = 0n;
    if (own <= others) entry = scale === 1n ? row.entries[at++] : scale * row.entries[at++];
    if (others <= own) entry -= factor * other.entries[otherAt++];
    if (entry === 0n) continue;
    columns.push(Math.min(own, others));
    entries.push(entry);
    if (divisor !== 1n) divisor = bigGcd(divisor, entry);
  }
  return {
    columns,
    entries: divisor > 1n ? entries.map((entry) => entry / divisor) : entries,
    basic: row.basic,
  };
}

function solutionOf(rows: readonly Row[], values: readonly bigint[]): Map<number, Fraction> {
  const solution = new Map<number, Fraction>();
  for (const [index, row] of rows.entries()) {
    if (values[index] === 0n) continue;
    const coefficient = entryOf(row, row.basic);
    const common = bigGcd(values[index], coefficient);
    solution.set(row.basic, { numerator: values[index] / common, denominator: coefficient / common });
  }
  return solution;
}
