import type { Run } from '../../core/run';
import { SatSolver } from '../../solvers/sat';
import type { Literal } from '../aig/aig';
import { AigSolver } from '../aig/aig-solver';
import type { Circuit } from '../aig/circuit';
import { includesAll } from '../moves';
import { type Cube, containsStart, entryOf, isOn, latchOf } from './cube';

/** The solver is rebuilt once it holds this many more dead clauses than live ones. */
const SPARE_DEAD_CLAUSES = 1000;

export interface Valuation {
  latches: Uint8Array;
  inputs: Uint8Array;
}

/** The frames of IC3 in one solver. Frame 0 is the start; frame i lacks the cubes that are blocked at i or later. */
export class Frames {
  /** Each cube is kept only at the last frame that lacks it. */
  readonly blocked: Cube[][] = [[]];
  private cnf: AigSolver;
  /** Assuming one switches on the clauses of its frame and of all later ones. */
  private activations: number[] = [];
  private latchVariables: number[] = [];
  private liveClauses = 0;
  private deadClauses = 0;

  constructor(
    private readonly circuit: Circuit,
    private readonly run: Run,
  ) {
    this.cnf = this.newSolver();
    try {
      this.fillSolver();
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  get last(): number {
    return this.blocked.length - 1;
  }

  dispose(): void {
    this.cnf.solver.dispose();
  }

  open(): void {
    this.blocked.push([]);
    this.addActivation();
  }

  block(cube: Cube, frame: number): void {
    for (let earlier = 1; earlier <= frame; earlier++) {
      const cubes = this.blocked[earlier];
      this.run.tick(cubes.length >> 5);
      if (!cubes.some((other) => includesAll(other, cube))) continue;
      this.blocked[earlier] = cubes.filter((other) => !includesAll(other, cube));
      const removed = cubes.length - this.blocked[earlier].length;
      this.liveClauses -= removed;
      this.deadClauses += removed;
    }
    this.blocked[frame].push(cube);
    this.liveClauses++;
    if (this.deadClauses <= this.liveClauses + SPARE_DEAD_CLAUSES) {
      this.addClause(cube, frame);
      return;
    }
    this.dispose();
    this.cnf = this.newSolver();
    this.fillSolver();
  }

  /** Whether one clause of the frame excludes the cube. It asks no solver. */
  isBlocked(cube: Cube, frame: number): boolean {
    for (let later = frame; later <= this.last; later++) {
      this.run.tick(this.blocked[later].length >> 5);
      if (this.blocked[later].some((other) => includesAll(cube, other))) return true;
    }
    return false;
  }

  lastHasBad(): boolean {
    return this.cnf.solver.solve([this.activations[this.last], this.cnf.of(this.circuit.bad)]);
  }

  /** SAT(frame ∧ ¬cube ∧ T ∧ cube′). */
  hasPredecessor(cube: Cube, frame: number): boolean {
    const assumed = [this.activations[frame], ...this.nextOf(cube).map(this.cnf.of)];
    return this.cnf.solver.solve(assumed, this.clauseOf(cube));
  }

  /** What must hold now for the cube to hold at the next tick. */
  nextOf(cube: Cube): Literal[] {
    return cube.map((entry) => this.circuit.next[latchOf(entry)] ^ (isOn(entry) ? 0 : 1));
  }

  /** After `hasPredecessor` said no: the part of the cube that its proof needs. */
  core(cube: Cube): Cube {
    const isUsed = this.nextOf(cube).map((literal) => this.cnf.solver.isInCore(this.cnf.of(literal)));
    const core = cube.filter((_, index) => isUsed[index]);
    // What is blocked must not contain the start, so an entry that rules it out is put back.
    const restored = containsStart(core) ? cube.findIndex(isOn) : -1;
    return restored < 0 ? core : cube.filter((_, index) => isUsed[index] || index === restored);
  }

  /** After a query said yes: the values that it found, of all inputs and of the latches that are asked for. */
  model(latches: Iterable<number>): Valuation {
    const { circuit, cnf } = this;
    const values = new Uint8Array(circuit.latches.length);
    for (const latch of latches) values[latch] = Number(cnf.solver.value(this.latchVariables[latch]));
    const inputs = new Uint8Array(circuit.inputNames.length);
    for (let input = 0; input < inputs.length; input++)
      inputs[input] = Number(cnf.value(circuit.aig.input(input)));
    return { latches: values, inputs };
  }

  private newSolver(): AigSolver {
    return new AigSolver(
      this.circuit.aig,
      new SatSolver(this.run, { manyQueries: true, phase: false }),
      this.run,
    );
  }

  private fillSolver(): void {
    const { aig, latches } = this.circuit;
    this.activations = [];
    this.deadClauses = 0;
    this.latchVariables = latches.map((_, latch) => this.cnf.of(aig.state(latch)));
    for (const [frame, cubes] of this.blocked.entries()) {
      this.addActivation();
      for (const cube of cubes) this.addClause(cube, frame);
    }
    for (const latch of latches.keys()) this.addClause([entryOf(latch, true)], 0);
  }

  private addActivation(): void {
    const { solver } = this.cnf;
    const activation = solver.newVariable();
    if (this.activations.length > 0)
      solver.addClause([-this.activations[this.activations.length - 1], activation]);
    this.activations.push(activation);
  }

  private addClause(cube: Cube, frame: number): void {
    this.cnf.solver.addClause([-this.activations[frame], ...this.clauseOf(cube)]);
  }

  private clauseOf(cube: Cube): number[] {
    return cube.map((entry) => (isOn(entry) ? -1 : 1) * this.latchVariables[latchOf(entry)]);
  }
}
