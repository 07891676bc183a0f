import type { Run } from '../../core/run';
import { GraphPanel } from '../../core/trace/changes';
import type { Change, CodeLine } from '../../core/trace/step';
import type { Preorder } from '../../simulation/preorder';
import { overOneAlphabet, type TreeAutomaton } from '../automaton';
import { isReadable, treeAutomatonGraph } from '../picture';
import { SetTable } from '../set-table';
import type { Term } from '../term';
import { trimQuietly } from '../trim';
import { union } from '../union';

/** Is L(left) ⊆ L(right)? Both are trim and share their alphabet. */
export interface Problem {
  readonly left: TreeAutomaton;
  readonly right: TreeAutomaton;
  /** What the steps call the two. */
  readonly titles: readonly [string, string];
  /** Sets of the right automaton's states. */
  readonly sets: SetTable;
  readonly rightFinals: number;
}

export function problemOf(
  first: TreeAutomaton,
  second: TreeAutomaton,
  run: Run,
  titles: Problem['titles'] = ['A', 'B'],
): Problem {
  const [left, right] = overOneAlphabet(trimQuietly(first, run), trimQuietly(second, run));
  const sets = new SetTable();
  return { left, right, titles, sets, rightFinals: sets.of(right.finalStates()) };
}

export interface Verdict {
  /** A tree that only the left automaton accepts; none if the inclusion holds. */
  counterexample?: Term;
}

/** A search that can pause, so that two can take turns. */
export interface Search {
  /** Goes on for about `work` elementary steps. Returns undefined if that was not enough. */
  advance(work: number): Verdict | undefined;
}

/** A simulation on both automata side by side, as the searches ask of it. */
export class Pruning {
  private readonly order: Preorder;
  private readonly offset: number;
  private readonly leftAbove = new Map<number, number[]>();
  private readonly rightAbove = new Map<number, number>();
  private readonly rightBelow = new Map<number, number>();
  private readonly closures = new Map<number, number>();
  private readonly maxima = new Map<number, number>();

  constructor(
    private readonly problem: Problem,
    simulation: (automaton: TreeAutomaton, run: Run) => Preorder,
    line: CodeLine,
    private readonly run: Run,
  ) {
    this.offset = problem.left.stateCount;
    const both = run.quietly(() => union(problem.left, problem.right, run));
    run.trace?.step({
      line,
      text: `First comes the simulation, on ${problem.titles.join(' and ')} side by side, so that it also relates states of one to states of the other.`,
      changes: [isReadable(both) && openBoth(problem, run)],
    });
    this.order = run.call(() => simulation(both, run));
  }

  isSimulated(leftState: number, rightState: number): boolean {
    return this.order.holds(leftState, this.offset + rightState);
  }

  isBelowOnRight(lower: number, upper: number): boolean {
    return this.order.holds(this.offset + lower, this.offset + upper);
  }

  /** The left states that simulate this one, itself included. */
  largerOnLeft(leftState: number): number[] {
    return remembered(this.leftAbove, leftState, () =>
      this.order.above(leftState).filter((upper) => upper < this.offset),
    );
  }

  /** The set of the right states that simulate a left one. */
  simulators(leftState: number): number {
    return remembered(this.rightAbove, leftState, () =>
      this.rightStatesWhere((state) => this.isSimulated(leftState, state)),
    );
  }

  /** The set with every state that a member simulates. "Each state of R is below one of S" is R ⊆ closure(S). */
  closure(set: number): number {
    const { sets } = this.problem;
    return remembered(this.closures, set, () => {
      const parts = Array.from(sets.members(set), (upper) =>
        remembered(this.rightBelow, upper, () =>
          this.rightStatesWhere((lower) => this.isBelowOnRight(lower, upper)),
        ),
      );
      for (const part of parts) sets.addAll(part);
      return sets.finish();
    });
  }

  /** The set without the members that another simulates; of equivalent ones, the first stays. */
  maximal(set: number): number {
    const { sets } = this.problem;
    return remembered(this.maxima, set, () => {
      const members = sets.members(set);
      this.run.tick(members.length);
      const outranks = (upper: number, lower: number): boolean =>
        this.isBelowOnRight(lower, upper) && (upper < lower || !this.isBelowOnRight(upper, lower));
      return sets.of(members.filter((lower) => !members.some((upper) => outranks(upper, lower))));
    });
  }

  private rightStatesWhere(isMember: (state: number) => boolean): number {
    const { sets, right } = this.problem;
    this.run.tick(1 + (right.stateCount >>> 7));
    for (let state = 0; state < right.stateCount; state++) if (isMember(state)) sets.add(state);
    return sets.finish();
  }
}

/** True in the second half of an equivalence, whose figures should keep their places. */
export function isTurnedRound({ titles }: Problem): boolean {
  return titles[1] === 'A';
}

function openBoth(problem: Problem, run: Run): Change {
  const { left, right } = problem;
  const both = run.quietly(() =>
    isTurnedRound(problem) ? union(right, left, run) : union(left, right, run),
  );
  return new GraphPanel('left').open('Both automata', treeAutomatonGraph(both));
}

function remembered<T>(memory: Map<number, T>, key: number, compute: () => T): T {
  let value = memory.get(key);
  if (value === undefined) {
    value = compute();
    memory.set(key, value);
  }
  return value;
}
