// Checks the sets of a program with none of the analysis's constructions. Only the statements' transducers are shared.
import { range } from '../../../core/int-list';
import type { Run } from '../../../core/run';
import { SequenceTable } from '../../../core/sequence-table';
import type { TreeAutomaton } from '../../../tree/automaton';
import type { Nfa } from '../../../word/nfa';
import { COPY, leadsOutOf, NO_TREE, type Reader, readerOf } from '../trees/invariant';
import { successor } from '../words/rounds';
import type { Encoding } from './encoding';
import type { Edge, Link } from './flow';
import { type HeapLetters, holds } from './letters';
import { downTo, upFrom } from './routes';

/** The first set has the empty heap, no edge fails or leaves the sets, and each link that is written lies on its route. */
export function isProgramInvariant(
  { flow, letters, routes, emptyHeap }: Encoding,
  setAt: readonly (TreeAutomaton | undefined)[],
  run: Run,
): boolean {
  const readers = setAt.map((set) => set && readerOf(set));
  const keeps = (edge: Edge, set: TreeAutomaton): boolean => {
    const { to, writes } = edge;
    const demands = [readers[to] ?? NO_TREE];
    if (writes) demands.push(linkReader(letters, writes, routes.of(writes.descriptor)));
    return demands.every((reader) => !leadsOutOf(set, edge.effect(), reader, run));
  };
  return (
    !leadsOutOf(emptyHeap, COPY, readers[0] ?? NO_TREE, run) &&
    setAt.every((set, point) => !set || flow.points[point].edges.every((edge) => keeps(edge, set)))
  );
}

/** What a subtree knows of the way from the link's source to its target. */
interface Way {
  /** If the source is inside: the state of the route at the top, or -1. */
  up?: number;
  /** If the target is inside: the states of the route from which the way down to it is accepted. */
  down?: number[];
}

/** Accepts the heaps in which the route leads from the link's source to its target. */
function linkReader({ bySymbol }: HeapLetters, link: Link, route: Nfa): Reader {
  const start = route.initial.at(0) ?? -1;
  if ('child' in link) {
    const isAllowed = route.accepting[successor(route, start, downTo(link.child))] === 1;
    return { next: () => 0, accepts: () => isAllowed };
  }
  const states = range(route.stateCount);
  const numbers = new SequenceTable();
  const ways: Way[] = [];
  const isWhole = ({ up, down }: Way): boolean => up !== undefined && down !== undefined;
  return {
    next(symbol, children) {
      const whole = children.find((child) => isWhole(ways[child]));
      if (whole !== undefined) return whole;
      const way: Way = {};
      if (holds(bySymbol[symbol], link.from)) way.up = start;
      if (holds(bySymbol[symbol], link.to)) way.down = states.filter((state) => route.accepting[state]);
      for (const [position, child] of children.entries()) {
        const { up, down } = ways[child];
        if (up !== undefined) way.up = successor(route, up, upFrom(position));
        if (down)
          way.down = states.filter((state) => down.includes(successor(route, state, downTo(position))));
      }
      const number = numbers.intern([way.up ?? -2, ...(way.down ?? [-1])]);
      ways[number] = way;
      return number;
    },
    accepts: (state) => ways[state].down?.includes(ways[state].up ?? -1) ?? false,
  };
}
