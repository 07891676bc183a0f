import { PairTable } from '../../core/pair-table';
import type { Run } from '../../core/run';
import { type InitialOrder, LtsBuilder, orderByAcceptance } from '../../simulation/lts';
import type { Preorder } from '../../simulation/preorder';
import { simulate } from '../../simulation/simulate';
import type { Buchi } from '../buchi';
import { includesMarks, type Marks } from '../marks';
import type { Cells } from './cells';
import { directStarted, spoilerWins } from './simulation-steps';

/**
 * q simulates p if it answers each edge of p by one with the same letter, at least its marks, and a simulating target.
 * An edge becomes one move for each subset of its marks that occurs, and then plain simulation decides this.
 * Undefined if that takes more than `maxMoves` moves. With marks on edges, `order` may narrow the pairs.
 */
export function directSimulation(
  buchi: Buchi,
  cells: Cells,
  maxMoves: number,
  run: Run,
  order?: InitialOrder,
): Preorder | undefined {
  const { edgeStart, accepting } = buchi;
  const markSets = accepting ? [0] : [...new Set<Marks>(buchi.marks)];
  if (markSets.length ** 2 > maxMoves) return undefined;
  const subsets = new Map(
    markSets.map((marks) => [
      marks,
      markSets.flatMap((part, index) => (includesMarks(marks, part) ? [index] : [])),
    ]),
  );
  const actions = new PairTable();
  const moves = new LtsBuilder();
  let moveCount = 0;
  for (let state = 0; state < buchi.stateCount; state++) {
    for (let edge = edgeStart[state]; edge < edgeStart[state + 1]; edge++) {
      const parts = subsets.get(accepting ? 0 : buchi.marks[edge]) ?? [];
      const inside = cells.inside(buchi.label[edge]);
      moveCount += parts.length * inside.length;
      if (moveCount > maxMoves) return undefined;
      run.tick();
      for (const cell of inside)
        for (const part of parts) moves.addEdge(state, actions.intern(cell, part), buchi.target[edge]);
    }
  }
  return simulate(moves.build(buchi.stateCount), run, {
    initial: accepting ? orderByAcceptance(buchi.stateCount, (state) => accepting[state] === 1) : order,
    observer: {
      started: (relation) => run.trace?.step(directStarted(buchi, relation)),
      removed(removal) {
        const label = cells.labels[actions.first(removal.label)];
        const edge = { label, target: removal.target, marks: markSets[actions.second(removal.label)] };
        run.trace?.step(spoilerWins(buchi, removal, edge));
      },
    },
  });
}
