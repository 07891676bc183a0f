import type { GraphEdge, GraphNode, GraphView, Id, Point } from '../core/trace/views';

interface Skeleton {
  nodes: readonly GraphNode[];
  edges: readonly Pick<GraphEdge, 'from' | 'to'>[];
  direction?: GraphView['direction'];
}

const MARGIN = 80;
const SPACING = 120;
const LOOSE_NODES_A_ROW = 8;

/** A position in pixels for each node: its own, or else a plain one that is apart from all others. */
export function positionsOf(graph: Skeleton): Point[] {
  const given = graph.nodes.flatMap((node) => node.position ?? []);
  if (given.length === 0) return layered(graph);
  const bottom = given.reduce((lowest, { y }) => Math.max(lowest, y), -Infinity);
  let loose = 0;
  return graph.nodes.map(({ position }) => {
    if (position) return position;
    const [row, column] = [Math.floor(loose / LOOSE_NODES_A_ROW), loose++ % LOOSE_NODES_A_ROW];
    return { x: MARGIN + column * SPACING, y: bottom + (row + 1) * SPACING };
  });
}

/** One layer for each distance from the initial nodes, each centred on the widest. */
function layered({ nodes, edges, direction }: Skeleton): Point[] {
  const successors = new Map(nodes.map((node): [Id, Id[]] => [node.id, []]));
  for (const { from, to } of edges) successors.get(from)?.push(to);
  const places = new Map<Id, { layer: number; rank: number }>();
  const widths: number[] = [];
  const search = (roots: readonly GraphNode[]): void => {
    const queue: [Id, number][] = roots.map(({ id }) => [id, 0]);
    for (const [id, layer] of queue) {
      if (places.has(id)) continue;
      places.set(id, { layer, rank: widths[layer] ?? 0 });
      widths[layer] = (widths[layer] ?? 0) + 1;
      for (const next of successors.get(id) ?? []) queue.push([next, layer + 1]);
    }
  };
  search(nodes.filter((node) => node.initial));
  for (const node of nodes) search([node]);

  const widest = widths.reduce((most, width) => Math.max(most, width), 0);
  return nodes.map(({ id }) => {
    const { layer, rank } = places.get(id) ?? { layer: 0, rank: 0 };
    const along = MARGIN + layer * SPACING;
    const across = MARGIN + (rank + (widest - widths[layer]) / 2) * SPACING;
    return direction === 'down' ? { x: across, y: along } : { x: along, y: across };
  });
}
