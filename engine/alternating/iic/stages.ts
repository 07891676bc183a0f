import type { Run } from '../../core/run';
import { type Case, isSubset } from '../cases';

/** The stages B₁, B₂, … of IIC. No subset of a blocker in Bᵢ can be reached in i steps or fewer. */
export class Stages {
  /** Each blocker is kept only in its last stage. Stage 0 stays empty: it is the test "does not satisfy I". */
  readonly blockers: Case[][] = [[]];
  /** N, the step that is being analysed. With future induction there is one more stage after it. */
  last = 0;

  constructor(
    hasFuture: boolean,
    private readonly run: Run,
  ) {
    if (hasFuture) this.blockers.push([]);
  }

  unfold(): void {
    this.blockers.push([]);
    this.run.grow('stages', ++this.last);
  }

  /** The blockers that count for a step: those of its stage and of all later ones. */
  from(stage: number): Case[] {
    return this.blockers.slice(stage).flat();
  }

  /** A blocker around the case that counts for the step, from as late a stage as can be. */
  findBlocker(set: Case, stage: number): Case | undefined {
    for (let later = this.blockers.length - 1; later >= stage; later--) {
      const blockers = this.blockers[later];
      this.run.tick(blockers.length >> 4);
      for (let at = blockers.length - 1; at >= 0; at--) if (isSubset(set, blockers[at])) return blockers[at];
    }
    return undefined;
  }

  /** Adds a blocker, and drops those that it makes redundant. */
  add(blocker: Case, stage: number): void {
    const isRedundant = (other: Case): boolean => isSubset(other, blocker);
    for (let earlier = 1; earlier <= stage; earlier++) {
      const blockers = this.blockers[earlier];
      this.run.tick(blockers.length >> 4);
      if (blockers.some(isRedundant))
        this.blockers[earlier] = blockers.filter((other) => !isRedundant(other));
    }
    this.blockers[stage].push(blocker);
  }

  /** A stage k with 1 ≤ k < N and no blocker, so that steps k and k + 1 are equal; or -1. */
  findEmpty(): number {
    return this.blockers.findIndex(
      (blockers, stage) => stage >= 1 && stage < this.last && blockers.length === 0,
    );
  }
}
