import { NO_LETTER } from '../../algebra/algebra';
import { bitsOf } from '../../core/bits';
import { Random } from '../../core/random';
import type { Run } from '../../core/run';
import type { Afa, State } from '../afa';
import type { Literal } from '../aig/aig';
import { allStatesBut, type Case, statesOutside, without } from '../cases';
import { Distances } from '../distance';
import { finalityOf } from '../final-cases';
import type { LetterSets, Letters } from '../letter-sets';
import { Moves, minimalModels } from '../moves';
import type { IicSteps } from './iic-steps';

export type Ties = 'distance' | 'random';

/** A formula with more minimal models than this is not multiplied out: none of its states may join the case. */
const MAX_FORBIDDEN_CASES = 2000;

/** On these letters, the predecessor lies inside this set, which is known to be unreachable. */
export interface Blocking {
  letters: Letters;
  by: Case;
}

export type Forbidden = (readonly State[])[];

/** Enlarges an unreachable case, by leaving out only a hitting set of the forbidden cases (Vargovčík, 3.27 to 3.30). */
export class Generalizer {
  private readonly moves: Moves;
  private readonly initialCases: Forbidden;
  private readonly distances: Int32Array;
  private readonly random = new Random(1);

  constructor(
    private readonly afa: Afa,
    private readonly sets: LetterSets,
    private readonly ties: Ties,
    private readonly run: Run,
  ) {
    this.moves = new Moves(afa.aig, sets, MAX_FORBIDDEN_CASES, run);
    this.initialCases = minimalModels(afa.aig, afa.initial, MAX_FORBIDDEN_CASES, run) ?? [];
    this.distances = new Distances(afa).toAccept(bitsOf(finalityOf(afa).allowed));
  }

  /** A blocker of stage 0 around a case that does not satisfy I. */
  outsideInitial(set: Case): Case {
    return allStatesBut(this.afa, this.hittingSet(this.forbiddenByInitial(set)));
  }

  generalize(set: Case, blockings: readonly Blocking[], steps: IicSteps | undefined): Case {
    const { afa, sets } = this;
    // SymbolsNotCovered: for each state, the letters on which it must not be able to move into the result.
    const uncovered = new Map<State, Letters>();
    const lettersByBlocker = new Map<Case, Letters>();
    for (const { letters, by } of blockings)
      lettersByBlocker.set(by, sets.or(lettersByBlocker.get(by) ?? NO_LETTER, letters));
    for (const [blocker, letters] of lettersByBlocker)
      for (const state of statesOutside(afa, blocker))
        uncovered.set(state, sets.or(uncovered.get(state) ?? NO_LETTER, letters));

    const forbidden = this.forbiddenByInitial(set);
    for (const [state, letters] of uncovered) {
      const moves = this.moves.of(afa.delta[state]);
      this.run.tick(moves?.length);
      if (!moves) for (const single of this.eachAlone(afa.delta[state], set)) forbidden.push(single);
      for (const move of moves ?? [])
        if (sets.and(move.letters, letters) !== NO_LETTER) forbidden.push(without(move.states, set));
    }
    steps?.forbid(set, forbidden);
    return allStatesBut(afa, this.hittingSet(forbidden, steps));
  }

  private forbiddenByInitial(set: Case): Forbidden {
    this.run.tick(this.initialCases.length);
    if (this.initialCases.length === 0) return this.eachAlone(this.afa.initial, set);
    return this.initialCases.map((states) => without(states, set));
  }

  private eachAlone(formula: Literal, set: Case): Forbidden {
    return without(this.afa.aig.statesUnder(formula), set).map((state) => [state]);
  }

  /** Greedy (Chvátal): the state of each singleton, and then always a state that hits the most cases. */
  private hittingSet(cases: Forbidden, steps?: IicSteps): Set<State> {
    const picked = new Set(cases.filter((states) => states.length === 1).map(([state]) => state));
    steps?.pickSingletons(picked);
    let open = cases.filter((states) => !states.some((state) => picked.has(state)));
    const hits = new Map<State, number>();
    for (const states of open) for (const state of states) hits.set(state, (hits.get(state) ?? 0) + 1);
    while (open.length > 0) {
      this.run.tick(open.length + (hits.size >> 3));
      const tied = mostFrequent(hits);
      const state = this.breakTie(tied);
      steps?.pick(state, hits, tied, this.ties);
      picked.add(state);
      open = open.filter((states) => {
        if (!states.includes(state)) return true;
        for (const member of states) hits.set(member, (hits.get(member) ?? 0) - 1);
        return false;
      });
    }
    return picked;
  }

  /** A blocker that lacks a state far from acceptance tends to stay valid for many stages. */
  private breakTie(tied: State[]): State {
    if (this.ties === 'random') return this.random.pick(tied);
    return tied.reduce((best, state) => (this.distances[state] > this.distances[best] ? state : best));
  }
}

function mostFrequent(hits: Map<State, number>): State[] {
  let most = 0;
  for (const count of hits.values()) most = Math.max(most, count);
  return [...hits.keys()].filter((state) => hits.get(state) === most);
}
