import { hasBit, lowestBit, wordsFor } from '../../core/bits';
import { range } from '../../core/int-list';
import type { Run } from '../../core/run';
import { type SatSolver, withSat } from '../../solvers/sat';
import { type Afa, isGuardIn } from '../afa';
import { not } from '../aig/aig';
import { AigSolver } from '../aig/aig-solver';
import { Simulator } from '../aig/simulator';
import { type Case, caseOf, statesOutside } from '../cases';
import { type CodedAutomaton, overCodedLetters } from '../coded-letters';
import { type LetterClasses, letterClasses } from '../letter-classes';
import type { Visitor } from './search';

export interface Predecessors {
  /** Visits pre(set, a) for enough letters a that each other one is inside a visited or an excluded case. */
  forEach(set: Case, visit: Visitor): void;
  exclude?(set: Case): void;
}

export function withPredecessors<T>(afa: Afa, run: Run, body: (predecessors: Predecessors) => T): T {
  const classes = letterClasses(afa, run);
  if (classes) return body(new ClassPredecessors(afa, classes, run));
  return withSat(run, (solver) => body(new SatPredecessors(afa, solver, run)), { manyQueries: true });
}

/** One pass over the formulas gives the predecessors on 32 classes of letters. */
class ClassPredecessors implements Predecessors {
  private readonly simulator: Simulator;
  private readonly delta: Int32Array;
  /** For each 32 classes, the mask of each of the simulator's guards. */
  private readonly guardMasks: Int32Array[];
  private readonly rowLength: number;
  /** The predecessors on 32 classes, one a row. */
  private readonly matrix: Int32Array;
  private readonly rows: Case[];

  constructor(
    afa: Afa,
    private readonly classes: LetterClasses,
    private readonly run: Run,
  ) {
    this.simulator = new Simulator(afa.aig, afa.delta, isGuardIn(afa.aig));
    this.delta = Int32Array.from(afa.delta);
    this.guardMasks = range(wordsFor(classes.cells.length)).map((word) =>
      Int32Array.from(this.simulator.leaves, (guard) => classes.wordOf(classes.lettersOf(guard), word)),
    );
    this.rowLength = wordsFor(afa.names.length);
    this.matrix = new Int32Array(Math.min(32, classes.cells.length) * this.rowLength);
    this.rows = range(32).map((row) =>
      this.matrix.subarray(row * this.rowLength, (row + 1) * this.rowLength),
    );
  }

  forEach(set: Case, visit: Visitor): void {
    const { simulator, guardMasks } = this;
    const { cells } = this.classes;
    simulator.setStates(set);
    for (let word = 0; word < guardMasks.length; word++) {
      const count = Math.min(32, cells.length - 32 * word);
      this.run.tick(simulator.work + count);
      simulator.setLeaves(guardMasks[word]);
      simulator.evaluate();
      this.transpose(-1 >>> (32 - count));
      for (let row = 0; row < count; row++) if (visit(this.rows[row], cells[32 * word + row])) return;
    }
  }

  private transpose(usedRows: number): void {
    const { simulator, delta, matrix, rowLength } = this;
    matrix.fill(0);
    for (let state = 0; state < delta.length; state++) {
      for (let rows = simulator.get(delta[state]) & usedRows; rows !== 0; rows &= rows - 1)
        matrix[lowestBit(rows) * rowLength + (state >>> 5)] |= 1 << state;
    }
  }
}

/** For wide alphabets, as in the tool Antisat: each known case is a clause, so every model is a new predecessor. */
class SatPredecessors implements Predecessors {
  private readonly coded: CodedAutomaton;
  private readonly cnf: AigSolver;

  constructor(
    private readonly afa: Afa,
    solver: SatSolver,
    run: Run,
  ) {
    this.coded = overCodedLetters(afa, run);
    this.cnf = new AigSolver(this.coded.aig, solver, run);
    for (const formula of this.coded.delta) this.cnf.of(formula);
  }

  exclude(set: Case): void {
    this.cnf.requireSome(statesOutside(this.afa, set).map((state) => this.coded.delta[state]));
  }

  forEach(set: Case, visit: Visitor): void {
    const { afa, cnf } = this;
    const { aig, delta, letters } = this.coded;
    const current = delta.map((_, state) => (hasBit(set, state) ? aig.state(state) : not(aig.state(state))));
    while (cnf.canHold(current)) {
      let holding: boolean[];
      let bits: boolean[];
      // Growing each model until no further state can join it gives maximal cases only.
      do {
        holding = delta.map((formula) => cnf.value(formula));
        bits = letters.inputNames.map((_, input) => cnf.value(aig.input(input)));
      } while (
        cnf.canHold(
          [...current, ...delta.filter((_, state) => holding[state])],
          delta.filter((_, state) => !holding[state]),
        )
      );
      const states = range(delta.length).filter((state) => holding[state]);
      if (
        visit(
          caseOf(afa, states),
          letters.letterOf((input) => bits[input]),
        )
      )
        return;
    }
  }
}
