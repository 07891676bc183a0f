import { range } from '../../../core/int-list';
import type { Run } from '../../../core/run';
import { SequenceTable } from '../../../core/sequence-table';
import { type Atom, atomOf, type Domain, FALSE, type Formula, type Formulas, TRUE } from '../formula';
import { scaleTerms, termsKey } from '../linear';
import { atomText } from '../text';
import { type Move, mayEnd, Residuals, targetOf } from './residuals';

/** The target of a move after which the conjunction cannot hold. */
export const NO_ROW = 0;
export const FIRST_ROW = 1;

/**
 * What is left of a conjunction of literals after some columns. The coefficients never change, so such a disjunct is
 * only a row of right-hand sides: one residual for each atom.
 */
export class Rows {
  readonly atoms: Atom[];
  readonly residuals: Residuals[];
  readonly isNegated: boolean[];
  /** The move into FIRST_ROW. */
  readonly start: Move;
  /** Rows of one family agree on all equations and congruences, so that one may imply another. */
  readonly familyOf: number[] = [-1];
  /** Whether a literal can come to hold for good, as a congruence does when its modulus is used up. */
  readonly canDecide: boolean;
  private readonly table = new SequenceTable();
  private readonly families = new SequenceTable();
  private readonly inequations: number[];
  /** Inequations t ≤ k and −t ≤ l. */
  private readonly opposed: [number, number][] = [];
  private readonly next: Int32Array;

  constructor(
    literals: readonly Formula[],
    domain: Domain,
    private readonly run: Run,
  ) {
    this.atoms = literals.flatMap((literal) => atomOf(literal) ?? []);
    this.isNegated = literals.map((literal) => literal.kind === 'not');
    this.canDecide = this.atoms.some(({ relation }, at) => relation === '≡' || this.isNegated[at]);
    this.residuals = this.atoms.map((atom) => new Residuals(atom, domain, run));
    this.inequations = range(literals.length).filter(
      (at) => this.atoms[at].relation === '≤' && !this.isNegated[at],
    );
    const bySum = new Map(this.inequations.map((at) => [termsKey(this.atoms[at].terms), at]));
    for (const at of this.inequations) {
      const other = bySum.get(termsKey(scaleTerms(this.atoms[at].terms, -1n)));
      if (other !== undefined && other < at) this.opposed.push([at, other]);
    }
    this.next = new Int32Array(literals.length);
    this.table.intern([-1]);
    this.numberNext();
    const holdsAtZero = this.residuals.every(({ start }, at) => mayEnd(start) !== this.isNegated[at]);
    this.start = 2 * FIRST_ROW + Number(domain === 'naturals' && holdsAtZero);
  }

  get count(): number {
    return this.table.size;
  }

  statesOf(row: number): Int32Array {
    return this.table.get(row);
  }

  /** The row of reduced literals with these same left sides. */
  rowOf(literals: readonly Formula[]): number {
    for (const [at, { constant, modulus }] of literals.flatMap((literal) => atomOf(literal) ?? []).entries())
      this.next[at] = this.residuals[at].numberOf(constant, modulus);
    return this.numberNext();
  }

  conjunctionOf(row: number, formulas: Formulas): Formula {
    const literals = Array.from(this.statesOf(row), (state, at) => {
      const { relation, terms } = this.atoms[at];
      const residual = this.residuals[at].states[state];
      const left = residual && formulas.atom(relation, terms, residual.constant, residual.modulus);
      const atom = residual?.modulus === 1n ? TRUE : (left ?? FALSE);
      return this.isNegated[at] ? formulas.not(atom) : atom;
    });
    return formulas.and(literals);
  }

  text(row: number): string {
    const literals = Array.from(this.statesOf(row), (state, at) => {
      const residual = this.residuals[at].states[state];
      return residual
        ? atomText(this.atoms[at], residual.constant, residual.modulus, this.isNegated[at])
        : 'true';
    });
    return literals.join(' ∧ ') || 'true';
  }

  /** Reads a column, given as the sum of each atom. */
  move(row: number, sums: readonly bigint[]): Move {
    const { next, residuals, isNegated } = this;
    const states = this.table.get(row);
    let accepts = true;
    this.run.tick(1 + (next.length >> 1));
    for (let at = 0; at < next.length; at++) {
      const move = residuals[at].move(states[at], sums[at]);
      next[at] = targetOf(move);
      if (!isNegated[at] && !residuals[at].states[next[at]]) return 2 * NO_ROW;
      accepts &&= mayEnd(move) !== isNegated[at];
    }
    const isContradictory = this.opposed.some(
      ([one, other]) => this.bound(one, next[one]) + this.bound(other, next[other]) < 0n,
    );
    return isContradictory ? 2 * NO_ROW : 2 * this.numberNext() + Number(accepts);
  }

  /** For two rows of one family. */
  implies(row: number, weaker: number): boolean {
    const { data } = this.table.arena;
    const [own, other] = [this.table.start(row), this.table.start(weaker)];
    return this.inequations.every((at) => this.bound(at, data[own + at]) <= this.bound(at, data[other + at]));
  }

  private bound(at: number, state: number): bigint {
    return this.residuals[at].states[state]?.constant ?? 0n;
  }

  private numberNext(): number {
    const row = this.table.intern(this.next);
    if (row < this.familyOf.length) return row;
    for (const at of this.inequations) this.next[at] = 0;
    this.familyOf.push(this.families.intern(this.next));
    this.run.grow('disjuncts', row);
    return row;
  }
}
