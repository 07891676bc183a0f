// Formulas in disjunctive normal form, made only for the states that an algorithm asks about.

import { NO_LETTER } from '../algebra/algebra';
import { mergeSorted } from '../core/collections';
import type { Run } from '../core/run';
import { isGuardIn, type State } from './afa';
import { type Aig, type Literal, TRUE } from './aig/aig';
import { Fold } from './aig/fold';
import { type LetterSets, type Letters, ONE_LETTER } from './letter-sets';

/** On each of these letters, these states are a minimal way to satisfy a formula. */
export interface Move {
  letters: Letters;
  /** Ascending. */
  states: readonly State[];
}

/** Undefined stands for a list that grew past the limit. */
type MoveList = Move[] | undefined;

/** How many combinations a conjunction may try for each move that it may keep. */
const TRIES_PER_MOVE = 16;

export class Moves {
  readonly of: (formula: Literal) => MoveList;

  constructor(
    aig: Aig,
    private readonly sets: LetterSets,
    private readonly limit: number,
    private readonly run: Run,
  ) {
    this.of = new Fold<MoveList>(aig, run, {
      stopsAt: isGuardIn(aig),
      leaf: (literal) =>
        aig.readsState(literal)
          ? this.minimal([{ letters: sets.all, states: [aig.stateOf(literal)] }])
          : this.minimal([{ letters: sets.lettersOf(literal), states: [] }]),
      gate: (isOr, operands) => (isOr ? this.ofAny(operands) : this.ofAll(operands)),
    }).of;
  }

  /** The moves of a conjunction. Operands meet in pairs, which keeps the unions short for longest. */
  ofAll(operands: readonly MoveList[]): MoveList {
    if (operands.some((moves) => moves?.length === 0)) return [];
    let lists = operands.length > 0 ? operands : [this.of(TRUE)];
    while (lists.length > 1) {
      const halved: MoveList[] = [];
      for (let at = 0; at < lists.length; at += 2) {
        const moves = at + 1 < lists.length ? this.product(lists[at], lists[at + 1]) : lists[at];
        if (moves?.length === 0) return [];
        halved.push(moves);
      }
      lists = halved;
    }
    return lists[0];
  }

  private ofAny(operands: readonly MoveList[]): MoveList {
    return operands.includes(undefined) ? undefined : this.minimal(operands.flatMap((moves) => moves ?? []));
  }

  private product(lefts: MoveList, rights: MoveList): MoveList {
    if (!lefts || !rights) return undefined;
    const moves: Move[] = [];
    for (const left of lefts) {
      this.run.tick(rights.length);
      for (const right of rights) {
        const letters = this.sets.and(left.letters, right.letters);
        if (letters !== NO_LETTER) moves.push({ letters, states: mergeSorted(left.states, right.states) });
      }
      if (moves.length > TRIES_PER_MOVE * this.limit) return undefined;
    }
    return this.minimal(moves);
  }

  /** Joins moves with equal targets, and takes from each move the letters on which fewer states suffice. */
  private minimal(moves: Move[]): MoveList {
    const { sets } = this;
    moves.sort((left, right) => compare(left.states, right.states));
    const kept: Move[] = [];
    const signatures: number[] = [];
    for (let at = 0; at < moves.length; at++) {
      const { states } = moves[at];
      let { letters } = moves[at];
      while (at + 1 < moves.length && compare(states, moves[at + 1].states) === 0)
        letters = sets.or(letters, moves[++at].letters);
      const signature = states.reduce((bits, state) => bits | (1 << state), 0);
      this.run.tick(1 + (kept.length >> 6));
      for (let index = 0; index < kept.length && kept[index].states.length < states.length; index++) {
        if ((signatures[index] & ~signature) !== 0 || !includesAll(states, kept[index].states)) continue;
        letters = sets.and(letters, sets.not(kept[index].letters));
        if (letters === NO_LETTER) break;
      }
      if (letters === NO_LETTER) continue;
      kept.push({ letters, states });
      signatures.push(signature);
      if (kept.length > this.limit) return undefined;
    }
    return kept;
  }
}

function compare(left: readonly State[], right: readonly State[]): number {
  if (left.length !== right.length) return left.length - right.length;
  for (let at = 0; at < left.length; at++) if (left[at] !== right[at]) return left[at] - right[at];
  return 0;
}

/** For ascending lists. */
export function includesAll(large: readonly number[], small: readonly number[]): boolean {
  if (small.length > large.length) return false;
  let at = 0;
  for (const member of small) {
    while (at < large.length && large[at] < member) at++;
    if (at === large.length || large[at] !== member) return false;
  }
  return true;
}

/** The minimal sets of state literals that satisfy a formula without letters; undefined past the limit. */
export function minimalModels(
  aig: Aig,
  formula: Literal,
  limit: number,
  run: Run,
): (readonly State[])[] | undefined {
  return new Moves(aig, ONE_LETTER, limit, run).of(formula)?.map((move) => move.states);
}
