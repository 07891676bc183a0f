import type { Run } from '../../core/run';
import type { Afa } from '../afa';
import { type Case, caseTest, isSubset } from '../cases';
import type { Verdict } from '../emptiness/verdict';
import { FinalCases } from '../final-cases';
import type { Letters } from '../letter-sets';
import {
  BackwardTransitions,
  type Merging,
  type Predecessor,
  type Representation,
} from './backward-transitions';
import { type Blocking, Generalizer, type Ties } from './generalization';
import { IicSteps } from './iic-steps';
import { Stages } from './stages';

export interface IicSettings {
  generalization: 'hitting-set' | 'none';
  ties: Ties;
  future: boolean;
  representation: Representation;
  predecessors: Merging;
}

export const DEFAULT_IIC: IicSettings = {
  generalization: 'hitting-set',
  ties: 'distance',
  future: true,
  representation: 'symbol-set',
  predecessors: 'merged',
};

/** A case that accepts some word, and that the stages do not rule out after `stage` letters. */
export interface Candidate {
  set: Case;
  stage: number;
  /** What takes it to the candidate below it on the stack. */
  letters?: Letters;
}

/** Vargovčík, "Incremental Inductive Coverability for Alternating Finite Automata", section 3.5. */
export function iic(afa: Afa, settings: IicSettings, run: Run): Verdict {
  return new Iic(afa, settings, run).decide();
}

class Iic {
  private readonly stages: Stages;
  private readonly stack: Candidate[] = [];
  private readonly transitions: BackwardTransitions;
  private readonly generalizer: Generalizer;
  private readonly isInitial: (set: Case) => boolean;
  /** Induction asks about the same blockers, and Decide about the same candidates, stage after stage. */
  private readonly knownPredecessors = new WeakMap<Case, Predecessor[]>();
  private readonly steps: IicSteps | undefined;

  constructor(
    private readonly afa: Afa,
    private readonly settings: IicSettings,
    private readonly run: Run,
  ) {
    this.stages = new Stages(settings.future, run);
    this.transitions = new BackwardTransitions(afa, settings.representation, settings.predecessors, run);
    this.generalizer = new Generalizer(afa, this.transitions.sets, settings.ties, run);
    this.isInitial = caseTest(afa, afa.initial);
    this.steps = run.trace && new IicSteps(afa, this.stages, this.stack, this.transitions, run);
  }

  decide(): Verdict {
    const { stages, stack, steps } = this;
    const finalCases = new FinalCases(this.afa, this.run);
    steps?.initialize();
    for (;;) {
      this.run.tick(1 + (stages.last >> 4));
      const top = stack.at(-1);
      if (top) {
        if (top.stage === 0 || this.isInitial(top.set)) return this.model();
        this.decideOrConflict(top);
      } else {
        const set = stages.last > 0 ? finalCases.outside(stages.from(stages.last)) : undefined;
        if (set) {
          stack.push({ set, stage: stages.last });
          steps?.candidate();
          continue;
        }
        this.induction();
        if (stages.findEmpty() < 0) {
          stages.unfold();
          steps?.unfold();
        }
      }
      const empty = stages.findEmpty();
      if (empty < 0) continue;
      steps?.valid(empty);
      return { invariant: { kind: 'cover', sets: stages.from(empty) } };
    }
  }

  private decideOrConflict({ set, stage }: Candidate): void {
    this.steps?.expand(set);
    const open = this.findUnblockedPredecessor(set, stage - 1);
    if (open) {
      this.stack.push({ set: open.set, stage: stage - 1, letters: open.exact });
      this.steps?.decide(open);
      return;
    }
    const blocker = this.generalized(set, stage - 1, 'Conflict');
    this.stages.add(blocker, stage);
    this.stack.pop();
    this.steps?.addBlocker('Conflict', set, blocker, stage);
  }

  /** Moves each blocker whose predecessors are all blocked to the next stage, until a stage runs empty. */
  private induction(): void {
    const { stages } = this;
    for (let stage = 1; stage + 1 < stages.blockers.length; stage++) {
      for (const old of stages.blockers[stage]) {
        if (!stages.blockers[stage].includes(old) || this.findUnblockedPredecessor(old, stage)) continue;
        const blocker = this.generalized(old, stage, 'Induction');
        stages.add(blocker, stage + 1);
        this.steps?.addBlocker('Induction', old, blocker, stage + 1);
      }
      if (stage < stages.last && stages.blockers[stage].length === 0) return;
    }
  }

  private model(): Verdict {
    const word = this.stack
      .toReversed()
      .flatMap(({ letters }) => (letters === undefined ? [] : [this.transitions.sets.toGuard(letters)]));
    this.steps?.model(word);
    return { word };
  }

  private predecessorsOf(set: Case): Predecessor[] {
    const predecessors = this.knownPredecessors.get(set) ?? this.transitions.expand(set).predecessors;
    this.knownPredecessors.set(set, predecessors);
    return predecessors;
  }

  /** (3.23): one that lies inside no single blocker of the step, nor inside the case itself. */
  private findUnblockedPredecessor(set: Case, stage: number): Predecessor | undefined {
    return this.predecessorsOf(set).find(({ set: earlier }) => {
      this.run.tick();
      if (stage === 0) return this.isInitial(earlier);
      return !isSubset(earlier, set) && !this.stages.findBlocker(earlier, stage);
    });
  }

  /** Gen(κ) for a case whose predecessors are all blocked at the stage. */
  private generalized(set: Case, stage: number, rule: 'Conflict' | 'Induction'): Case {
    const blockings = this.predecessorsOf(set).map(
      ({ set: earlier, letters }): Blocking => ({
        letters,
        by:
          this.stages.findBlocker(earlier, stage) ??
          (stage === 0 ? this.generalizer.outsideInitial(earlier) : set),
      }),
    );
    this.steps?.findBlocked(rule, set, stage, this.predecessorsOf(set), blockings);
    if (this.settings.generalization === 'none') return set;
    const larger = this.generalizer.generalize(set, blockings, this.steps);
    // Keeping the same object keeps its predecessors known.
    return isSubset(larger, set) ? set : larger;
  }
}
