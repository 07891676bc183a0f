import { type Guard, NO_LETTER } from '../algebra/algebra';
import { setBit } from '../core/bits';
import type { Run } from '../core/run';
import type { Afa } from './afa';
import type { Literal } from './aig/aig';
import { Simulator } from './aig/simulator';
import { type Case, caseOf } from './cases';

/** Read backwards, an alternating automaton is deterministic. This is its step, straight from the definition. */
export class BackwardStep {
  private readonly simulator: Simulator;
  private readonly atomValues = new Map<Guard, Int32Array>();

  constructor(
    private readonly afa: Afa,
    private readonly run: Run,
  ) {
    this.simulator = new Simulator(afa.aig, [...afa.delta, afa.initial]);
  }

  /** pre(V, a): the states whose formula holds under one letter of the guard, if those of `set` accept the rest. */
  before(set: Case, letter: Guard, into = caseOf(this.afa)): Case {
    const { simulator } = this;
    const { delta } = this.afa;
    this.load(set, letter);
    into.fill(0);
    for (let state = 0; state < delta.length; state++)
      if (simulator.get(delta[state]) !== 0) setBit(into, state);
    return into;
  }

  /** Evaluates δ and I, so that `holds` can be asked about their parts. */
  load(set: Case, letter: Guard): void {
    const { simulator } = this;
    this.run.tick(simulator.work);
    simulator.setLeaves(this.atomValuesOn(letter));
    simulator.setStates(set);
    simulator.evaluate();
  }

  holds(formula: Literal): boolean {
    return this.simulator.get(formula) !== 0;
  }

  private atomValuesOn(guard: Guard): Int32Array {
    let values = this.atomValues.get(guard);
    if (!values) {
      const { aig, alphabet } = this.afa;
      const { algebra, atoms } = alphabet;
      const letter = guard === NO_LETTER ? guard : algebra.pick(guard);
      values = Int32Array.from(this.simulator.leaves, (input) =>
        algebra.and(atoms[aig.inputOf(input)], letter) === NO_LETTER ? 0 : -1,
      );
      this.atomValues.set(guard, values);
    }
    return values;
  }
}
