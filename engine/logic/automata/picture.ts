import { Bdds } from '../../algebra/bdd/boolean';
import type { Diagram, Diagrams } from '../../algebra/bdd/diagrams';
import { guardsByLeaf } from '../../algebra/bdd/inspect';
import { diagramGraph } from '../../algebra/bdd/picture';
import { cover, cubeText, formulaText } from '../../algebra/bdd/text';
import { range } from '../../core/int-list';
import { formatCount, shorten } from '../../core/prose';
import type { IdPair } from '../../core/trace/changes';
import type { Graph } from '../../core/trace/graph-source';
import type { GraphEdge, GraphNode } from '../../core/trace/views';
import { defaultName } from '../../word/nfa';
import type { Dfa, TrackNames } from './dfa';
import { ACCEPT, BOTTOM, type Truth } from './truth';

export type Picture = Graph & { clipped?: string };

const MAX_DRAWN_STATES = 60;
const MAX_LABELLED_NODES = 5_000;
const MAX_CUBE_TRACKS = 8;
const MAX_CUBES = 4;

export function stateNode(state: number, value: Truth): GraphNode {
  return {
    id: state,
    label: defaultName(state),
    initial: state === 0,
    accepting: value === ACCEPT,
    ...(value === BOTTOM && { caption: '⊥' }),
  };
}

/** The first states of an automaton, whose numbers are in breadth-first order. */
export function clippedPicture(
  stateCount: number,
  node: (state: number) => GraphNode,
  edgesFrom: (state: number) => GraphEdge[],
): Picture {
  const drawn = range(Math.min(stateCount, MAX_DRAWN_STATES));
  return {
    nodes: drawn.map(node),
    edges: drawn.flatMap(edgesFrom).filter((edge) => Number(edge.to) < drawn.length),
    ...(stateCount > drawn.length && {
      clipped: `Only the first ${drawn.length} of ${formatCount(stateCount)} states are drawn.`,
    }),
  };
}

/** Letters as `1X0, 011`, or as a formula where the tracks are too many to count along. */
export function lettersText(bdds: Bdds, letters: Diagram, names: TrackNames): string {
  if (names.length === 0) return 'Σ';
  if (names.length > MAX_CUBE_TRACKS)
    return shorten(
      formulaText(bdds, letters, (track) => names[track], { maxCubes: 2, not: '~' }),
      40,
    );
  return cover(bdds, letters, MAX_CUBES + 1)
    .map((cube, index) => (index < MAX_CUBES ? cubeText(cube, range(names.length)) : '…'))
    .join(', ');
}

export function edgesOfDiagram(store: Diagrams, root: Diagram, from: number, names: TrackNames): GraphEdge[] {
  const bdds = new Bdds();
  return Array.from(guardsByLeaf(store, root, bdds), ([to, letters]) => ({
    from,
    to,
    label: lettersText(bdds, letters, names),
  }));
}

export function dfaPicture({ store, roots, values }: Dfa, names: TrackNames): Picture {
  const node = (state: number): GraphNode => stateNode(state, values[state]);
  if (store.size <= MAX_LABELLED_NODES)
    return clippedPicture(values.length, node, (state) => edgesOfDiagram(store, roots[state], state, names));
  const size = `${formatCount(values.length)} states and ${formatCount(store.size)} BDD nodes`;
  return { nodes: [node(0)], edges: [], clipped: `With ${size}, the automaton is too large to draw.` };
}

/** The diagram of one state's transitions. */
export function transitionPicture(store: Diagrams, root: Diagram, state: number, names: TrackNames): Picture {
  const roots = [{ diagram: root, label: `from ${defaultName(state)}` }];
  return diagramGraph(store, roots, { variable: (track) => names[track], leaf: defaultName });
}

/** The edges of the picture between one state of a path and the next. */
export function edgesAlong({ edges }: Picture, path: readonly number[]): IdPair[] {
  const moves = new Set(path.slice(1).map((to, index) => `${path[index]} ${to}`));
  return edges.filter(({ from, to }) => moves.has(`${from} ${to}`)).map(({ from, to }) => [from, to]);
}

/** "Product (tracks x y X)". */
export function titleWithTracks(title: string, names: TrackNames): string {
  return names.length === 0
    ? title
    : `${title} (${names.length > 1 ? 'tracks' : 'track'} ${shorten(names.join(' '), 40)})`;
}
