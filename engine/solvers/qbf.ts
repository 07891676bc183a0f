import { range } from '../core/int-list';
import type { Run } from '../core/run';
import { Cnf } from './cnf';
import type { SatSolver } from './sat';

/** A conjunction of universal literals and at most one existential literal. */
export interface Cube {
  inner: readonly number[];
  outer?: number;
}

export interface Refutation {
  /** Which of the requirements fails, counted in the order of `require`. */
  requirement: number;
  /** The values of the universal variables under which it fails. */
  value: (literal: number) => boolean;
  /** What the proposer has learnt. */
  clause: number[];
}

/**
 * Decides ∃X ∀Y. clauses(X) ∧ requirements(X,Y), where a requirement is a disjunction of cubes, with two SAT solvers
 * (Janota and Marques-Silva, "Abstraction-Based Algorithm for 2QBF"). One proposes X and the other looks for a Y that
 * breaks a requirement; the requirement under that Y is a clause over X. Both may grow between calls.
 */
export class TwoLevelQbf {
  /** The clauses over the existential variables. It numbers the universal ones too. */
  readonly clauses: Cnf;
  onRefutation: ((refutation: Refutation) => void) | undefined;
  private readonly universals = new Set<number>();
  private readonly requirements: (readonly Cube[])[] = [];
  /** The refuter numbers variables itself: one for each that a cube names, and a switch for each requirement. */
  private readonly copies = new Map<number, number>();
  private readonly switches: number[] = [];

  constructor(
    private readonly proposer: SatSolver,
    private readonly refuter: SatSolver,
    private readonly run: Run,
  ) {
    this.clauses = new Cnf(run, proposer);
  }

  get universalCount(): number {
    return this.universals.size;
  }

  newUniversal(name?: string): number {
    const variable = this.clauses.newVariable(name);
    this.universals.add(variable);
    return variable;
  }

  /** For all values of the universal variables, some cube must hold. */
  require(cubes: readonly Cube[]): void {
    const isBroken = this.refuter.newVariable();
    this.requirements.push(cubes);
    this.switches.push(isBroken);
    for (const cube of cubes) {
      this.refuter.addClause([-isBroken, ...literalsOf(cube).map((literal) => -this.copyOf(literal))]);
    }
  }

  /** If it is true, `proposer.value` gives the existential variables. */
  solve(): boolean {
    const { proposer, refuter } = this;
    const shared = [...this.copies].filter(([variable]) => !this.universals.has(variable));
    while (proposer.solve()) {
      const proposal = shared.map(([variable, copy]) => (proposer.value(variable) ? copy : -copy));
      if (this.switches.length === 0 || !refuter.solve(proposal, this.switches)) return true;
      const requirement = this.switches.findIndex((isBroken) => refuter.value(isBroken));
      const isTrue = new Set(
        [...this.universals].filter(
          (variable) => this.copies.has(variable) && refuter.value(this.copyOf(variable)),
        ),
      );
      const value = (literal: number): boolean => isTrue.has(Math.abs(literal)) === literal > 0;
      const open = this.requirements[requirement].filter((cube) => cube.inner.every(value));
      const clause = [...new Set(open.flatMap((cube) => cube.outer ?? []))];
      this.run.tick(this.requirements[requirement].length >> 3);
      this.onRefutation?.({ requirement, value, clause });
      proposer.addClause(clause);
    }
    return false;
  }

  /** Each cube gets a gate. The gates depend on Y, so they are bound innermost; left free, they would be outermost. */
  qdimacs(): string {
    const matrix = this.clauses.copy();
    const variables = (): number[] => range(matrix.variableCount).map((index) => index + 1);
    const outer = variables().filter((variable) => !this.universals.has(variable));
    const firstGate = matrix.variableCount;
    for (const cubes of this.requirements)
      matrix.addClause(cubes.map((cube) => matrix.and(literalsOf(cube))));
    const gates = variables().slice(firstGate);
    const blocks: [string, number[]][] =
      this.universals.size > 0
        ? [
            ['e', outer],
            ['a', [...this.universals]],
            ['e', gates],
          ]
        : [['e', [...outer, ...gates]]];
    return matrix.dimacs(
      blocks.flatMap(([quantifier, bound]) => (bound.length > 0 ? `${quantifier} ${bound.join(' ')} 0` : [])),
    );
  }

  private copyOf(literal: number): number {
    const copy = this.copies.get(Math.abs(literal)) ?? this.refuter.newVariable();
    this.copies.set(Math.abs(literal), copy);
    return Math.sign(literal) * copy;
  }
}

function literalsOf({ inner, outer }: Cube): readonly number[] {
  return outer === undefined ? inner : [...inner, outer];
}
