import type { Literal } from '../../algebra/bdd/boolean';
import { type Diagram, isLeaf, leafValue } from '../../algebra/bdd/diagrams';
import { pickPath } from '../../algebra/bdd/inspect';
import type { Run } from '../../core/run';
import type { Dfa } from './dfa';
import type { Truth } from './truth';

/** A letter is a cube: the tracks that it leaves out may have either bit. */
export type Word = Literal[][];

/** The states along a shortest path to a state with `value`, with at least one edge unless `mayBeEmpty`. */
export function shortestPath(
  values: Uint8Array,
  successors: (state: number) => Iterable<number>,
  value: Truth,
  mayBeEmpty: boolean,
): number[] | undefined {
  if (mayBeEmpty && values[0] === value) return [0];
  // The initial state stands in the queue unmarked, since a non-empty word may come back to it.
  const queue = [0];
  const parentIndex = [-1];
  const isSeen = new Uint8Array(values.length);
  for (const [index, source] of queue.entries()) {
    for (const target of successors(source)) {
      if (isSeen[target]) continue;
      isSeen[target] = 1;
      queue.push(target);
      parentIndex.push(index);
      if (values[target] !== value) continue;
      const path: number[] = [];
      for (let at = queue.length - 1; at >= 0; at = parentIndex[at]) path.push(queue[at]);
      return path.reverse();
    }
  }
  return undefined;
}

/** A shortest word with the given value, and the states that it passes. It prefers 0 bits. O(nodes). */
export function shortestWord(
  dfa: Dfa,
  value: Truth,
  run: Run,
  mayBeEmpty = true,
): { word: Word; states: number[] } | undefined {
  const { store, roots } = dfa;
  const isVisited = new Uint8Array(store.size);
  function unvisitedTargets(state: number): number[] {
    const targets: number[] = [];
    const stack: Diagram[] = [roots[state]];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      run.tick();
      if (isLeaf(node)) targets.push(leafValue(node));
      else if (isVisited[node] === 0) {
        isVisited[node] = 1;
        stack.push(store.high(node), store.low(node));
      }
    }
    return targets;
  }
  const states = shortestPath(dfa.values, unvisitedTargets, value, mayBeEmpty);
  return (
    states && {
      states,
      word: states.slice(1).map((target, at) => pickPath(store, roots[states[at]], target) ?? []),
    }
  );
}
