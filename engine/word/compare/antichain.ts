import type { Guard } from '../../algebra/algebra';
import { IntList } from '../../core/int-list';
import { PairTable } from '../../core/pair-table';
import type { Run } from '../../core/run';
import { EPSILON, type Nfa, type State } from '../nfa';
import { distancesToAccepting, NEVER, shortestAccepted } from '../shortest';
import { SubsetAutomaton } from '../subset-automaton';
import { NO_STATES, type Subset } from '../subset-store';
import { AntichainSteps } from './antichain-steps';
import { PairQueue } from './pair-queue';
import { Trail } from './trail';

/** What a simulation preorder on both automata lets the search leave out. */
export interface Simulations {
  /** Does the state of the second automaton simulate the state of the first? */
  across: (left: State, right: State) => boolean;
  /** Within the second automaton: does `larger` simulate `smaller`? */
  within: (smaller: State, larger: State) => boolean;
}

export interface AntichainSettings {
  /** Goes breadth first, which gives a shortest counterexample. Otherwise the smallest set is taken first. */
  shortest?: boolean;
  /** With `shortest`: looks only for counterexamples of at most this length. */
  maxLength?: number;
  /** The automata must then have no ε-moves. */
  simulations?: Simulations;
  /** The names of the two automata in steps. */
  titles?: readonly [string, string];
}

const NO_PAIR = -1;

/**
 * Looks for a word that the first automaton accepts and the second rejects, among pairs of a state and a set
 * (De Wulf, Doyen, Henzinger and Raskin, "Antichains: A New Algorithm for Checking Universality of Finite Automata").
 * Both must have the same Alphabet. The search can pause, so that two of them can take turns.
 */
export class AntichainSearch {
  counterexample: Guard[] | undefined;
  /** Roughly the subset tests so far. */
  work = 0;
  private readonly subsets: SubsetAutomaton;
  /** Every pair met, kept or not: most are met again, and then cost no subset test. */
  private readonly pairs = new PairTable();
  private readonly trail = new Trail();
  private readonly isReplaced = new IntList();
  /** For each state p, the pairs (p,S) with minimal S. */
  private readonly antichains: (number[] | undefined)[];
  private readonly queue = new PairQueue();
  private readonly leftDistance: Int32Array;
  private readonly rightDistance: Int32Array;
  private readonly setDistance = new IntList();
  private readonly maximalPart = new Map<Subset, Subset>();
  private readonly steps: AntichainSteps | undefined;

  constructor(
    private readonly left: Nfa,
    right: Nfa,
    private readonly run: Run,
    private readonly settings: AntichainSettings = {},
  ) {
    this.subsets = new SubsetAutomaton(right, run);
    this.antichains = new Array(left.stateCount).fill(undefined);
    this.leftDistance = distancesToAccepting(left);
    this.rightDistance = distancesToAccepting(right);
    this.steps =
      run.trace &&
      new AntichainSteps({ left, right, subsets: this.subsets, pairs: this.pairs, trail: this.trail }, run);
    this.steps?.started(settings.titles);
    const start = this.subsets.sets.of(right.initial);
    for (const state of left.initial) this.reach(state, start, NO_PAIR, undefined);
  }

  /** Searches until `work` passes the bound. Returns true once the answer is known. */
  advance(workBound = Infinity): boolean {
    while (!this.counterexample) {
      if (this.work > workBound) return false;
      const pair = this.queue.take();
      if (pair === undefined) break;
      if (!this.isReplaced.data[pair]) this.expand(pair);
    }
    if (!this.counterexample) this.steps?.exhausted();
    return true;
  }

  /** Ends the steps, where the search on the reversed automata found the answer first. */
  leaveToMirror(): void {
    this.steps?.overtaken();
  }

  private expand(pair: number): void {
    const { left, subsets, pairs } = this;
    if (this.trail.length(pair) >= (this.settings.maxLength ?? Infinity)) return;
    const state = pairs.first(pair);
    const subset = pairs.second(pair);
    const { guards, isDisjoint } = left.alphabet;
    this.steps?.taken(pair);
    subsets.expand(subset);
    const endMove = subsets.endMove(subset);
    let move = subsets.firstMove(subset);
    this.work += endMove - move + subsets.sets.count(subset);

    for (let edge = left.edgeStart[state]; edge < left.edgeStart[state + 1]; edge++) {
      const label = left.label[edge];
      if (label === EPSILON) continue;
      if (isDisjoint) {
        while (move < endMove && subsets.moveLabel.data[move] < label) move++;
        const hasMove = move < endMove && subsets.moveLabel.data[move] === label;
        this.reach(
          left.target[edge],
          hasMove ? subsets.moveTarget.data[move] : NO_STATES,
          pair,
          guards[label],
        );
      } else {
        subsets.forEachMoveWithin(subset, guards[label], (part, next) =>
          this.reach(left.target[edge], next, pair, part),
        );
      }
    }
  }

  /** Offers the pair, and those that ε-moves of its state lead to. */
  private reach(state: State, reached: Subset, parent: number, guard: Guard | undefined): void {
    const { left, pairs } = this;
    const subset = this.settings.simulations
      ? this.maximalStates(reached, this.settings.simulations)
      : reached;
    const first = this.offer(state, subset, parent, guard);
    if (first === NO_PAIR || left.label[left.edgeStart[state]] !== EPSILON) return;
    const closure = [first];
    for (const pair of closure) {
      const source = pairs.first(pair);
      for (
        let edge = left.edgeStart[source];
        edge < left.edgeStart[source + 1] && left.label[edge] === EPSILON;
        edge++
      ) {
        const next = this.offer(left.target[edge], subset, pair, undefined);
        if (next !== NO_PAIR) closure.push(next);
      }
    }
  }

  /** Returns the pair if it joins the antichain. */
  private offer(state: State, subset: Subset, parent: number, guard: Guard | undefined): number {
    if (this.counterexample || this.leftDistance[state] === NEVER) return NO_PAIR;
    const { pairs, settings, steps } = this;
    const pair = pairs.intern(state, subset);
    this.run.grow('pairs of a state and a set', pairs.size);
    if (pair < this.isReplaced.length) {
      steps?.repeated(pair, parent, guard);
      return NO_PAIR;
    }
    this.trail.add(parent, guard);
    this.isReplaced.push(0);

    const distance = this.leftDistance[state];
    if ((distance === 0 || !settings.shortest) && distance < this.distanceOf(subset)) {
      const rest = this.run.quietly(() =>
        shortestAccepted({ ...this.left, initial: Int32Array.of(state) }, this.run),
      );
      this.counterexample = [...this.trail.word(pair), ...(rest ?? [])];
      steps?.refuted(pair, distance, this.counterexample);
      return NO_PAIR;
    }
    const simulator = settings.simulations && this.simulatorIn(subset, state, settings.simulations);
    if (simulator !== undefined) {
      steps?.simulated(pair, simulator);
      return NO_PAIR;
    }
    return this.insert(pair, state, subset) ? pair : NO_PAIR;
  }

  private insert(pair: number, state: State, subset: Subset): boolean {
    const { pairs, trail, settings } = this;
    const antichain = this.antichains[state] ?? [];
    this.work += 1 + antichain.length;
    this.run.tick(antichain.length >> 4);
    for (const other of antichain) {
      if (!this.isBelow(pairs.second(other), subset)) continue;
      this.steps?.subsumed(pair, other);
      return false;
    }
    const replaced: number[] = [];
    let keptCount = 0;
    for (const other of antichain) {
      if (!this.isBelow(subset, pairs.second(other))) antichain[keptCount++] = other;
      else {
        replaced.push(other);
        // A pair that a shorter word reached may still give a shorter counterexample.
        if (!settings.shortest || trail.length(other) === trail.length(pair)) this.isReplaced.data[other] = 1;
      }
    }
    antichain.length = keptCount;
    antichain.push(pair);
    this.antichains[state] = antichain;
    this.queue.add(pair, settings.shortest ? 0 : this.subsets.sets.count(subset));
    this.steps?.added(pair, antichain, replaced);
    return true;
  }

  /** True only if `larger` accepts every word that `smaller` does. */
  private isBelow(smaller: Subset, larger: Subset): boolean {
    const { sets } = this.subsets;
    if (sets.isSubset(smaller, larger)) return true;
    const { simulations } = this.settings;
    if (!simulations) return false;
    const candidates = sets.members(larger);
    return sets
      .members(smaller)
      .every((state) => candidates.some((other) => simulations.within(state, other)));
  }

  private simulatorIn(subset: Subset, state: State, simulations: Simulations): State | undefined {
    return this.subsets.sets.members(subset).find((other) => simulations.across(state, other));
  }

  /** Drops the states that another one simulates; of mutual simulators the first stays. */
  private maximalStates(subset: Subset, { within }: Simulations): Subset {
    let part = this.maximalPart.get(subset);
    if (part === undefined) {
      const members = this.subsets.sets.members(subset);
      this.run.tick(members.length ** 2 / 64);
      const isDominated = (state: State): boolean =>
        members.some(
          (other) => other !== state && within(state, other) && (other < state || !within(other, state)),
        );
      part = this.subsets.sets.of(members.filter((state) => !isDominated(state)));
      this.maximalPart.set(subset, part);
    }
    return part;
  }

  /** The length of the shortest word that the set accepts. */
  private distanceOf(subset: Subset): number {
    if (subset === NO_STATES) return NEVER;
    const { setDistance } = this;
    while (setDistance.length <= subset) setDistance.push(-1);
    if (setDistance.data[subset] < 0) {
      let least = NEVER;
      for (const state of this.subsets.sets.members(subset))
        least = Math.min(least, this.rightDistance[state]);
      setDistance.data[subset] = least;
    }
    return setDistance.data[subset];
  }
}
