import type { Graph } from '../../core/trace/graph-source';
import type { GraphEdge, GraphNode } from '../../core/trace/views';
import { type Diagram, type Diagrams, isLeaf, leafValue } from './diagrams';
import { nodesUnder } from './inspect';

export interface DiagramNames {
  variable: (variable: number) => string;
  /** The default is the value itself. */
  leaf?: (value: number) => string;
}

export interface Root {
  diagram: Diagram;
  /** Shown as the caption of the root: a state, a tuple, an operand. */
  label?: string;
}

const MAX_DRAWN_NODES = 300;

/** One node as a graph shows it. Its id is the diagram's own number, so steps can focus on it. */
export function diagramNode(store: Diagrams, node: Diagram, names: DiagramNames): GraphNode {
  return isLeaf(node)
    ? { id: node, label: (names.leaf ?? String)(leafValue(node)), shape: 'box' }
    : { id: node, label: names.variable(store.variable(node)) };
}

export function diagramEdges(store: Diagrams, node: Diagram): GraphEdge[] {
  if (isLeaf(node)) return [];
  return [
    { from: node, to: store.low(node), label: '0', dashed: true },
    { from: node, to: store.high(node), label: '1' },
  ];
}

/** Diagrams that share nodes, drawn from the roots down. Of a large one it draws a part, and says so in `clipped`. */
export function diagramGraph(
  store: Diagrams,
  roots: readonly Root[],
  names: DiagramNames,
): Graph & { clipped?: string } {
  const reached = nodesUnder(
    store,
    roots.map((root) => root.diagram),
    MAX_DRAWN_NODES + 1,
  );
  const drawn = new Map(
    reached.slice(0, MAX_DRAWN_NODES).map((node) => [node, diagramNode(store, node, names)]),
  );
  for (const { diagram, label } of roots) {
    const node = drawn.get(diagram);
    if (node && label !== undefined) node.caption = node.caption ? `${node.caption}, ${label}` : label;
  }
  return {
    nodes: [...drawn.values()],
    edges: [...drawn.keys()]
      .flatMap((node) => diagramEdges(store, node))
      .filter((edge) => drawn.has(Number(edge.to))),
    direction: 'down',
    ...(reached.length > drawn.size && { clipped: `Only the first ${MAX_DRAWN_NODES} nodes are drawn.` }),
  };
}
