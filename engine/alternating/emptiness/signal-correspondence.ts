import { range } from '../../core/int-list';
import { Random } from '../../core/random';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import { type SatSolver, withSat } from '../../solvers/sat';
import type { Afa } from '../afa';
import { FALSE, not } from '../aig/aig';
import { type Circuit, rootsOf } from '../aig/circuit';
import { Equivalences } from '../aig/equivalences';
import { rewritten } from '../aig/rewrite';
import { Simulator } from '../aig/simulator';
import { Unrolling } from '../aig/unrolling';
import { encode } from '../encoding';
import { CorrespondenceSteps } from './signal-correspondence-steps';
import type { EqualSignals, Verdict } from './verdict';

const RANDOM_TICKS = 32;

/**
 * Bounded model checking, and induction on the signals that seem equal (Mishchenko, Case, Brayton and Jang, "Scalable
 * and Scalably-Verifiable Sequential Synthesis"), on the backward encoding. The depth doubles until one succeeds.
 */
export function signalCorrespondence(afa: Afa, run: Run): Verdict {
  const encoding = encode(afa, 'backward', run);
  const circuit = rewritten(encoding.circuit, run);
  const ticks = new TickSimulator(circuit, run);
  const classes = ticks.randomClasses();
  const steps = run.trace && new CorrespondenceSteps(circuit, run);
  steps?.start(classes, RANDOM_TICKS);
  const isBadConstant = (candidate: Equivalences): boolean => candidate.leaderOf(circuit.bad) === FALSE;

  /** Splits classes until no run from the start tells two members apart at the tick. */
  const refineAt = (fromStart: Unrolling, tick: number): void => {
    while (
      isBadConstant(classes) &&
      fromStart.cnf.canHold([], fromStart.differences(tick, classes.pairs()))
    ) {
      const moved = classes.refine(ticks.replay(fromStart, tick).values);
      steps?.split(classes, moved, tick, false);
    }
  };

  /** One round on the speculatively reduced unrolling. Returns whether a class split, which outdates that unrolling. */
  const speculate = (
    candidate: Equivalences,
    depth: number,
    distinctTicks: [number, number][],
    solver: SatSolver,
  ): boolean => {
    const unrolling = new Unrolling(circuit, 'anywhere', solver, run, candidate.copy());
    const { cnf } = unrolling;
    for (const tick of range(depth))
      for (const miter of unrolling.miters(tick).values()) cnf.require(not(miter));
    for (const repeat of distinctTicks) cnf.require(unrolling.distinct(...repeat));
    const open = new Map(unrolling.miters(depth));
    steps?.speculate(candidate, [...open.keys()], depth);
    let hasSplit = false;
    while (isBadConstant(candidate) && cnf.canHold([], [...open.values()])) {
      const { values, repeat } = ticks.replay(unrolling, depth);
      if (repeat) {
        // A shortest run repeats no values of the latches. Without this, no depth might be enough.
        distinctTicks.push(repeat);
        cnf.require(unrolling.distinct(...repeat));
        continue;
      }
      const moved = candidate.refine(values);
      // The miter failed only because it reads a merge that has been refuted since.
      if (moved.length === 0) break;
      hasSplit = true;
      for (const node of moved) open.delete(node);
      steps?.split(candidate, moved, depth, true);
    }
    return hasSplit;
  };

  const induct = (depth: number): EqualSignals | undefined => {
    const candidate = classes.copy();
    const distinctTicks: [number, number][] = [];
    steps?.beginInduction(candidate, depth);
    for (let hasSplit = true; hasSplit && isBadConstant(candidate); )
      hasSplit = withSat(run, (solver) => speculate(candidate, depth, distinctTicks, solver));
    steps?.endInduction(candidate, depth, isBadConstant(candidate));
    if (!isBadConstant(candidate)) return undefined;
    return { kind: 'equal signals', circuit, pairs: candidate.pairs(), depth, distinctTicks };
  };

  return withSat(run, (solver): Verdict => {
    const fromStart = new Unrolling(circuit, 'start', solver, run);
    for (let tick = 0, depth = 1; ; tick++) {
      const isReached = fromStart.cnf.canHold([fromStart.at(tick, circuit.bad)]);
      steps?.unroll(classes, tick, isReached);
      if (isReached)
        return { word: encoding.wordOf(range(tick + 1).map((at) => fromStart.inputsInModel(at))) };
      refineAt(fromStart, tick);
      if (tick + 1 < depth || !isBadConstant(classes)) continue;
      const invariant = induct(depth);
      if (invariant) return { invariant };
      depth *= 2;
    }
  });
}

/** Runs a circuit tick by tick, on 32 runs at once. */
class TickSimulator {
  private readonly simulator: Simulator;

  constructor(
    private readonly circuit: Circuit,
    private readonly run: Run,
  ) {
    this.simulator = new Simulator(circuit.aig, rootsOf(circuit));
  }

  /** The signals that agree on random runs from the start. */
  randomClasses(): Equivalences {
    const { circuit, simulator } = this;
    const random = new Random(1);
    let latches = this.tick(
      circuit.next.map(() => 0),
      () => random.uint32(),
    );
    const classes = Equivalences.of(circuit.aig.cone(rootsOf(circuit)), simulator.values);
    for (let count = 1; count < RANDOM_TICKS; count++) {
      latches = this.tick(latches, () => random.uint32());
      classes.refine(simulator.values);
    }
    return classes;
  }

  /** The signals at the last tick of the solver's model, and two ticks with the same latches if there are such. */
  replay(unrolling: Unrolling, last: number): { values: Int32Array; repeat?: [number, number] } {
    let latches: number[] = this.circuit.next.map((_, latch) =>
      unrolling.cnf.value(unrolling.latchAt(0, latch)) ? -1 : 0,
    );
    const seen = new SequenceTable();
    let repeat: [number, number] | undefined;
    for (let tick = 0; tick <= last; tick++) {
      const earlier = seen.intern(latches);
      if (earlier < tick) repeat ??= [earlier, tick];
      const inputs = unrolling.inputsInModel(tick);
      latches = this.tick(latches, (input) => -inputs[input]);
    }
    return { values: this.simulator.values, repeat };
  }

  /** Evaluates one tick, and gives the next values of the latches. */
  private tick(latches: readonly number[], inputAt: (input: number) => number): number[] {
    const { aig, next, inputNames } = this.circuit;
    const { simulator } = this;
    this.run.tick(8 * simulator.work);
    for (const [latch, patterns] of latches.entries()) simulator.set(aig.state(latch), patterns);
    for (const input of inputNames.keys()) simulator.set(aig.input(input), inputAt(input));
    simulator.evaluate();
    return next.map((literal) => simulator.get(literal));
  }
}
