import { IntList } from '../core/int-list';
import { Run } from '../core/run';
import type { SatSolver } from './sat';
import { andGate } from './sat-gates';

/** Variable 1 is fixed by the first clause, so that constants are literals like any other. */
export const TRUE = 1;
export const FALSE = -TRUE;

const MAX_CLAUSES = 3_000_000;

export interface Gate {
  /** Equivalent to the conjunction of `operands`, or for `isOr` their disjunction. */
  output: number;
  operands: readonly number[];
  isOr: boolean;
  clauses: number[][];
}

/** A formula in conjunctive normal form that can be shown and saved. A solver, if given, gets each clause too. */
export class Cnf {
  variableCount = 0;
  clauseCount = 0;
  /** Hears of each gate that needs a variable of its own. */
  onGate: ((gate: Gate) => void) | undefined;
  /** The clauses, each ended by 0. */
  private readonly literals = new IntList();
  private readonly names = new Map<number, string>();

  constructor(
    private readonly run: Run,
    private readonly solver?: SatSolver,
  ) {
    this.store([this.newVariable('true')]);
  }

  newVariable(name?: string): number {
    this.variableCount++;
    if (name !== undefined) this.names.set(this.variableCount, name);
    return this.variableCount;
  }

  addClause(literals: Iterable<number>): void {
    const clause = [...literals].filter((literal) => literal !== FALSE);
    if (!clause.includes(TRUE)) this.store(clause.length > 0 ? clause : [FALSE]);
  }

  /** A literal for the conjunction, by Tseytin's encoding. Constant operands need no gate. */
  and(operands: readonly number[], name?: string): number {
    return this.gate(operands, false, name);
  }

  or(operands: readonly number[], name?: string): number {
    return this.gate(operands, true, name);
  }

  literalText(literal: number): string {
    return `${literal < 0 ? '¬' : ''}${this.names.get(Math.abs(literal)) ?? `g${Math.abs(literal)}`}`;
  }

  clauseText(clause: readonly number[]): string {
    return clause.map((literal) => this.literalText(literal)).join(' ∨ ');
  }

  /** A place in the list of clauses, for `clausesSince`. */
  get mark(): number {
    return this.literals.length;
  }

  *clausesSince(mark: number): Generator<number[]> {
    for (let at = mark; at < this.literals.length; ) {
      const end = this.literals.data.indexOf(0, at);
      yield [...this.literals.data.subarray(at, end)];
      at = end + 1;
    }
  }

  /** A copy with no solver and no deadline behind it, since a file may be asked for long after the run. */
  copy(): Cnf {
    const copy = new Cnf(new Run());
    copy.variableCount = this.variableCount;
    for (const [variable, name] of this.names) copy.names.set(variable, name);
    for (const clause of this.clausesSince(copy.mark)) copy.store(clause);
    return copy;
  }

  /** With quantifier lines it is QDIMACS. Comments name the variables. */
  dimacs(quantifiers: readonly string[] = []): string {
    const legend = Array.from(this.names, ([variable, name]) => `c ${variable} ${name.replace(/\s/g, ' ')}`);
    const clauses = Array.from(this.clausesSince(0), (clause) => `${clause.join(' ')} 0`);
    return `${[...legend, `p cnf ${this.variableCount} ${this.clauseCount}`, ...quantifiers, ...clauses].join('\n')}\n`;
  }

  private gate(given: readonly number[], isOr: boolean, name?: string): number {
    const sign = isOr ? -1 : 1;
    const operands = given.filter((operand) => operand !== sign * TRUE);
    if (operands.includes(sign * FALSE)) return sign * FALSE;
    if (operands.length < 2) return operands[0] ?? sign * TRUE;
    const { mark } = this;
    // An or is an and with all signs turned, its own included, so that the new variable stands for the or itself.
    const sink = {
      newVariable: () => sign * this.newVariable(name),
      addClause: (clause: Iterable<number>) => this.addClause(clause),
    };
    const output =
      sign *
      andGate(
        sink,
        operands.map((operand) => sign * operand),
      );
    this.onGate?.({ output, operands, isOr, clauses: [...this.clausesSince(mark)] });
    return output;
  }

  private store(clause: number[]): void {
    for (const literal of clause) this.literals.push(literal);
    this.literals.push(0);
    this.run.grow('clauses', ++this.clauseCount, MAX_CLAUSES);
    this.solver?.addClause(clause);
  }
}
