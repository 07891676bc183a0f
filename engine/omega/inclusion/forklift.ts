// Doveri, Ganty and Mazzocchi, "FORQ-Based Language Inclusion Formal Testing". No complement is built: if A has a
// lasso that B rejects, it has one whose prefix and loop do least in B, and these are finitely many.
import { range } from '../../core/int-list';
import type { Run } from '../../core/run';
import { type Label, type Letter, NOTHING } from '../alphabet';
import { type Buchi, lazyOf } from '../buchi';
import { prepareForBlocks } from '../complement/modular';
import { NO_STATES, type StateSet } from '../complement/state-sets';
import { Successors } from '../complement/successors';
import { componentsWith, isSafety, type TypedSccs } from '../components';
import { SccSearch } from '../emptiness/scc';
import { type Lasso, wordOf } from '../lasso';
import { Antichains, labelsOf, type Trail } from './antichains';
import { type Context, Contexts } from './contexts';
import { ForkliftSteps } from './forklift-steps';
import { type Inclusion, prepareLeft, type Simulates } from './problem';

export function includedByAntichains(givenLeft: Buchi, givenRight: Buchi, run: Run): Inclusion {
  const { input, sccs } = prepareForBlocks(givenRight, run);
  return new Forklift(prepareLeft(givenLeft, run), input, sccs, undefined, run).decide();
}

interface Exploration<Effect> {
  kept: Antichains<Effect>;
  /** The states of B whose edges tell the next letters apart. */
  reached(effect: Effect): StateSet;
  after(effect: Effect, letter: Letter): Effect;
  extends?(trail: Trail<Effect>): boolean;
  follows?(edge: number, trail: Trail<Effect>): boolean;
  /** Sees each new word and, if it was not kept, the one that beat it. Returning true ends the exploration. */
  offered(trail: Trail<Effect>, better: Trail<Effect> | undefined): boolean;
}

/** Both automata are trimmed. A has at most one mark, and B one. */
export class Forklift {
  private visited = 0;
  private counterexample: Lasso | undefined;
  private readonly successors: Successors;
  private readonly allSteps: ForkliftSteps;
  /** The states of A whose marked edges have been searched for loops. Later loops need not use those edges. */
  private readonly isDone: Uint8Array;

  constructor(
    private readonly left: Buchi,
    right: Buchi,
    private readonly rightSccs: TypedSccs,
    private readonly simulates: Simulates | undefined,
    private readonly run: Run,
  ) {
    this.successors = new Successors(right, run);
    this.allSteps = new ForkliftSteps(left, this.successors, run);
    this.isDone = new Uint8Array(left.stateCount);
  }

  private get steps(): ForkliftSteps | undefined {
    return this.run.trace && this.allSteps;
  }

  decide(): Inclusion {
    const least = this.prefixes('minimal');
    // Where every infinite run of B accepts, only a prefix on which B dies can fail.
    const needsLoops = !this.counterexample && !isSafety(this.rightSccs);
    if (needsLoops) this.searchLoops(least);
    this.steps?.ended(this.counterexample, needsLoops);
    return { counterexample: this.counterexample, visited: this.visited };
  }

  /** For each state of A, the extreme sets of states in which its prefixes leave B. */
  private prefixes(extreme: 'minimal' | 'maximal'): Antichains<StateSet> {
    const { left, successors } = this;
    const { sets } = successors;
    const isMinimal = extreme === 'minimal';
    const kept = new Antichains<StateSet>((set, other) =>
      isMinimal ? sets.isSubset(set, other) : sets.isSubset(other, set),
    );
    this.steps?.startedPrefixes(extreme);
    const start = sets.of(successors.buchi.initial);
    this.explore(left.initial, start, {
      kept,
      extends: (trail) => !isMinimal || !this.isSimulated(trail),
      reached: (set) => set,
      after: (set, letter) => successors.after(set, letter),
      offered: (trail, better) => {
        this.steps?.offeredPrefix(trail, better);
        if (trail.effect === NO_STATES && isMinimal) this.counterexample = this.anyContinuation(trail);
        return this.counterexample !== undefined;
      },
    });
    return kept;
  }

  private searchLoops(least: Antichains<StateSet>): void {
    const { left, isDone } = this;
    const { sets } = this.successors;
    let greatest: Antichains<StateSet> | undefined;
    const isUsable = (edge: number, source: number): boolean => isDone[source] === 0 || !this.isMarked(edge);
    const degree = (state: number): number => left.edgeStart[state + 1] - left.edgeStart[state];
    let { componentOf } = componentsWith(left, isUsable);
    // States of high degree lie on many cycles, so that few others remain to be tried after them.
    for (const anchor of range(left.stateCount).sort((a, b) => degree(b) - degree(a))) {
      const staysInside = (edge: number): boolean => componentOf[left.target[edge]] === componentOf[anchor];
      const edges = range(degree(anchor)).map((offset) => left.edgeStart[anchor] + offset);
      if (!edges.some((edge) => this.isMarked(edge) && staysInside(edge))) continue;
      const candidates = least.at(anchor).filter((prefix) => !this.isSimulated(prefix));
      if (candidates.length > 0) greatest ??= this.prefixes('maximal');
      for (const { effect: sources } of greatest?.at(anchor) ?? []) {
        const prefixes = candidates.filter((prefix) => sets.isSubset(prefix.effect, sources));
        if (prefixes.length === 0) continue;
        this.loops(
          anchor,
          sources,
          prefixes,
          (edge, trail) =>
            staysInside(edge) && (trail.parent ? isUsable(edge, trail.state) : this.isMarked(edge)),
        );
        if (this.counterexample) return;
      }
      isDone[anchor] = 1;
      ({ componentOf } = componentsWith(left, isUsable));
      this.run.tick(left.target.length >> 4);
    }
  }

  /** Tests each minimal loop on `anchor` after each of the prefixes. */
  private loops(
    anchor: number,
    sources: StateSet,
    prefixes: readonly Trail<StateSet>[],
    follows: (edge: number, trail: Trail<Context>) => boolean,
  ): void {
    const contexts = new Contexts(this.successors, sources);
    this.steps?.startedLoops(anchor, sources);
    const exploration: Exploration<Context> = {
      kept: new Antichains(contexts.isSubset),
      reached: (context) => contexts.reached(context),
      after: (context, letter) => contexts.after(context, letter),
      follows,
      offered: (loop, better) => {
        this.steps?.offeredLoop(loop, better, contexts);
        if (better || loop.state !== anchor) return false;
        const rejecting = contexts.rejecting(loop.effect);
        const prefix = prefixes.find(({ effect }) => this.successors.sets.isSubset(effect, rejecting));
        this.steps?.tested(loop, rejecting, prefix);
        if (prefix) this.counterexample = this.lassoOf(labelsOf(prefix), labelsOf(loop), 0);
        return prefix !== undefined;
      },
    };
    // The empty word is no loop, so it is extended without being kept.
    if (!this.extend(emptyWord(anchor, contexts.ofEmptyWord()), exploration))
      this.explore([], [], exploration);
  }

  private explore<Effect>(starts: readonly number[], effect: Effect, exploration: Exploration<Effect>): void {
    for (const state of starts) if (this.offer(emptyWord(state, effect), exploration)) return;
    for (let trail = exploration.kept.next(); trail; trail = exploration.kept.next())
      if (this.extend(trail, exploration)) return;
  }

  private extend<Effect>(parent: Trail<Effect>, exploration: Exploration<Effect>): boolean {
    const { left, successors } = this;
    if (exploration.extends?.(parent) === false) return false;
    this.run.grow('prefixes and loops', ++this.visited, Infinity);
    for (let edge = left.edgeStart[parent.state]; edge < left.edgeStart[parent.state + 1]; edge++) {
      if (exploration.follows?.(edge, parent) === false) continue;
      for (const label of successors.cells(exploration.reached(parent.effect), left.label[edge])) {
        const effect = exploration.after(parent.effect, left.alphabet.pick(label));
        if (this.offer({ state: left.target[edge], effect, label, parent, isSuperseded: false }, exploration))
          return true;
      }
    }
    return false;
  }

  private offer<Effect>(trail: Trail<Effect>, exploration: Exploration<Effect>): boolean {
    const { kept } = exploration;
    const better = kept.offer(trail);
    this.run.tick(1 + (kept.at(trail.state).length >> 3));
    this.run.grow('kept words', kept.size);
    return exploration.offered(trail, better);
  }

  private isMarked(edge: number): boolean {
    return this.left.marks[edge] === this.left.markCount;
  }

  /** No counterexample begins with a prefix after which B can simulate A. */
  private isSimulated({ state, effect }: Trail<StateSet>): boolean {
    if (!this.simulates) return false;
    for (const member of this.successors.sets.members(effect)) if (this.simulates(state, member)) return true;
    return false;
  }

  private anyContinuation(prefix: Trail<StateSet>): Lasso | undefined {
    const rest = new SccSearch({ ...lazyOf(this.left), initial: [prefix.state] }, this.run).find();
    return rest && this.lassoOf(labelsOf(prefix), rest.labels, rest.loopStart);
  }

  private lassoOf(prefix: Label[], rest: Label[], loopStart: number): Lasso {
    return wordOf(this.left.alphabet, { labels: [...prefix, ...rest], loopStart: prefix.length + loopStart });
  }
}

function emptyWord<Effect>(state: number, effect: Effect): Trail<Effect> {
  return { state, effect, label: NOTHING, parent: undefined, isSuperseded: false };
}
