// Symbolic automata: each edge has a predicate of a product algebra (D'Antoni and Veanes, sections 6.1 and 6.2).
import { ANY_LETTER } from '../../../algebra/algebra';
import { TRUE } from '../../../algebra/bdd/diagrams';
import { shorten } from '../../../core/prose';
import type { GraphEdge } from '../../../core/trace/views';
import type { TrackNames } from '../../automata/dfa';
import { clippedPicture, lettersText, type Picture, stateNode } from '../../automata/picture';
import type { Valued } from '../../automata/truth';
import type { AtomTable } from '../atom-table';
import { ALWAYS, NEVER, type Predicate, type ProductAlgebra } from './product-algebra';

/** By target. The predicates are not empty, and partition all letters. */
export type Edges = Map<number, Predicate>;

export interface Symbolic extends Valued {
  readonly edges: readonly Edges[];
}

export function addEdge(edges: Edges, target: number, predicate: Predicate, algebra: ProductAlgebra): void {
  if (predicate !== NEVER) edges.set(target, algebra.or(edges.get(target) ?? NEVER, predicate));
}

export function isSink({ edges }: Symbolic, state: number): boolean {
  return edges[state].size === 1 && edges[state].has(state);
}

export function mapPredicates(automaton: Symbolic, change: (predicate: Predicate) => Predicate): Symbolic {
  const edges = automaton.edges.map(
    (own) => new Map(Array.from(own, ([target, predicate]) => [target, change(predicate)])),
  );
  return { ...automaton, edges };
}

export function symbolicOfTable(
  { trackCount, predicate, values, target }: AtomTable,
  algebra: ProductAlgebra,
): Symbolic {
  const tests = Array.from({ length: trackCount }, (_, track) => algebra.track(track));
  if (predicate !== undefined) tests.push(algebra.letter(predicate));
  // Entry i is the letter with the bits of i.
  const letters = tests.reduce(
    (shorter, test) =>
      [algebra.not(test), test].flatMap((side) => shorter.map((letter) => algebra.and(letter, side))),
    [ALWAYS],
  );
  const edges = Array.from(values, (_, state) => {
    const own: Edges = new Map();
    for (const [letter, guard] of letters.entries()) addEdge(own, target(state, letter), guard, algebra);
    return own;
  });
  return { values, edges };
}

const MAX_LABELLED_EDGES = 600;

/** `1X [a-z]`: the bits of the tracks, and what the letter must satisfy. */
export function predicateText(predicate: Predicate, algebra: ProductAlgebra, names: TrackNames): string {
  const texts = algebra.branches(predicate).map(({ letters, bits }) => {
    const tracks = bits === TRUE && letters !== ANY_LETTER ? [] : [lettersText(algebra.bdds, bits, names)];
    return [...tracks, ...(letters === ANY_LETTER ? [] : [algebra.letters.describe(letters)])].join(' ');
  });
  return shorten(texts.join('; '), 70);
}

export function drawnEdges(
  from: number,
  edges: Edges,
  algebra: ProductAlgebra,
  names: TrackNames,
): GraphEdge[] {
  return Array.from(edges, ([to, predicate]) => ({
    from,
    to,
    label: predicateText(predicate, algebra, names),
  }));
}

export function symbolicPicture(
  { values, edges }: Symbolic,
  algebra: ProductAlgebra,
  names: TrackNames,
): Picture {
  if (edges.reduce((count, own) => count + own.size, 0) > MAX_LABELLED_EDGES)
    return {
      nodes: [stateNode(0, values[0])],
      edges: [],
      clipped: 'The automaton has too many edges to draw.',
    };
  return clippedPicture(
    values.length,
    (state) => stateNode(state, values[state]),
    (state) => drawnEdges(state, edges[state], algebra, names),
  );
}
