import { limitError } from '../../core/errors';
import { formatCount, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { LoopSteps } from './loop-steps';
import { MAX_REFINEMENTS, MAX_ROUNDS, type Settings } from './settings';
import type { Abstraction, Automaton, Move, Report, Search, System } from './system';

/** Turns what the loop finds into a checked report. */
export interface Conclusions<S, C> {
  closed(invariant: S): Report;
  reached(moves: Move<C>[]): Report;
  stopped(set: S, rounds: number): Report;
}

/** The products of larger sets are not stepped through. */
const MAX_SHOWN_STATES = 30;

/**
 * Abstract, check, refine (Bouajjani, Habermehl, Rogalewicz and Vojnar, "Abstract regular (tree) model checking",
 * section 4.2). The rules need not contain the identity: it is added in both directions. With no abstraction this is
 * the plain iteration of section 3.1.
 */
export class RefinementLoop<S extends Automaton, C> implements Search {
  refinements = 0;
  /** M₀, M₁, …, and A₀, A₁, …, which has one set fewer. */
  private plain: S[];
  private abstract: S[] = [];
  private readonly steps: LoopSteps<S, C>;

  constructor(
    private readonly system: System<S, C>,
    private readonly abstraction: Abstraction<S> | undefined,
    private readonly conclusions: Conclusions<S, C>,
    private readonly settings: Pick<Settings, 'direction' | 'rounds'>,
    private readonly run: Run,
  ) {
    this.plain = [system.initial];
    this.steps = new LoopSteps(system, abstraction, settings.direction === 'backward', run);
  }

  progress(): string {
    const { length } = this.abstract;
    const refined = this.abstraction ? ` after ${plural(this.refinements, 'refinement')}` : '';
    return `round ${formatCount(length)}${refined}, with a set of ${plural(this.plain[length].stateCount, 'state')}`;
  }

  advance(): Report | undefined {
    const { run, steps, abstraction } = this;
    const { sets, bad } = this.system;
    const round = this.abstract.length;
    const set = this.plain[round];
    if (round === 0) run.trace?.step(steps.started(this.refinements));

    const isBad = sets.meets(set, bad);
    run.trace?.step(steps.tested(round, set, isBad));
    if (isBad) return this.goBack();
    // Only now: a set can be closed under the rules and bad at once.
    if (round > 0 && sets.equal(set, this.abstract[round - 1])) {
      run.trace?.step(steps.closed(round));
      return this.conclusions.closed(set);
    }
    if (!abstraction && round === this.settings.rounds) return this.conclusions.stopped(set, round);
    if (round >= MAX_ROUNDS)
      throw limitError(`The sets still grow at the limit of ${formatCount(MAX_ROUNDS)} rounds.`);

    const widened = abstraction ? run.call(() => abstraction.apply(set)) : set;
    if (abstraction) run.trace?.step(steps.abstracted(round, set, widened));
    const next = this.successors(widened, round);
    run.trace?.step(steps.advanced(round, widened, next));
    this.abstract.push(widened);
    this.plain.push(next);
    return undefined;
  }

  /** Each image is minimal before it is united: one subset construction over all rules would be much larger. */
  private successors(set: S, round: number): S {
    let all = set;
    for (const rule of this.system.rules) {
      const image = this.product(round === 0, set, () => rule.image(set));
      this.run.trace?.step(this.steps.applied(round, rule, set, image));
      all = this.system.sets.union(all, image);
    }
    return all;
  }

  /** One round of products teaches them; later ones would bury the loop. */
  private product(isFirst: boolean, set: S, body: () => S): S {
    const isShown = isFirst && this.refinements === 0 && set.stateCount <= MAX_SHOWN_STATES;
    return isShown ? this.run.call(body) : this.run.quietly(body);
  }

  private goBack(): Report | undefined {
    const { run, steps, plain } = this;
    const { sets, bad, rules } = this.system;
    const last = plain.length - 1;
    let culprit = sets.intersection(plain[last], bad);
    const culprits = [culprit];
    run.trace?.step(steps.turnedBack(last, plain[last], culprit));
    for (let round = last - 1; round >= 0; round--) {
      const later = culprit;
      culprit = sets.intersection(later, this.abstract[round]);
      for (const rule of rules) {
        const preimage = this.product(round === last - 1, later, () => rule.preimage(later));
        culprit = sets.union(culprit, sets.intersection(preimage, this.abstract[round]));
      }
      const isReal = sets.meets(culprit, plain[round]);
      run.trace?.step(steps.wentBack(round, plain[round], this.abstract[round], culprit, isReal));
      if (!isReal) {
        this.refine(plain[round], culprit);
        return undefined;
      }
      culprits.push(culprit);
    }
    run.trace?.step(steps.real());
    return this.conclusions.reached(run.quietly(() => this.runThrough(culprits.reverse())));
  }

  private refine(set: S, culprit: S): void {
    if (this.refinements >= MAX_REFINEMENTS)
      throw limitError(`Spurious runs remain at the limit of ${MAX_REFINEMENTS} refinements.`);
    this.run.call(() => this.abstraction?.refine(set, culprit));
    this.refinements++;
    this.plain = [this.system.initial];
    this.abstract = [];
  }

  /** Every member of a culprit is in the next one, or has a successor there. */
  private runThrough(culprits: readonly S[]): Move<C>[] {
    const { sets, initial, rules } = this.system;
    const moves: Move<C>[] = [{ configuration: sets.member(sets.intersection(culprits[0], initial)) }];
    for (const culprit of culprits) {
      const here = sets.singleton(moves[moves.length - 1].configuration);
      if (sets.meets(here, culprit)) continue;
      for (const [index, rule] of rules.entries()) {
        const there = sets.intersection(rule.image(here), culprit);
        if (there.stateCount === 0) continue;
        moves.push({ rule: index, configuration: sets.member(there) });
        break;
      }
    }
    return moves;
  }
}
