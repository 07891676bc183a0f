// What the top-down search knows about goals: the stack, the proved ones and the failed ones.
import type { SetTable } from '../set-table';
import type { Term } from '../term';

/** The claim L(state) ⊆ L(set). */
export interface Goal {
  /** Goals are numbered as they are opened. */
  readonly id: number;
  readonly state: number;
  readonly set: number;
  /** The set, closed downwards under the simulation if there is one. */
  readonly closed: number;
  status: 'open' | 'provisional' | 'proved' | 'discarded';
  /** The least id among the unproved goals that were assumed while this one was open. */
  oldestAssumed: number;
  /** The goals that assumed this one before it was proved. */
  readonly dependents: Goal[];
}

/** A tree of some left state, with all right states that accept it. It refutes every set that has none of them. */
export interface Refutation {
  readonly tree: Term;
  readonly accepting: number;
}

/** For each left state, an antichain of the largest sets that failed, each kept as its complement. */
export class Failures {
  private readonly byState: Refutation[][];

  constructor(
    stateCount: number,
    private readonly sets: SetTable,
  ) {
    this.byState = Array.from({ length: stateCount }, (): Refutation[] => []);
  }

  of(state: number): readonly Refutation[] {
    return this.byState[state];
  }

  find(state: number, set: number): Refutation | undefined {
    for (const refutation of this.byState[state])
      if (!this.sets.intersects(refutation.accepting, set)) return refutation;
    return undefined;
  }

  add(state: number, refutation: Refutation): void {
    const { sets } = this;
    const stored = this.byState[state];
    if (stored.some((other) => sets.isSubset(other.accepting, refutation.accepting))) return;
    this.byState[state] = [
      ...stored.filter((other) => !sets.isSubset(refutation.accepting, other.accepting)),
      refutation,
    ];
  }
}

export interface Settlement {
  promoted: Goal[];
  discarded: Goal[];
}

/**
 * The goals that count as true: open, provisional or proved. A success that assumed an open goal is provisional.
 * A failure discards exactly the goals that rest on it. Once a goal ends and nothing under it assumed an older one,
 * the survivors rest only on each other, and are proved together, as components close in Tarjan's algorithm.
 */
export class Successes {
  private readonly byState: Goal[][];
  /** Open and provisional goals, oldest first. */
  private readonly unsettled: Goal[] = [];

  /** Without `remembers`, a success is known only until its parent ends. */
  constructor(
    stateCount: number,
    private readonly sets: SetTable,
    private readonly remembers: boolean,
  ) {
    this.byState = Array.from({ length: stateCount }, (): Goal[] => []);
  }

  countOf(state: number): number {
    return this.byState[state].length;
  }

  /** A goal of one of `states` whose set is inside `closed`; a proved one if possible. */
  find(states: readonly number[], closed: number): Goal | undefined {
    let assumed: Goal | undefined;
    for (const state of states) {
      for (const goal of this.byState[state]) {
        if (!this.sets.isSubset(goal.set, closed)) continue;
        if (goal.status === 'proved') return goal;
        assumed = goal;
      }
    }
    return assumed;
  }

  open(goal: Goal): void {
    this.byState[goal.state].push(goal);
    this.unsettled.push(goal);
  }

  assume(user: Goal, used: Goal): void {
    if (used.status === 'proved') return;
    user.oldestAssumed = Math.min(user.oldestAssumed, used.id);
    if (used.dependents.at(-1) !== user) used.dependents.push(user);
  }

  close(goal: Goal, holds: boolean, parent: Goal | undefined): Settlement {
    if (parent) parent.oldestAssumed = Math.min(parent.oldestAssumed, goal.oldestAssumed);
    goal.status = 'provisional';
    const discarded = holds ? [] : this.discardDependents(goal);
    if (!this.remembers) {
      for (const below of this.takeUnsettled(goal.id + 1)) this.forget(below);
      return { promoted: [], discarded };
    }
    const promoted = goal.oldestAssumed < goal.id ? [] : this.takeUnsettled(goal.id);
    for (const survivor of promoted) this.promote(survivor);
    return { promoted, discarded };
  }

  private discardDependents(failed: Goal): Goal[] {
    const discarded = [failed];
    this.forget(failed);
    for (const goal of discarded) {
      for (const dependent of goal.dependents) {
        if (dependent.status === 'discarded') continue;
        this.forget(dependent);
        discarded.push(dependent);
      }
    }
    return discarded.slice(1);
  }

  private takeUnsettled(oldestId: number): Goal[] {
    const start = this.unsettled.findLastIndex((goal) => goal.id < oldestId) + 1;
    return this.unsettled.splice(start).filter((goal) => goal.status !== 'discarded');
  }

  private forget(goal: Goal): void {
    goal.status = 'discarded';
    const stored = this.byState[goal.state];
    const index = stored.lastIndexOf(goal);
    if (index >= 0) stored.splice(index, 1);
  }

  private promote(goal: Goal): void {
    goal.status = 'proved';
    goal.dependents.length = 0;
    const stored = this.byState[goal.state];
    if (!stored.includes(goal)) return;
    this.byState[goal.state] = stored.filter(
      (other) => other === goal || other.status !== 'proved' || !this.sets.isSubset(goal.set, other.closed),
    );
  }
}
