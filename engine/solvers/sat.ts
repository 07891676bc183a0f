import type { Cadical, SolverOptions } from 'cadical-wasm';
import { limitError } from '../core/errors';
import type { Run } from '../core/run';

let createBackend: ((options: SolverOptions) => Cadical) | undefined;

/** Loads CaDiCaL, once. Name it as the `prepare` of each algorithm that makes a solver; tests await it. */
export async function loadSat(): Promise<void> {
  if (createBackend) return;
  const { Cadical, loadCadical } = await import('cadical-wasm');
  const module = await loadCadical();
  createBackend = (options: SolverOptions): Cadical => new Cadical(module, options);
}

export interface SatSettings {
  /** For thousands of easy queries, where simplifying the formula between them costs more than it saves. */
  manyQueries?: boolean;
  /** The value that a free variable is tried with first. True unless told. */
  phase?: boolean;
}

const MANY_QUERIES: SolverOptions = {
  lucky: false,
  inprocessing: false,
  preprocesslight: false,
  walk: false,
};
const MICROSECONDS_PER_QUERY = 30;

/**
 * An incremental SAT solver. Literals are as in DIMACS: a variable is a positive number, its negation the negative.
 * Its memory lies outside the garbage collector's sight, so use `withSat`, or call `dispose`.
 */
export class SatSolver {
  private variableCount = 0;
  private readonly backend: Cadical;
  /** What may be read: the model, the core or, once the formula has changed, neither. */
  private answer: boolean | undefined;
  private interruption: unknown;

  constructor(
    private readonly run: Run,
    settings: SatSettings = {},
  ) {
    if (!createBackend) throw new Error('Await loadSat() before making a SatSolver.');
    const tuning = settings.manyQueries ? MANY_QUERIES : {};
    this.backend = createBackend({ quiet: true, profile: 0, phase: settings.phase ?? true, ...tuning });
    this.backend.setTerminate(() => this.isInterrupted());
  }

  newVariable(): number {
    return ++this.variableCount;
  }

  addClause(literals: Iterable<number>): void {
    this.run.tick();
    this.answer = undefined;
    this.backend.addClause(literals);
  }

  /**
   * Whether the clauses have a model in which all `assumptions` hold, and some literal of `temporaryClause`.
   * Both count for this call only. Throws a `timeout` at the run's deadline, and can be asked again afterwards.
   */
  solve(assumptions: readonly number[] = [], temporaryClause?: readonly number[]): boolean {
    const answer = this.solveWithin(undefined, assumptions, temporaryClause);
    if (answer === undefined) throw limitError('The SAT solver gave up.');
    return answer;
  }

  /** Like `solve`, but gives undefined after that many conflicts. */
  solveWithin(
    conflicts: number | undefined,
    assumptions: readonly number[] = [],
    temporaryClause?: readonly number[],
  ): boolean | undefined {
    this.run.tick(MICROSECONDS_PER_QUERY);
    this.answer = undefined;
    this.interruption = undefined;
    if (temporaryClause) this.backend.constrain(temporaryClause);
    const status = this.backend.solve({ assumptions, conflicts });
    if (this.interruption !== undefined) throw this.interruption;
    if (status !== 'unknown') this.answer = status === 'satisfiable';
    return this.answer;
  }

  /** The literal's value in the model. Read it before adding a clause. */
  value(literal: number): boolean {
    if (this.answer !== true) throw new Error('There is no model to read.');
    return this.backend.value(Math.abs(literal)) === literal > 0;
  }

  /** Whether the refutation used this assumption. Read it before adding a clause. */
  isInCore(assumption: number): boolean {
    if (this.answer !== false) throw new Error('There is no core to read.');
    return this.backend.failed(assumption);
  }

  dispose(): void {
    this.backend.dispose();
  }

  /** An exception must not unwind through the solver's frames, so it waits until the search has returned. */
  private isInterrupted(): boolean {
    try {
      this.run.checkClock();
    } catch (error) {
      this.interruption = error;
    }
    return this.interruption !== undefined;
  }
}

/** Gives `body` a solver, and frees it however `body` ends. */
export function withSat<T>(run: Run, body: (solver: SatSolver) => T, settings?: SatSettings): T {
  const solver = new SatSolver(run, settings);
  try {
    return body(solver);
  } finally {
    solver.dispose();
  }
}
