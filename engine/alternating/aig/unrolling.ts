import type { Run } from '../../core/run';
import type { SatSolver } from '../../solvers/sat';
import { Aig, FALSE, type Literal, nodeOf } from './aig';
import { AigSolver } from './aig-solver';
import { type Circuit, rootsOf } from './circuit';
import type { Equivalences } from './equivalences';

/**
 * Copies of a circuit for successive clock ticks in one solver, from the start or from any values of the latches.
 * With `speculation` it is speculatively reduced: whatever reads a signal reads the leader of its class instead.
 */
export class Unrolling {
  readonly cnf: AigSolver;
  private readonly aig = new Aig();
  private readonly cone: number[];
  /** For each tick, the copy of each node. */
  private readonly copies: Int32Array[] = [];
  private readonly mitersAt: Map<number, Literal>[] = [];

  constructor(
    private readonly circuit: Circuit,
    private readonly from: 'start' | 'anywhere',
    solver: SatSolver,
    private readonly run: Run,
    private readonly speculation?: Equivalences,
  ) {
    this.cnf = new AigSolver(this.aig, solver, run);
    this.cone = circuit.aig.cone(rootsOf(circuit));
  }

  at(tick: number, literal: Literal): Literal {
    while (this.copies.length <= tick) this.addTick();
    return this.copies[tick][nodeOf(literal)] ^ (literal & 1);
  }

  /** By node, the literal that says that it differs from the leader that replaced it. Those that hashing settles are left out. */
  miters(tick: number): ReadonlyMap<number, Literal> {
    while (this.copies.length <= tick) this.addTick();
    return this.mitersAt[tick];
  }

  latchAt(tick: number, latch: number): Literal {
    if (tick > 0) return this.at(tick - 1, this.circuit.next[latch]);
    return this.from === 'start' ? FALSE : this.aig.state(latch);
  }

  inputAt(tick: number, input: number): Literal {
    return this.aig.input(tick * this.circuit.inputNames.length + input);
  }

  /** For each pair of signals, the literal that says that they differ at this tick. */
  differences(tick: number, pairs: readonly (readonly [Literal, Literal])[]): Literal[] {
    this.run.tick(pairs.length);
    const all = pairs.map(([first, second]) => this.aig.xor(this.at(tick, first), this.at(tick, second)));
    return all.filter((literal) => literal !== FALSE);
  }

  /** The literal that says that some latch differs between two ticks. */
  distinct(first: number, second: number): Literal {
    const { aig, circuit } = this;
    return aig.any(
      circuit.next.map((_, latch) => aig.xor(this.latchAt(first, latch), this.latchAt(second, latch))),
    );
  }

  /** The inputs at a tick, in the solver's model. */
  inputsInModel(tick: number): Uint8Array {
    return Uint8Array.from(this.circuit.inputNames, (_, input) =>
      Number(this.cnf.value(this.inputAt(tick, input))),
    );
  }

  private addTick(): void {
    const { aig } = this.circuit;
    const tick = this.copies.length;
    const copy = new Int32Array(aig.size);
    const miters = new Map<number, Literal>();
    const copyOf = (literal: Literal): Literal => copy[nodeOf(literal)] ^ (literal & 1);
    this.run.grow('unrolled gates', tick * aig.size, 4 * this.run.maxStates);
    for (const node of this.cone) {
      const literal = 2 * node;
      if (aig.isGate(literal))
        copy[node] = this.aig.and(copyOf(aig.left(literal)), copyOf(aig.right(literal)));
      else if (aig.stateOf(literal) >= 0) copy[node] = this.latchAt(tick, aig.stateOf(literal));
      else if (aig.inputOf(literal) >= 0) copy[node] = this.inputAt(tick, aig.inputOf(literal));
      const leading = copyOf(this.speculation?.leaderOf(literal) ?? literal);
      if (leading === copy[node]) continue;
      miters.set(node, this.aig.xor(copy[node], leading));
      copy[node] = leading;
    }
    this.run.tick(this.cone.length >> 2);
    this.copies.push(copy);
    this.mitersAt.push(miters);
  }
}
