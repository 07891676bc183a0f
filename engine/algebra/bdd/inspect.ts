import type { Literal } from './boolean';
import { type Diagram, type Diagrams, FALSE, isLeaf, leaf, leafValue, TRUE } from './diagrams';
import { leafGuards } from './leaf-guards';

/** The nodes and leaves under some roots, each once: depth first, low branch first. */
export function nodesUnder(store: Diagrams, roots: Iterable<Diagram>, limit = Infinity): Diagram[] {
  const seen = new Set<Diagram>();
  const stack = [...roots].reverse();
  for (let node = stack.pop(); node !== undefined && seen.size < limit; node = stack.pop()) {
    if (seen.has(node)) continue;
    store.run?.tick();
    seen.add(node);
    if (!isLeaf(node)) stack.push(store.high(node), store.low(node));
  }
  return [...seen];
}

/** The distinct values at the leaves, in the order of their least letters. */
export function leafValues(store: Diagrams, diagram: Diagram): number[] {
  return nodesUnder(store, [diagram]).filter(isLeaf).map(leafValue);
}

export interface Path {
  literals: Literal[];
  value: number;
}

/** Every path, low branch first. There can be exponentially many, so they come lazily. */
export function* paths(store: Diagrams, diagram: Diagram, above: Literal[] = []): Generator<Path> {
  store.run?.tick();
  if (isLeaf(diagram)) {
    yield { literals: above, value: leafValue(diagram) };
    return;
  }
  const variable = store.variable(diagram);
  yield* paths(store, store.low(diagram), [...above, [variable, false]]);
  yield* paths(store, store.high(diagram), [...above, [variable, true]]);
}

/** The first path, low branch first, to the leaf with `value`: by default a satisfying cube of a BDD. */
export function pickPath(store: Diagrams, diagram: Diagram, value = 1): Literal[] | undefined {
  const hopeless = new Set<Diagram>();
  const path: Literal[] = [];
  function search(node: Diagram): boolean {
    if (isLeaf(node)) return node === leaf(value);
    if (hopeless.has(node)) return false;
    for (const bit of [false, true]) {
      path.push([store.variable(node), bit]);
      if (search(bit ? store.high(node) : store.low(node))) return true;
      path.pop();
    }
    hopeless.add(node);
    return false;
  }
  return search(diagram) ? path : undefined;
}

/** How many assignments to `variableCount` variables, among them all of its own, satisfy a BDD. */
export function countModels(store: Diagrams, bdd: Diagram, variableCount: number): bigint {
  const counts = new Map<Diagram, bigint>([
    [FALSE, 0n],
    [TRUE, 1n << BigInt(variableCount)],
  ]);
  const countOf = (node: Diagram): bigint => counts.get(node) ?? 0n;
  const inner = nodesUnder(store, [bdd]).filter((node) => !isLeaf(node));
  for (const node of inner.sort((left, right) => left - right))
    counts.set(node, (countOf(store.low(node)) + countOf(store.high(node))) / 2n);
  return countOf(bdd);
}

/** For each leaf value of an MTBDD, the BDD in `target` of the letters that lead to it. For many MTBDDs, see `leafGuards`. */
export function guardsByLeaf(source: Diagrams, diagram: Diagram, target: Diagrams): Map<number, Diagram> {
  const pairs = leafGuards(source, target)(diagram);
  const guards = new Map<number, Diagram>();
  for (let at = 0; at < pairs.length; at += 2) guards.set(pairs[at], pairs[at + 1]);
  return new Map(leafValues(source, diagram).map((value) => [value, guards.get(value) ?? FALSE]));
}
