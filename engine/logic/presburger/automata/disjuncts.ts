import { pickPath } from '../../../algebra/bdd/inspect';
import { PairTable } from '../../../core/pair-table';
import type { Run } from '../../../core/run';
import { atomOf, type Domain, type Existential, type Formula, partsOf } from '../formula';
import { coefficientOf, termsKey } from '../linear';
import { refuseIfHuge } from './atom';
import { mayEnd, targetOf } from './residuals';
import { RowRules, type Simplification } from './row-rules';
import { FIRST_ROW, NO_ROW, Rows } from './rows';
import { ColumnClasses } from './sums';

/** In a set of disjuncts, this one says that the word so far is accepted. */
export const ACCEPTED = 0;
export const FIRST_DISJUNCT = 1;

/** The conjunctions with one list of left sides. The formula is the first shape, and simplified rows bring further ones. */
interface Shape {
  id: number;
  rows: Rows;
  /** The sums of the atoms, for each class of free columns and for each class of bound ones. */
  freeSums: bigint[][];
  boundSums: bigint[][];
  /** For each row, the disjuncts that stand for it: itself, or what it was simplified to. */
  disjunctsOf: (number[] | undefined)[];
}

export interface Simplified extends Pick<Simplification, 'rule'> {
  from: string;
  to: number[];
}

/** Numbers the disjuncts that ∃ȳ. (a conjunction of literals) leaves after some columns. */
export class Disjuncts {
  readonly classes: ColumnClasses;
  readonly acceptsEmptyWord: boolean;
  /** Disjuncts of one family may imply one another. */
  readonly familyOf: number[] = [-1];
  onSimplified: ((simplified: Simplified) => void) | undefined;
  private readonly shapeOf: Shape[];
  private readonly rowOf: number[] = [NO_ROW];
  private readonly families = new PairTable();
  private readonly laterShapes = new Map<string, Shape>();
  private readonly rules: RowRules | undefined;

  constructor(
    private readonly formula: Existential,
    private readonly domain: Domain,
    simplifies: boolean,
    private readonly run: Run,
  ) {
    const rows = new Rows(partsOf('and', formula.body), domain, run);
    for (const atom of rows.atoms) refuseIfHuge(atom, run);
    this.classes = new ColumnClasses(rows.atoms, formula.free, run);
    this.acceptsEmptyWord = mayEnd(rows.start);
    this.rules = simplifies ? new RowRules(formula.variables, domain, run) : undefined;
    const shape = this.newShape(0, rows, this.classes.sums);
    this.shapeOf = [shape];
    this.number(shape, FIRST_ROW);
  }

  get count(): number {
    return this.rowOf.length;
  }

  /** Whether any two disjuncts so far are of one family. */
  get hasRivals(): boolean {
    return this.families.size < this.count - 1;
  }

  /** Where a class of free columns leads, for some bits of the bound variables. */
  successors(disjunct: number, index: number): Set<number> {
    const shape = this.shapeOf[disjunct];
    const freeSums = shape.freeSums[index];
    const found = new Set<number>();
    for (const boundSums of shape.boundSums) {
      const move = shape.rows.move(
        this.rowOf[disjunct],
        boundSums.map((sum, at) => sum + freeSums[at]),
      );
      const row = targetOf(move);
      if (row !== NO_ROW)
        for (const next of shape.disjunctsOf[row] ?? this.admit(shape, row)) found.add(next);
      if (mayEnd(move)) found.add(ACCEPTED);
    }
    return found;
  }

  /** For two disjuncts of one family. */
  implies(disjunct: number, weaker: number): boolean {
    return this.shapeOf[disjunct].rows.implies(this.rowOf[disjunct], this.rowOf[weaker]);
  }

  text(disjunct: number): string {
    return this.shapeOf[disjunct].rows.text(this.rowOf[disjunct]);
  }

  private admit(shape: Shape, row: number): number[] {
    const simplification = this.rules?.simplify(shape.rows, row);
    if (!simplification) return this.number(shape, row);
    const to = simplification.cases.flatMap((conjunction) => this.disjunctsFor(conjunction));
    shape.disjunctsOf[row] = to;
    this.onSimplified?.({ rule: simplification.rule, from: shape.rows.text(row), to });
    return to;
  }

  private disjunctsFor(conjunction: Formula): number[] {
    const literals = partsOf('and', conjunction).toSorted(
      (one, other) =>
        Number(leftSideOf(one) > leftSideOf(other)) - Number(leftSideOf(one) < leftSideOf(other)),
    );
    const key = literals.map(leftSideOf).join();
    let shape = this.laterShapes.get(key);
    if (!shape) {
      const rows = new Rows(literals, this.domain, this.run);
      shape = this.newShape(1 + this.laterShapes.size, rows, this.sumsOnClasses(rows));
      this.laterShapes.set(key, shape);
    }
    const row = shape.rows.rowOf(literals);
    return shape.disjunctsOf[row] ?? this.number(shape, row);
  }

  /** The formula cannot tell the columns of a class apart, so the least one speaks for all in any later shape. */
  private sumsOnClasses({ atoms }: Rows): bigint[][] {
    const { store, root, sums, variables } = this.classes;
    return sums.map((_, index) => {
      this.run.tick(store.size);
      const ones = (pickPath(store, root, index) ?? []).filter(([, bit]) => bit);
      return atoms.map(({ terms }) =>
        ones.reduce((sum, [track]) => sum + coefficientOf(terms, variables[track]), 0n),
      );
    });
  }

  private newShape(id: number, rows: Rows, freeSums: bigint[][]): Shape {
    const boundSums = new ColumnClasses(rows.atoms, this.formula.variables, this.run).sums;
    return { id, rows, freeSums, boundSums, disjunctsOf: [undefined] };
  }

  private number(shape: Shape, row: number): number[] {
    const own = [this.count];
    this.shapeOf.push(shape);
    this.rowOf.push(row);
    this.familyOf.push(this.families.intern(shape.id, shape.rows.familyOf[row]));
    shape.disjunctsOf[row] = own;
    return own;
  }
}

function leftSideOf(literal: Formula): string {
  const atom = atomOf(literal);
  return `${literal.kind}${atom?.relation}${termsKey(atom?.terms ?? [])}`;
}
