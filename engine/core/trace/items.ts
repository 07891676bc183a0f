// Every view is a frame around keyed items, which lets one recorder serve all seven.
import type { Cell, ChartPoint, GraphEdge, GraphNode, Id, Item, Row, TreeNode, View } from './views';

export function idKey(id: Id): string {
  return `${id}`;
}

export function edgeKey(from: Id, to: Id): string {
  return `${from}\u0000${to}`;
}

export function cellKey(row: number, column: number): string {
  return `${row},${column}`;
}

export function isEdge(item: Item): item is GraphEdge {
  return 'from' in item;
}

export function keyOf(item: Item): string {
  if ('id' in item) return idKey(item.id);
  if (isEdge(item)) return edgeKey(item.from, item.to);
  if ('row' in item) return cellKey(item.row, item.column);
  return `${item.series}\u0000${item.x}\u0000${item.y}`;
}

export function itemsOf(view: View): Item[] {
  switch (view.kind) {
    case 'graph':
      return [...view.nodes, ...mergeParallelEdges(view.edges)];
    case 'table':
      return view.rows;
    case 'matrix':
    case 'tape':
      return view.cells;
    case 'tree':
      return view.nodes;
    case 'chart':
      return view.points;
    case 'text':
      return [];
  }
}

export function withItems(view: View, items: Item[]): View {
  switch (view.kind) {
    case 'graph':
      return {
        ...view,
        nodes: items.filter((item) => !isEdge(item)) as GraphNode[],
        edges: items.filter(isEdge),
      };
    case 'table':
      return { ...view, rows: items as Row[] };
    case 'matrix':
    case 'tape':
      return { ...view, cells: items as Cell[] };
    case 'tree':
      return { ...view, nodes: items as TreeNode[] };
    case 'chart':
      return { ...view, points: items as ChartPoint[] };
    case 'text':
      return view;
  }
}

const LONGEST_JOINED_LABEL = 120;

/** One edge that stands for two between the same nodes. */
export function joinEdges(first: GraphEdge, second: GraphEdge): GraphEdge {
  const spans =
    first.spans && second.spans ? [...first.spans, ...second.spans] : (first.spans ?? second.spans);
  return { ...first, ...second, label: joinLabels(first.label, second.label), ...(spans && { spans }) };
}

function joinLabels(first: string, second: string): string {
  if (first === '') return second;
  if (second === '' || `, ${first}, `.includes(`, ${second}, `)) return first;
  if (first.length > LONGEST_JOINED_LABEL) return first.endsWith('…') ? first : `${first}, …`;
  return `${first}, ${second}`;
}

export function mergeParallelEdges(edges: readonly GraphEdge[]): GraphEdge[] {
  const merged = new Map<string, GraphEdge>();
  for (const edge of edges) {
    const key = edgeKey(edge.from, edge.to);
    const earlier = merged.get(key);
    merged.set(key, earlier ? joinEdges(earlier, edge) : edge);
  }
  return [...merged.values()];
}
