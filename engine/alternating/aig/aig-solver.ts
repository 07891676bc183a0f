import type { Run } from '../../core/run';
import type { SatSolver } from '../../solvers/sat';
import { andGate } from '../../solvers/sat-gates';
import { type Aig, isNegated, type Literal, nodeOf } from './aig';
import { operandsOf } from './fold';

/** A graph inside a SAT solver. Only the cones that are asked about get clauses, and the graph may keep growing. */
export class AigSolver {
  /** By node; 0 where it has no variable yet. */
  private variables = new Int32Array(0);

  constructor(
    readonly aig: Aig,
    readonly solver: SatSolver,
    private readonly run: Run,
  ) {}

  /** The solver's literal for one of the graph. It may add clauses, which ends the life of a model. */
  readonly of = (literal: Literal): number => {
    if (!this.has(literal)) this.encode(literal & ~1);
    const variable = this.variables[nodeOf(literal)];
    return isNegated(literal) ? -variable : variable;
  };

  has(literal: Literal): boolean {
    return nodeOf(literal) < this.variables.length && this.variables[nodeOf(literal)] !== 0;
  }

  /** Demands that one of the literals holds. */
  require(...literals: Literal[]): void {
    this.requireSome(literals);
  }

  requireSome(literals: readonly Literal[]): void {
    this.solver.addClause(literals.map(this.of));
  }

  /** Whether all of `assumed` can hold together, with one of `someOf` if that is given. */
  canHold(assumed: readonly Literal[], someOf?: readonly Literal[]): boolean {
    if (someOf?.length === 0) return false;
    return this.solver.solve(assumed.map(this.of), someOf?.map(this.of));
  }

  /** The value in the model. A variable that no query has touched counts as false. */
  value(literal: Literal): boolean {
    return this.has(literal) ? this.solver.value(this.of(literal)) : isNegated(literal);
  }

  private encode(root: Literal): void {
    const { aig, solver } = this;
    if (this.variables.length < aig.size) {
      const larger = new Int32Array(2 * aig.size);
      larger.set(this.variables);
      this.variables = larger;
    }
    const isOpaque = (literal: Literal): boolean => aig.isShared(literal) || this.has(literal);
    const pending = [root];
    for (let literal = pending.pop(); literal !== undefined; literal = pending.pop()) {
      this.run.tick();
      if (this.has(literal)) continue;
      if (!aig.isGate(literal)) {
        const variable = solver.newVariable();
        this.variables[nodeOf(literal)] = variable;
        if (nodeOf(literal) === 0) solver.addClause([-variable]);
        continue;
      }
      const operands = operandsOf(aig, literal, isOpaque);
      const missing = operands.filter((operand) => !this.has(operand));
      if (missing.length === 0) this.variables[nodeOf(literal)] = andGate(solver, operands.map(this.of));
      else pending.push(literal);
      for (const operand of missing) pending.push(operand & ~1);
    }
  }
}
