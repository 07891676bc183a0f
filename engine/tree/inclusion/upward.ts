import { PairMemo, UNKNOWN } from '../../algebra/bdd/pair-memo';
import type { Run } from '../../core/run';
import { completeToRoot } from '../accepted-tree';
import { EMPTY_SET } from '../set-table';
import { upwardSimulation } from '../simulation/upward';
import { type Term, termOf } from '../term';
import { type Problem, Pruning, type Search, type Verdict } from './problem';
import {
  diagramSuccessors,
  explicitSuccessors,
  type OnSuccessor,
  type Successors,
  tellsRepeats,
} from './successors';
import { type Candidate, UpwardSteps, upwardCode } from './upward-steps';
import { Next, type Offer, type Pair, Visited } from './visited';

export interface UpwardSettings {
  simulation: boolean;
  /** Works on the bottom-up MTBDD encoding. */
  diagrams: boolean;
}

/**
 * Bottom-up inclusion with antichains (section 4.4 of the VATA paper): looks for a tree that takes the left automaton to
 * a final state p and the right one to a set S with no final state, keeping only the smallest sets for each p.
 */
export class UpwardSearch implements Search {
  private readonly pruning: Pruning | undefined;
  private readonly successors: Successors;
  private readonly visited: Visited;
  private readonly next = new Next();
  private readonly steps: UpwardSteps;
  private readonly tried = new PairMemo();
  /** The pair at each child of the side at hand. */
  private readonly chosen: Pair[] = [];
  /** Found while a side's offers are being read, and stored right after. */
  private candidates: Candidate[] = [];
  private pairCount = 0;
  private combinations = 0;
  private counterexample: Term | undefined;

  constructor(
    private readonly problem: Problem,
    settings: UpwardSettings,
    private readonly run: Run,
  ) {
    this.pruning = settings.simulation
      ? new Pruning(problem, upwardSimulation, upwardCode.simulation, run)
      : undefined;
    this.successors = (settings.diagrams ? diagramSuccessors : explicitSuccessors)(
      problem,
      this.collect,
      run,
    );
    const { leftSides, matches } = this.successors;
    this.visited = new Visited(leftSides, matches, problem.sets);
    this.steps = new UpwardSteps(problem, this.pruning);

    run.trace?.step(this.steps.started(settings.diagrams));
    for (const side of leftSides.leaves()) {
      const match = matches.ofLeaf(leftSides.group[side]);
      this.successors.visit(side, match, match);
    }
    this.storeCandidates();
  }

  advance(work: number): Verdict | undefined {
    const limit = this.work + work;
    while (!this.counterexample) {
      if (this.work > limit) return undefined;
      const pair = this.next.pop();
      if (!pair) {
        this.run.trace?.step(this.steps.exhausted());
        break;
      }
      this.run.trace?.step(this.steps.took(pair));
      for (const offer of pair.offers) if (offer.isWaiting && !pair.isDropped) this.expand(offer);
    }
    return { counterexample: this.counterexample };
  }

  private get work(): number {
    return this.combinations + this.visited.work;
  }

  /** Tries the offer in every side that has its state at its place. Siblings come from Visited, itself included. */
  private expand(offer: Offer): void {
    const { useStart, usePlace, useSide, placeStart, group, arities } = this.successors.leftSides;
    const { slot, pair } = offer;
    offer.isWaiting = false;
    for (let use = slot; use < useStart[pair.state + 1] && usePlace[use] === usePlace[slot]; use++) {
      if (this.counterexample) return;
      const side = useSide[use];
      const arity = arities[group[side]];
      const position = usePlace[slot] - placeStart[group[side]];
      this.chosen[position] = pair;
      if (arity === 1) this.successors.visit(side, offer.match, offer.match);
      else this.chooseSiblings(side, position, 0, offer.match, arity > 2 ? new Set() : undefined);
      this.run.tick();
      if (this.candidates.length > 0) this.storeCandidates();
    }
  }

  /** `seen` holds the partial matches tried at each position, which keeps high arities from multiplying out. */
  private chooseSiblings(side: number, fixed: number, from: number, match: number, seen?: Set<number>): void {
    const { leftSides, matches } = this.successors;
    const arity = leftSides.arities[leftSides.group[side]];
    const position = from === fixed ? from + 1 : from;
    const isLast = position === (fixed === arity - 1 ? arity - 2 : arity - 1);
    const offers = this.visited.offersAt(side, position);
    this.combinations += 1 + offers.length;
    this.run.tick(offers.length >>> 3);
    for (const offer of offers) {
      this.chosen[position] = offer.pair;
      if (isLast) {
        this.successors.visit(side, match, offer.match);
        continue;
      }
      const narrowed = matches.both(match, offer.match);
      if (seen?.has(narrowed * arity + position)) continue;
      seen?.add(narrowed * arity + position);
      this.chooseSiblings(side, fixed, position + 1, narrowed, seen);
    }
  }

  private readonly collect: OnSuccessor = (symbol, leftStates, set) => {
    const children = this.chosen.slice(0, this.problem.left.alphabet.symbols[symbol].arity);
    for (const state of leftStates) {
      const isRepeat = this.tried.get(state, set) !== UNKNOWN;
      if (!isRepeat) this.tried.add(state, set, 0);
      else if (!tellsRepeats(this.problem.right, this.run)) continue;
      this.candidates.push({
        symbol,
        children,
        state,
        set,
        isRepeat,
        diagram: this.run.trace && this.successors.diagram?.(),
      });
    }
  };

  private storeCandidates(): void {
    for (const candidate of this.candidates) if (!this.counterexample) this.store(candidate);
    this.candidates = [];
  }

  private store(candidate: Candidate): void {
    const { problem, pruning, run, steps } = this;
    const { left, sets } = problem;
    const { state } = candidate;
    if (candidate.isRepeat) {
      if (run.trace && !steps.isToldInThisTurn(candidate)) run.trace.step(steps.repeated(candidate));
      return;
    }
    // The left automaton is trim, so every state has a way up to the root, on which an empty set stays empty.
    if (
      candidate.set === EMPTY_SET ||
      (left.final[state] && !sets.intersects(candidate.set, problem.rightFinals))
    ) {
      const tree = this.treeOf(candidate);
      this.counterexample = completeToRoot(left, state, tree, run);
      run.trace?.step(steps.refuted(candidate, tree, this.counterexample));
      return;
    }
    if (pruning && sets.intersects(candidate.set, pruning.simulators(state))) {
      run.trace?.step(steps.simulated(candidate));
      return;
    }
    const set = pruning?.closure(candidate.set) ?? candidate.set;
    for (const larger of pruning?.largerOnLeft(state) ?? [state]) {
      const smaller = this.visited.findSmaller(larger, set);
      if (!smaller) continue;
      run.trace?.step(steps.subsumed(candidate, smaller));
      return;
    }
    const pair = {
      id: this.pairCount++,
      state,
      set,
      tree: this.treeOf(candidate),
      isDropped: false,
      offers: [],
    };
    run.grow('pairs', this.pairCount);
    const replaced = this.visited.add(pair);
    this.next.push(pair, sets.size(set));
    run.trace?.step(steps.added(candidate, pair, replaced));
  }

  private treeOf({ symbol, children }: Candidate): Term {
    return termOf(
      this.problem.left.alphabet.symbols[symbol].name,
      children.map((child) => child.tree),
    );
  }
}
