import { limitError } from '../../core/errors';
import { IntList } from '../../core/int-list';
import { PairTable } from '../../core/pair-table';
import { formatCount, setText } from '../../core/prose';
import type { Run } from '../../core/run';
import type { Label, Letter } from '../alphabet';
import { type Buchi, forEachEdge } from '../buchi';
import { type StateSet, StateSets } from './state-sets';

/** How a construction sees an edge of its input. */
export type EdgeRole = 'absent' | 'plain' | 'marked';

/** Names the successors of one set on one letter. */
export type Move = number;

const MAX_CELLS = 200_000;

/** δ(set, letter), memoised, with the part of it that marked edges reach. */
export class Successors {
  /** For each edge, how many of the two results it adds to: none, δ alone, or the marked part too. */
  private readonly weight: Uint8Array;
  private readonly moves = new PairTable();
  private readonly results = new IntList();
  /** For each state, 2·(move + 1) of the last move that reached it, plus one if by a marked edge. */
  private readonly stamps: Int32Array;
  private readonly reachedStates = new IntList();
  private readonly markedStates = new IntList();
  private readonly splits = new PairTable();
  private readonly cellsOfSplit: Label[][] = [];

  constructor(
    readonly buchi: Buchi,
    private readonly run: Run,
    roleOf: (edge: number, source: number) => EdgeRole = (edge) =>
      buchi.marks[edge] === 0 ? 'plain' : 'marked',
    readonly sets: StateSets = StateSets.over(buchi.stateCount),
  ) {
    buchi.alphabet.workFor(run);
    this.stamps = new Int32Array(buchi.stateCount);
    this.weight = new Uint8Array(buchi.target.length);
    forEachEdge(buchi, (edge, source) => {
      const role = roleOf(edge, source);
      this.weight[edge] = role === 'absent' ? 0 : role === 'plain' ? 1 : 2;
    });
    run.tick(buchi.target.length >> 4);
  }

  move(set: StateSet, letter: Letter): Move {
    const move = this.moves.intern(set, letter);
    if (2 * move === this.results.length) this.compute(move, set, letter);
    return move;
  }

  all(move: Move): StateSet {
    return this.results.data[2 * move];
  }

  marked(move: Move): StateSet {
    return this.results.data[2 * move + 1];
  }

  after(set: StateSet, letter: Letter): StateSet {
    return this.all(this.move(set, letter));
  }

  /** Cuts `guard` only as finely as the edges that leave `set` tell letters apart. */
  cells(set: StateSet, guard: Label): Label[] {
    const { alphabet, edgeStart, label } = this.buchi;
    if (alphabet.isOneLetter(guard)) return [guard];
    const split = this.splits.intern(set, guard);
    if (split === this.cellsOfSplit.length) {
      const labels = new Set<Label>();
      for (const state of this.sets.members(set))
        for (let edge = edgeStart[state]; edge < edgeStart[state + 1]; edge++) labels.add(label[edge]);
      const cells = alphabet.split(guard, labels, MAX_CELLS);
      if (!cells)
        throw limitError(
          `The edges of one set of states tell more than ${formatCount(MAX_CELLS)} letters apart.`,
        );
      this.cellsOfSplit.push(cells);
    }
    return this.cellsOfSplit[split];
  }

  /** The edges that a move follows, for a picture. */
  edgesTaken(set: StateSet, letter: Letter): [from: number, to: number][] {
    const { alphabet, edgeStart, label, target } = this.buchi;
    const taken: [number, number][] = [];
    for (const state of this.sets.members(set)) {
      for (let edge = edgeStart[state]; edge < edgeStart[state + 1]; edge++)
        if (this.weight[edge] > 0 && alphabet.reads(label[edge], letter)) taken.push([state, target[edge]]);
    }
    return taken;
  }

  text(set: StateSet): string {
    return setText(this.sets.members(set), this.buchi.name);
  }

  private compute(move: Move, set: StateSet, letter: Letter): void {
    const { stamps, weight, reachedStates, markedStates, sets } = this;
    const { alphabet, edgeStart, label, target } = this.buchi;
    const stamp = 2 * (move + 1);
    const members = sets.members(set);
    reachedStates.length = markedStates.length = 0;
    for (let index = 0; index < members.length; index++) {
      const state = members[index];
      for (let edge = edgeStart[state]; edge < edgeStart[state + 1]; edge++) {
        if (weight[edge] === 0 || !alphabet.reads(label[edge], letter)) continue;
        const next = target[edge];
        if (stamps[next] < stamp) {
          stamps[next] = stamp;
          reachedStates.push(next);
        }
        if (weight[edge] === 2 && stamps[next] === stamp) {
          stamps[next]++;
          markedStates.push(next);
        }
      }
    }
    this.results.push(sets.of(reachedStates.data, reachedStates.length));
    this.results.push(sets.of(markedStates.data, markedStates.length));
    this.run.tick(1 + (members.length >> 2));
  }
}
