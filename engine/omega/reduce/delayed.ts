// Etessami, Wilke and Schuller, "Fair Simulation Relations, Parity Games, and State Space Reduction for Büchi Automata".
import { setBit, wordsFor } from '../../core/bits';
import { range } from '../../core/int-list';
import type { Run } from '../../core/run';
import { LtsBuilder } from '../../simulation/lts';
import { Preorder } from '../../simulation/preorder';
import { simulate } from '../../simulation/simulate';
import { type Buchi, type Edge, edgesOf, lazyOf } from '../buchi';
import type { Cells } from './cells';
import { delayedStarted, spoilerOutlasts } from './simulation-steps';

export const MAX_DELAYED_STATES = 3000;

/**
 * As direct simulation, but a mark may be answered later: Duplicator must not stay in debt for ever. This Büchi game is
 * a greatest fixpoint (the pairs that she wins) around a least one (those where she can force the debt to be paid).
 * The automaton has at most one mark.
 */
export function delayedSimulation(buchi: Buchi, cells: Cells, run: Run): Preorder {
  const size = buchi.stateCount;
  const lazy = lazyOf(buchi);
  // A move's label is the index of its cell.
  const moves = range(size).map((state) =>
    edgesOf(lazy, state)
      .flatMap((edge) => cells.inside(edge.label).map((cell): Edge => ({ ...edge, label: cell })))
      .sort((left, right) => left.label - right.label),
  );
  const ignoringMarks = run.quietly(() => plainSimulation(moves, run));
  run.trace?.step(delayedStarted(buchi, ignoringMarks));
  // A pair (p, q) is the number p·size + q.
  let pairs = range(size).flatMap((lower) => ignoringMarks.above(lower).map((upper) => lower * size + upper));
  const wins = new Uint8Array(size * size);
  const canPay = new Uint8Array(size * size);
  for (const pair of pairs) wins[pair] = 1;

  /** A move of Spoiler to which Duplicator has no winning answer. */
  function winningMove(pair: number, isInDebt: boolean): Edge | undefined {
    const answers = moves[pair % size];
    let first = 0;
    run.tick(1 + (answers.length >> 4));
    return moves[Math.floor(pair / size)].find((move) => {
      while (first < answers.length && answers[first].label < move.label) first++;
      for (let index = first; index < answers.length && answers[index].label === move.label; index++) {
        const owes = (isInDebt || move.marks !== 0) && answers[index].marks === 0;
        if ((owes ? canPay : wins)[move.target * size + answers[index].target] === 1) return false;
      }
      return true;
    });
  }

  for (let before = -1; before !== pairs.length; ) {
    before = pairs.length;
    for (const pair of pairs) canPay[pair] = 0;
    for (let unpaid = pairs, count = -1; count !== unpaid.length; ) {
      count = unpaid.length;
      for (const pair of unpaid) if (!winningMove(pair, true)) canPay[pair] = 1;
      unpaid = unpaid.filter((pair) => canPay[pair] === 0).reverse();
    }
    for (const pair of pairs) {
      const move = winningMove(pair, false);
      if (!move) continue;
      wins[pair] = canPay[pair] = 0;
      run.trace?.step(
        spoilerOutlasts(buchi, Math.floor(pair / size), pair % size, {
          ...move,
          label: cells.labels[move.label],
        }),
      );
    }
    pairs = pairs.filter((pair) => wins[pair] === 1).reverse();
  }
  return preorderOf(size, (lower, upper) => wins[lower * size + upper] === 1);
}

function plainSimulation(moves: readonly Edge[][], run: Run): Preorder {
  const lts = new LtsBuilder();
  for (const [state, leaving] of moves.entries())
    for (const { label, target } of leaving) lts.addEdge(state, label, target);
  return simulate(lts.build(moves.length), run);
}

function preorderOf(size: number, holds: (lower: number, upper: number) => boolean): Preorder {
  const leaders: number[] = [];
  const classOf = Int32Array.from(range(size), (state) => {
    const known = leaders.findIndex((leader) => holds(state, leader) && holds(leader, state));
    return known >= 0 ? known : leaders.push(state) - 1;
  });
  const rows = new Int32Array(leaders.length * wordsFor(size));
  for (const [row, leader] of leaders.entries())
    for (let upper = 0; upper < size; upper++)
      if (holds(leader, upper)) setBit(rows, upper, row * wordsFor(size));
  return new Preorder(classOf, leaders.length, rows);
}
