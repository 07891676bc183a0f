import { range } from '../int-list';
import { LIMITS } from '../limits';
import { mergeParallelEdges } from './items';
import type { GraphEdge, GraphNode, GraphView, Note } from './views';

/** A graph that is described on demand, so that a corner of a huge automaton can be shown without naming all of it. */
export interface GraphSource {
  readonly nodeCount: number;
  /** Node `index` must have the id `index`. */
  node(index: number): GraphNode;
  edgesFrom(index: number): GraphEdge[];
  notes?: Note[];
  direction?: GraphView['direction'];
}

export type Graph = Pick<GraphView, 'nodes' | 'edges' | 'notes' | 'direction' | 'oversized'>;

/** The whole graph, as `GraphPanel.open` takes it. */
export function graphOf(source: GraphSource): Graph {
  if (source.nodeCount > LIMITS.tracedGraphNodes) return { nodes: [], edges: [], oversized: true };
  const indices = range(source.nodeCount);
  return {
    nodes: indices.map((index) => source.node(index)),
    edges: indices.flatMap((index) => mergeParallelEdges(source.edgesFrom(index))),
    notes: source.notes,
    direction: source.direction,
  };
}

/** A graph that is at hand, with any ids, as a source. */
export function sourceOfGraph({ nodes, edges, notes, direction }: Graph): GraphSource {
  const indexOf = new Map(nodes.map((node, index) => [node.id, index]));
  const leaving = nodes.map((): GraphEdge[] => []);
  for (const edge of edges) {
    const from = indexOf.get(edge.from);
    const to = indexOf.get(edge.to);
    if (from !== undefined && to !== undefined) leaving[from].push({ ...edge, from, to });
  }
  return {
    nodeCount: nodes.length,
    node: (index) => ({ ...nodes[index], id: index }),
    edgesFrom: (index) => leaving[index],
    notes,
    direction,
  };
}
