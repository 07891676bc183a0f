// Builders of changes. A panel is only a name: `const dfa = new GraphPanel('dfa')`, then `dfa.addNode(…)` in a step.
// `mark` lasts; `focus` holds for one step. Opening a panel again starts it afresh.
import { cellKey, edgeKey, idKey, keyOf } from './items';
import type { Change } from './step';
import type {
  Cell,
  ChartPoint,
  ChartView,
  GraphEdge,
  GraphNode,
  GraphView,
  Id,
  Item,
  Marks,
  MatrixView,
  Row,
  TableView,
  TapeView,
  TextView,
  Tone,
  TreeNode,
  TreeView,
  View,
} from './views';

type Settings<V extends View> = Partial<Omit<V, 'kind' | 'title'>>;
export type IdPair = readonly [Id, Id];
export type Coordinates = readonly [row: number, column: number];

abstract class Panel {
  constructor(readonly view: string) {}

  close(): Change {
    return { view: this.view, op: 'close' };
  }

  protected opening(content: View): Change {
    return { view: this.view, op: 'open', content };
  }

  protected putting(item: Item): Change {
    return { view: this.view, op: 'put', item };
  }

  protected patching(keys: string[], fields: Partial<Item>): Change {
    return { view: this.view, op: 'patch', keys, fields };
  }

  protected focusing(keys: string[], tone: Tone): Change {
    return { view: this.view, op: 'focus', keys, tone };
  }
}

/** A panel whose items have ids. */
abstract class IdPanel<T extends GraphNode | Row | TreeNode> extends Panel {
  update(id: Id, fields: Partial<T>): Change {
    return this.patching([idKey(id)], fields);
  }

  /** `undefined` takes the mark away. */
  mark(ids: Iterable<Id>, tone: Tone | undefined): Change {
    return this.patching(Array.from(ids, idKey), { tone });
  }

  group(ids: Iterable<Id>, group: number | undefined): Change {
    return this.patching(Array.from(ids, idKey), { group });
  }

  focus(ids: Iterable<Id>, tone: Tone = 'active'): Change {
    return this.focusing(Array.from(ids, idKey), tone);
  }

  /** A graph's node takes its edges with it, and a tree's node its descendants. */
  remove(ids: Iterable<Id>): Change {
    return { view: this.view, op: 'remove', keys: Array.from(ids, idKey) };
  }
}

const edgeKeys = (edges: Iterable<IdPair>): string[] => Array.from(edges, ([from, to]) => edgeKey(from, to));

export class GraphPanel extends IdPanel<GraphNode> {
  open(title: string, graph: Settings<GraphView> = {}): Change {
    return this.opening({ nodes: [], edges: [], ...graph, kind: 'graph', title });
  }

  addNode(node: GraphNode): Change {
    return this.putting(node);
  }

  /** Adds the edge, or adds its label to the edge that is there. */
  addEdge(from: Id, to: Id, label: string, style: Pick<GraphEdge, 'dashed' | 'tone'> = {}): Change {
    return { view: this.view, op: 'link', edge: { from, to, label, ...style } };
  }

  /** Adds the edge, or replaces the one that is there. */
  setEdge(from: Id, to: Id, label: string, style: Pick<GraphEdge, 'dashed' | 'tone'> = {}): Change {
    return this.putting({ from, to, label, ...style });
  }

  removeEdges(edges: Iterable<IdPair>): Change {
    return { view: this.view, op: 'remove', keys: edgeKeys(edges) };
  }

  markEdges(edges: Iterable<IdPair>, tone: Tone | undefined): Change {
    return this.patching(edgeKeys(edges), { tone });
  }

  focusEdges(edges: Iterable<IdPair>, tone: Tone = 'active'): Change {
    return this.focusing(edgeKeys(edges), tone);
  }

  /** Removes the nodes and moves their edges to `into`. */
  merge(nodes: Iterable<Id>, into: Id): Change {
    return { view: this.view, op: 'merge', nodes: [...nodes], into };
  }
}

export class TablePanel extends IdPanel<Row> {
  open(title: string, columns: string[], settings: Settings<TableView> = {}): Change {
    return this.opening({ rows: [], ...settings, kind: 'table', title, columns });
  }

  /** Appends the row, or replaces the one with that id where it stands. */
  put(id: Id, cells: string[], marks: Marks = {}): Change {
    return this.putting({ id, cells, ...marks });
  }
}

export class TreePanel extends IdPanel<TreeNode> {
  open(title: string, settings: Settings<TreeView> = {}): Change {
    return this.opening({ nodes: [], ...settings, kind: 'tree', title });
  }

  addNode(node: TreeNode): Change {
    return this.putting(node);
  }
}

abstract class GridPanel extends Panel {
  set(row: number, column: number, text: string, tone?: Tone): Change {
    return this.putting({ row, column, text, tone });
  }

  focus(cells: Iterable<Coordinates>, tone: Tone = 'active'): Change {
    return this.focusing(
      Array.from(cells, ([row, column]) => cellKey(row, column)),
      tone,
    );
  }
}

export class MatrixPanel extends GridPanel {
  open(
    title: string,
    rowLabels: string[],
    columnLabels: string[],
    settings: Settings<MatrixView> = {},
  ): Change {
    return this.opening({ cells: [], ...settings, kind: 'matrix', title, rowLabels, columnLabels });
  }
}

export interface Track {
  label?: string;
  letters: readonly string[];
}

export function tapeOf(title: string, tracks: readonly Track[], settings: Settings<TapeView> = {}): TapeView {
  const cells = tracks.flatMap(({ letters }, row) =>
    letters.map((text, column): Cell => ({ row, column, text })),
  );
  return { cells, ...settings, kind: 'tape', title, tracks: tracks.map((track) => track.label ?? '') };
}

export class TapePanel extends GridPanel {
  open(title: string, tracks: readonly Track[], settings: Settings<TapeView> = {}): Change {
    return this.opening(tapeOf(title, tracks, settings));
  }

  /** Puts the head on a column, for this step. */
  head(column: number, trackCount = 1, tone: Tone = 'active'): Change {
    return this.focus(
      Array.from({ length: trackCount }, (_, row): Coordinates => [row, column]),
      tone,
    );
  }
}

export class ChartPanel extends Panel {
  open(title: string, xLabel: string, yLabel: string, settings: Settings<ChartView> = {}): Change {
    return this.opening({ style: 'line', points: [], ...settings, kind: 'chart', title, xLabel, yLabel });
  }

  add(point: ChartPoint): Change {
    return this.putting(point);
  }

  focus(points: readonly ChartPoint[], tone: Tone = 'active'): Change {
    return this.focusing(points.map(keyOf), tone);
  }
}

export class TextPanel extends Panel {
  show(title: string, text: string, settings: Settings<TextView> = {}): Change {
    return this.opening({ ...settings, kind: 'text', title, text });
  }
}

/** Opens a view that was built whole. */
export function show(view: string, content: View): Change {
  return { view, op: 'open', content };
}
