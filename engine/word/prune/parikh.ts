import { unlessTooLarge } from '../../core/errors';
import { Run } from '../../core/run';
import { Simplex } from '../../solvers/simplex';
import { overMinterms, overSharedAlphabet, relabel } from '../alphabets';
import type { Nfa, State } from '../nfa';
import { FlowEquations } from './flow';
import { ParikhSteps } from './parikh-steps';

export interface ParikhSettings {
  /** Arithmetic steps for one pair. A pair that needs more is kept. */
  budget: number;
  /** Keeps a pair untested if it is the only successor of a kept one. That is sound, but loses cuts. */
  skips: boolean;
}

export const DEFAULT_BUDGET = 2_000_000;
/** All tests together may take this many budgets. After that the rest of the product is built plainly. */
const BUDGETS_IN_ALL = 20;
const MAX_MINTERMS = 1000;
const WORK_PER_MICROSECOND = 16;

/**
 * Two states share no word if no word of one has the letter counts of a word of the other (Chocholatý, "Abstraction
 * of State Languages in Automata Algorithms", 3.1 to 3.4). Equal counts prove nothing, as `ab` and `ba` show.
 */
export class ParikhTest {
  /** Pairs that were kept only because the budget ran out. */
  undecidedCount = 0;
  private readonly flow: FlowEquations;
  private readonly simplex: Simplex;
  private readonly steps: ParikhSteps;

  constructor(
    left: Nfa,
    right: Nfa,
    private readonly settings: ParikhSettings,
    private readonly run: Run,
  ) {
    const [first, second] = overCountedLetters(left, right, run);
    run.grow('variables of the flow equations', first.target.length + second.target.length);
    this.flow = new FlowEquations([first, second]);
    this.simplex = new Simplex(this.flow.variables.length, this.flow.equations);
    this.steps = new ParikhSteps(this.flow, run);
  }

  passes(leftState: State, rightState: State, from?: readonly [State, State]): boolean {
    const { simplex, settings, run } = this;
    if (settings.skips && from && this.hasOneSuccessor(from)) {
      this.steps.skipped([leftState, rightState]);
      return true;
    }
    const allowance = BUDGETS_IN_ALL * settings.budget;
    const stopAt = Math.min(simplex.work + settings.budget, allowance);
    let charged = simplex.work;
    const mayGoOn = (): boolean => {
      run.tick((simplex.work - charged) / WORK_PER_MICROSECOND);
      charged = simplex.work;
      return simplex.work < stopAt;
    };
    const answer =
      simplex.work < allowance
        ? simplex.check(this.flow.rightSides(leftState, rightState), mayGoOn)
        : ({ status: 'unknown' } as const);
    run.tick((simplex.work - charged) / WORK_PER_MICROSECOND);
    if (answer.status === 'unknown') this.undecidedCount++;
    this.steps.tested([leftState, rightState], answer);
    return answer.status !== 'infeasible';
  }

  private hasOneSuccessor([leftState, rightState]: readonly [State, State]): boolean {
    const [left, right] = this.flow.automata;
    const successors = new Set<number>();
    for (let leftEdge = left.edgeStart[leftState]; leftEdge < left.edgeStart[leftState + 1]; leftEdge++) {
      for (
        let rightEdge = right.edgeStart[rightState];
        rightEdge < right.edgeStart[rightState + 1];
        rightEdge++
      ) {
        if (left.label[leftEdge] !== right.label[rightEdge]) continue;
        if (successors.add(left.target[leftEdge] * right.stateCount + right.target[rightEdge]).size > 1)
          return false;
      }
    }
    return true;
  }
}

/** Each minterm is counted. Where they are too many, all letters count as one, which is weaker but still sound. */
function overCountedLetters(left: Nfa, right: Nfa, run: Run): Nfa[] {
  const shared = overSharedAlphabet([left, right], run);
  const bounded = new Run({ maxStates: MAX_MINTERMS, timeoutMs: run.remainingMs });
  const cut = unlessTooLarge(() => overMinterms(shared, bounded));
  if (cut) return cut;
  run.warn('The guards have too many minterms to count each, so all letters were counted as one.');
  const { algebra, letters, guards } = shared[0].alphabet;
  const merged = { algebra, letters, guards: [letters], isDisjoint: true };
  return shared.map((nfa) =>
    relabel(
      nfa,
      merged,
      guards.map(() => [0]),
      run,
    ),
  );
}
