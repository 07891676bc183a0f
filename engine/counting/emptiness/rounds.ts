import { addTo } from '../../core/collections';
import type { Run } from '../../core/run';
import { type Edge, hasLetters } from '../automaton';
import { joinWords, type LongWord, letterWord, repeatWord } from '../long-word';
import { adds, type Block } from './blocks';
import { filledByLoop, passed, roundsStarted, summed } from './looping-steps';
import { type Interval, mergeIntervals, solveSum } from './sums';

/** For a block, a word that takes its counter from 0 to the bound and ends in its state; undefined where none does. */
export type Fillings = (block: Block) => LongWord | undefined;

/** An edge of a round, with what is added to the main counter in its source state and on it. */
interface Passage {
  edge: Edge;
  /** Absent on an edge that starts the round. */
  member?: Block;
  looped: Interval;
  added: number;
}

const NOTHING: Interval = { low: 0, high: 0 };

/**
 * Can the block's counter reach its bound (Mikšaník, Algorithm 7)? The thesis follows each path, and there are
 * exponentially many, so here the intervals of a state are merged, in topological order.
 */
export function fillBlock(block: Block, fillingOf: Fillings, run: Run): LongWord | undefined {
  const loop = block.loops.find(hasLetters);
  if (loop) {
    run.trace?.step(filledByLoop(block, loop));
    return letterWord(loop.letters, block.bound);
  }
  const rounds = new Rounds(block, fillingOf);
  run.trace?.step(roundsStarted(block));
  for (const member of block.members) {
    const intervals = rounds.arrive(member, run);
    run.trace?.step(passed(block, member, intervals, rounds.leave(member)));
  }
  const intervals = rounds.arrive(block, run);
  const summands = solveSum(intervals, block.bound, run);
  run.trace?.step(summed(block, intervals, summands));
  return (
    summands && joinWords(summands.map(({ value, times }) => repeatWord(rounds.wordAdding(value), times)))
  );
}

class Rounds {
  private readonly passagesInto = new Map<number, Passage[]>();
  /** What a round may have added on entering a member. */
  private readonly onEntry = new Map<Block, Interval[]>();

  constructor(
    private readonly block: Block,
    private readonly fillingOf: Fillings,
  ) {
    for (const edge of block.starts.filter(hasLetters)) this.add(edge, NOTHING);
    for (const member of block.members) {
      for (const edge of member.exits.filter(hasLetters)) {
        const looped = this.loopedBefore(member, edge);
        if (looped) this.add(edge, looped, member);
      }
    }
  }

  arrive(at: Block, run: Run): Interval[] {
    const found: Interval[] = [];
    for (const { member, looped, added } of this.passagesInto.get(at.state) ?? []) {
      for (const { low, high } of this.before(member)) {
        if (low + looped.low + added > this.block.bound) break;
        found.push({ low: low + looped.low + added, high: high + looped.high + added });
        run.grow('intervals', found.length);
      }
    }
    const intervals = mergeIntervals(found);
    this.onEntry.set(at, intervals);
    return intervals;
  }

  /** What a round may have added on leaving a member. */
  leave(member: Block): Interval[] {
    const loops = member.exits.filter(hasLetters).flatMap((edge) => this.loopedBefore(member, edge) ?? []);
    return mergeIntervals(
      this.before(member).flatMap(({ low, high }) =>
        loops.map((looped) => ({ low: low + looped.low, high: high + looped.high })),
      ),
    );
  }

  /** One round that adds this much, found from its end. */
  wordAdding(total: number): LongWord {
    const pieces: LongWord[] = [];
    let rest = total;
    for (let at: Block | undefined = this.block; at; ) {
      const { edge, member, turns, added } = this.passageAdding(at, rest);
      pieces.push(letterWord(edge.letters));
      if (member && edge.guard.length > 0) pieces.push(this.fillingOf(member) ?? joinWords([]));
      else if (member && turns > 0)
        pieces.push(letterWord(member.loops.filter(hasLetters)[0].letters, turns));
      rest -= turns + added;
      at = member;
    }
    return joinWords(pieces.reverse());
  }

  private passageAdding(at: Block, total: number): Passage & { turns: number } {
    for (const passage of this.passagesInto.get(at.state) ?? []) {
      const { member, looped, added } = passage;
      for (const { low, high } of this.before(member)) {
        const turns = Math.max(looped.low, total - added - high);
        if (turns <= looped.high && total - added - turns >= low) return { ...passage, turns };
      }
    }
    throw new Error(`No round adds ${total} up to ${at.name}.`);
  }

  private before(member: Block | undefined): Interval[] {
    return member ? (this.onEntry.get(member) ?? []) : [NOTHING];
  }

  /** What the member's loop adds to the main counter before this exit; undefined if the exit never opens. */
  private loopedBefore(member: Block, exit: Edge): Interval | undefined {
    const feeds = member.loops.some((loop) => hasLetters(loop) && adds(loop, this.block.counter));
    const most = feeds ? member.bound : 0;
    if (exit.guard.length === 0) return { low: 0, high: most };
    return this.fillingOf(member) && { low: most, high: most };
  }

  private add(edge: Edge, looped: Interval, member?: Block): void {
    addTo(this.passagesInto, edge.to, {
      edge,
      member,
      looped,
      added: Number(adds(edge, this.block.counter)),
    });
  }
}
