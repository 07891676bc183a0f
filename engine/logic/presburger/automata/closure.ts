// After a projection, a solution is accepted only in the encodings long enough for the erased numbers.
// The closures accept its shorter encodings too.
import { binaryApply } from '../../../algebra/bdd/apply';
import { Bdds } from '../../../algebra/bdd/boolean';
import { type Diagram, Diagrams, FALSE, isLeaf, leafValue, TRUE } from '../../../algebra/bdd/diagrams';
import { Buckets } from '../../../core/buckets';
import { IntList, range } from '../../../core/int-list';
import type { Run } from '../../../core/run';
import { type Dfa, successor, type TrackNames } from '../../automata/dfa';
import { ACCEPT } from '../../automata/truth';
import {
  closureOpened,
  padCode,
  padFinished,
  padGrew,
  zeroCode,
  zeroFinished,
  zeroGrew,
} from './closure-steps';
import { dfaOfMoves } from './moves';

/** The states outside `seeds` from which repeating one column leads to a seed, nearest first. */
export function walkBackwards(
  stateCount: number,
  next: (state: number) => number,
  seeds: number[],
  run: Run,
): number[] {
  run.tick(1 + (stateCount >> 2));
  const predecessors = new Buckets();
  const isSeed = new Uint8Array(stateCount);
  for (const seed of seeds) isSeed[seed] = 1;
  for (let state = 0; state < stateCount; state++) if (!isSeed[state]) predecessors.add(next(state), state);
  // A state has one successor, so none is found twice.
  const queue = [...seeds];
  for (const state of queue)
    for (let at = predecessors.first(state); at >= 0; at = predecessors.next(at))
      queue.push(predecessors.value(at));
  return queue.slice(seeds.length);
}

export function acceptingStates({ values }: Dfa): number[] {
  return range(values.length).filter((state) => values[state] === ACCEPT);
}

/** Over the naturals the padding is the zero column (`rquot` in Berghofer and Reiter, 3.3). */
export function zeroClosure(dfa: Dfa, names: TrackNames, run: Run): Dfa {
  run.trace?.step(closureOpened(zeroCode.start, dfa, names, 'naturals'));
  const onZero = (state: number): number => successor(dfa, state, () => 0);
  const values = dfa.values.slice();
  const raised = walkBackwards(values.length, onZero, acceptingStates(dfa), run);
  for (const state of raised) {
    values[state] = ACCEPT;
    run.trace?.step(zeroGrew(state, onZero(state)));
  }
  run.trace?.step(zeroFinished(raised.length));
  return { ...dfa, values };
}

/**
 * Over the integers any column can pad, by repeating. The least fixpoint of: a state accepts σ as its last column if
 * its σ-successor accepts, or accepts σ as its last column (Hečko's thesis, Algorithm 8, corrected).
 */
export function padClosure(dfa: Dfa, names: TrackNames, run: Run): Dfa {
  run.trace?.step(closureOpened(padCode.start, dfa, names, 'integers'));
  const { store, roots, values } = dfa;
  const bdds = new Bdds(run);
  const lastColumns = new Int32Array(values.length).fill(FALSE);
  const predecessors = new Buckets();
  const isVisited = new Uint8Array(values.length);
  const memo = new Int32Array(store.size);
  const memoTurn = new Int32Array(store.size);
  let turn = 0;

  function endingColumns(node: Diagram, state: number): Diagram {
    if (isLeaf(node)) {
      const target = leafValue(node);
      if (!isVisited[state]) predecessors.add(target, state);
      return values[target] === ACCEPT ? TRUE : lastColumns[target];
    }
    if (memoTurn[node] === turn) return memo[node];
    run.tick();
    const high = endingColumns(store.high(node), state);
    const low = endingColumns(store.low(node), state);
    memoTurn[node] = turn;
    memo[node] = bdds.ite(bdds.literal(store.variable(node)), high, low);
    return memo[node];
  }

  const waiting = new IntList(values.length);
  const isWaiting = new Uint8Array(values.length).fill(1);
  for (let state = 0; state < values.length; state++) waiting.push(state);
  while (waiting.length > 0) {
    const state = waiting.pop();
    turn++;
    const columns = endingColumns(roots[state], state);
    isWaiting[state] = 0;
    isVisited[state] = 1;
    const before = lastColumns[state];
    if (columns === before) continue;
    lastColumns[state] = columns;
    const step = run.trace && padGrew(dfa, names, bdds, state, bdds.minus(columns, before));
    if (step) run.trace?.step(step);
    for (let at = predecessors.first(state); at >= 0; at = predecessors.next(at)) {
      const source = predecessors.value(at);
      if (!isWaiting[source]) waiting.push(source);
      isWaiting[source] = 1;
    }
  }

  const moves = new Diagrams(run, store.size);
  const withEnding = binaryApply(store, bdds, moves, (target, isLast) => 2 * target + isLast);
  const moveRoots = roots.map((root, state) => withEnding(root, lastColumns[state]));
  const closed = dfaOfMoves(moves, moveRoots, 0, run);
  run.trace?.step(padFinished(padCode.merge, closed, names));
  return closed;
}
