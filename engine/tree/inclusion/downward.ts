import type { Run } from '../../core/run';
import { Post } from '../post';
import { EMPTY_SET } from '../set-table';
import { downwardSimulation } from '../simulation/downward';
import { type Term, termOf } from '../term';
import { productiveStates } from '../trim';
import { DownwardSteps, downwardCode } from './downward-steps';
import type { Choice, Frame } from './frames';
import { Failures, type Goal, type Refutation, Successes } from './goals';
import { diagramObligations, explicitObligations, type Obligations } from './obligations';
import { type Problem, Pruning, type Search, type Verdict } from './problem';

export interface DownwardSettings {
  simulation: boolean;
  /** Remembers proved goals. Failed ones are always remembered. */
  cache: boolean;
  /** Works on the top-down MTBDD encoding. */
  diagrams: boolean;
}

const NO_CHILDREN = new Int32Array(0);

/**
 * Top-down inclusion (section 4.5 of the VATA paper; Holík, Lengál, Šimáček and Vojnar, "Efficient Inclusion Checking on
 * Explicit and Semi-Symbolic Tree Automata"). A rule f(p1…pn) → p is covered by the tuples W if every choice function
 * c: W → 1…n has a position i with L(pi) ⊆ L({ w[i] | c(w) = i }).
 *
 * Functions are built one tuple at a time, and dropped as soon as a position holds. While none holds, each position has
 * a tree that shows it. A tuple that rejects one of those trees can go to that position at no cost, so only a tuple that
 * accepts them all is branched on; if there is none, f over the trees refutes the goal.
 */
export class DownwardSearch implements Search {
  private readonly pruning: Pruning | undefined;
  private readonly obligationsOf: Obligations;
  /** Finds all right states that accept a refuting tree. */
  private readonly post: Post;
  private readonly failures: Failures;
  private readonly successes: Successes;
  private readonly steps: DownwardSteps;
  private readonly stack: Frame[] = [];
  private readonly roots: number[];
  private nextRoot = 0;
  private goalCount = 0;
  private work = 0;
  /** The tree of a goal that just failed. The main loop hands it on, so that a chain of failures does not recurse. */
  private undelivered: Refutation | undefined;
  private counterexample: Term | undefined;

  constructor(
    private readonly problem: Problem,
    settings: DownwardSettings,
    private readonly run: Run,
  ) {
    const { left, right, sets } = problem;
    this.pruning = settings.simulation
      ? new Pruning(problem, downwardSimulation, downwardCode.simulation, run)
      : undefined;
    this.obligationsOf = settings.diagrams ? diagramObligations(problem, run) : explicitObligations(problem);
    this.post = new Post(right, sets, run);
    this.failures = new Failures(left.stateCount, sets);
    this.successes = new Successes(left.stateCount, sets, settings.cache);
    this.steps = new DownwardSteps(problem, this.stack, this.failures, settings.cache);
    this.roots = left.finalStates();
    this.refuteEmptySets();
    run.trace?.step(this.steps.started(settings.diagrams));
  }

  advance(work: number): Verdict | undefined {
    const limit = this.work + work;
    while (!this.counterexample) {
      if (this.work > limit) return undefined;
      this.run.tick();
      const { undelivered } = this;
      const frame = this.stack.at(-1);
      this.undelivered = undefined;
      if (undelivered) this.answer(undelivered);
      else if (frame) this.proceed(frame);
      else if (this.nextRoot < this.roots.length)
        this.ask(this.roots[this.nextRoot++], this.problem.rightFinals);
      else break;
    }
    this.run.trace?.step(this.steps.ended(this.counterexample));
    return { counterexample: this.counterexample };
  }

  /** The left automaton is trim, so a lowest tree refutes each (p,∅). */
  private refuteEmptySets(): void {
    const { left } = this.problem;
    const { states, ruleInto } = this.run.quietly(() => productiveStates(left, this.run));
    for (const state of states) {
      const below = Array.from(left.children(ruleInto[state]), (child) => this.failures.of(child)[0]);
      this.failures.add(state, this.refutationOver(left.symbol[ruleInto[state]], below));
    }
  }

  private proceed(frame: Frame): void {
    const choice = frame.choices.at(-1);
    if (!choice) return this.takeNextRule(frame);
    if (choice.position === frame.children.length) {
      // Wherever this tuple goes, a position holds: so it does for the position that the tuple before it is at.
      frame.choices.pop();
      return this.answer(undefined);
    }
    const { sets } = this.problem;
    sets.addAll(choice.sets[choice.position]);
    sets.add(choice.tuple[choice.position]);
    choice.grown = sets.finish();
    this.ask(frame.children[choice.position], choice.grown);
  }

  /** Answers a goal from what is known, or opens it. */
  private ask(state: number, askedSet: number): void {
    const { pruning, run, steps } = this;
    const { sets } = this.problem;
    const parent = this.stack.at(-1)?.goal;
    if (pruning && sets.intersects(askedSet, pruning.simulators(state))) {
      run.trace?.step(steps.simulated(state, askedSet, pruning.simulators(state)));
      return this.answer(undefined);
    }
    this.work += 1 + this.failures.of(state).length + this.successes.countOf(state);
    const refutation = this.failures.find(state, askedSet);
    if (refutation) {
      run.trace?.step(steps.knownToFail(state, askedSet, refutation));
      return this.answer(refutation);
    }
    const closed = pruning?.closure(askedSet) ?? askedSet;
    const known = this.successes.find(pruning?.largerOnLeft(state) ?? [state], closed);
    if (known) {
      if (parent) this.successes.assume(parent, known);
      run.trace?.step(steps.knownToHold(state, askedSet, known));
      return this.answer(undefined);
    }

    const id = this.goalCount++;
    run.grow('sets of states', sets.count);
    const set = pruning?.maximal(askedSet) ?? askedSet;
    const goal: Goal = { id, state, set, closed, status: 'open', oldestAssumed: id, dependents: [] };
    // A symbol with few tuples on the right is the quickest to fail.
    const obligations = this.obligationsOf(state, set).toSorted(
      (one, other) => one.rightTuples.length - other.rightTuples.length,
    );
    run.trace?.step(steps.opened(goal));
    this.successes.open(goal);
    this.stack.push({ goal, obligations, obligation: 0, nextTuple: 0, children: NO_CHILDREN, choices: [] });
  }

  /** Hands the outcome of a subgoal to the choice that asked for it. No refutation means that it holds. */
  private answer(refutation: Refutation | undefined): void {
    const frame = this.stack.at(-1);
    const choice = frame?.choices.at(-1);
    if (!frame) this.counterexample = refutation?.tree;
    else if (choice && !refutation) choice.position++;
    else if (choice && refutation) {
      const { sets, trees, position, grown } = choice;
      this.branch(frame, sets.with(position, grown), trees.with(position, refutation));
    }
  }

  private takeNextRule(frame: Frame): void {
    if (frame.nextTuple === frame.obligations.at(frame.obligation)?.leftTuples.length) {
      frame.obligation++;
      frame.nextTuple = 0;
    }
    if (frame.obligation === frame.obligations.length) return this.close(frame, undefined);
    const { leftTuples, rightTuples } = frame.obligations[frame.obligation];
    frame.children = this.problem.left.tuples.get(leftTuples[frame.nextTuple++]);
    const cover = this.findCover(frame.children, rightTuples);
    this.run.trace?.step(this.steps.tookRule(frame, cover));
    if (cover !== undefined) return;
    const trees = Array.from(frame.children, (child) => this.failures.of(child)[0]);
    this.branch(
      frame,
      trees.map(() => EMPTY_SET),
      trees,
    );
  }

  /** A tuple that simulates all children. For a leaf any will do, since W holds only tuples of the rule's symbol. */
  private findCover(children: Int32Array, candidates: ArrayLike<number>): number | undefined {
    const { pruning } = this;
    if (children.length === 0) return candidates.length > 0 ? candidates[0] : undefined;
    if (!pruning) return undefined;
    const { tuples } = this.problem.right;
    const { data } = tuples.arena;
    this.work += candidates.length;
    for (let at = 0; at < candidates.length; at++) {
      const start = tuples.start(candidates[at]);
      let position = 0;
      while (position < children.length && pruning.isSimulated(children[position], data[start + position]))
        position++;
      if (position === children.length) return candidates[at];
    }
    return undefined;
  }

  /** No position holds yet: assigns one more tuple, or fails the goal. */
  private branch(frame: Frame, sets: Choice['sets'], trees: Choice['trees']): void {
    const { symbol, rightTuples } = frame.obligations[frame.obligation];
    const tuple = this.findAccepting(trees, rightTuples);
    if (tuple < 0) return this.close(frame, this.refutationOver(symbol, trees));
    frame.choices.push({
      sets,
      trees,
      tuple: this.problem.right.tuples.get(tuple),
      position: 0,
      grown: EMPTY_SET,
    });
    this.run.trace?.step(this.steps.branched(frame));
  }

  /** A tuple that accepts the trees, and that no later one dominates; or -1. */
  private findAccepting(trees: readonly Refutation[], candidates: ArrayLike<number>): number {
    const { pruning } = this;
    const { sets, right } = this.problem;
    const { data } = right.tuples.arena;
    this.work += candidates.length;
    this.run.tick(candidates.length >>> 5);
    let best = -1;
    for (let at = 0; at < candidates.length; at++) {
      const start = right.tuples.start(candidates[at]);
      let position = 0;
      if (best < 0)
        while (position < trees.length && sets.has(trees[position].accepting, data[start + position]))
          position++;
      else {
        const bestStart = right.tuples.start(best);
        while (
          position < trees.length &&
          pruning?.isBelowOnRight(data[bestStart + position], data[start + position])
        )
          position++;
      }
      if (position < trees.length) continue;
      best = candidates[at];
      if (!pruning) break;
    }
    return best;
  }

  private close(frame: Frame, refutation: Refutation | undefined): void {
    const { goal } = frame;
    this.stack.pop();
    const parent = this.stack.at(-1);
    const settlement = this.successes.close(goal, !refutation, parent?.goal);
    if (refutation) this.failures.add(goal.state, refutation);
    else if (parent) this.successes.assume(parent.goal, goal);
    this.run.trace?.step(
      refutation ? this.steps.failed(frame, refutation, settlement) : this.steps.held(goal, settlement),
    );
    if (refutation) this.undelivered = refutation;
    else this.answer(undefined);
  }

  private refutationOver(symbol: number, below: readonly Refutation[]): Refutation {
    return {
      tree: termOf(
        this.problem.left.alphabet.symbols[symbol].name,
        below.map(({ tree }) => tree),
      ),
      accepting: this.post.of(
        symbol,
        below.map(({ accepting }) => accepting),
      ),
    };
  }
}
