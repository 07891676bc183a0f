import { limitError } from '../core/errors';
import { formatCount } from '../core/prose';
import type { Run } from '../core/run';
import { type Afa, type State } from './afa';
import { type LetterSets } from './letter-sets';
import { type Move, Moves, minimalModels } from './moves';

export const MAX_SUCCESSORS = 50_000;

/** The automaton read forwards: its minimal initial cases, and the minimal successors of a case on each letter. */
export class Successors {
  private readonly moves: Moves;

  constructor(
    private readonly afa: Afa,
    sets: LetterSets,
    private readonly run: Run,
  ) {
    this.moves = new Moves(afa.aig, sets, MAX_SUCCESSORS, run);
  }

  initial(): (readonly State[])[] {
    const { aig, initial } = this.afa;
    return minimalModels(aig, initial, MAX_SUCCESSORS, this.run) ?? refuse('The initial formula', 'models');
  }

  of(states: ArrayLike<State>): Move[] {
    const { moves, afa } = this;
    const lists = Array.from(states, (state) => moves.of(afa.delta[state]));
    return moves.ofAll(lists) ?? refuse('A case', 'successors');
  }
}

function refuse(subject: string, things: string): never {
  throw limitError(
    `${subject} has too many minimal ${things} to list; the limit is ${formatCount(MAX_SUCCESSORS)}.`,
  );
}
