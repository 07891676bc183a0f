// Everything that the page can show, as plain data. The page knows these seven views and no algorithm.
import type { Span } from '../scanner';

export type Id = string | number;

/** What a mark means. The page chooses a colour and a second signal, such as a dashed or thick line. */
export type Tone = 'active' | 'new' | 'pending' | 'done' | 'good' | 'bad' | 'faded';

export interface Point {
  x: number;
  y: number;
}

export interface Marks {
  /** Lasts until it is changed. */
  tone?: Tone;
  /** The highlight of the current step. The recorder sets it, from `focus` changes. */
  focus?: Tone;
  /** Items with the same number share a colour and a badge: blocks, classes, components. */
  group?: number;
  /** Where the item stands in its document's text. */
  spans?: Span[];
  /** The step that a click seeks to. The recorder sets it to the last step that focuses on the item. */
  step?: number;
}

export interface GraphNode extends Marks {
  id: Id;
  label: string;
  initial?: boolean;
  accepting?: boolean;
  /** A junction is the dot where a conjunction or a tree rule forks. The default is a state's circle. */
  shape?: 'state' | 'box' | 'junction';
  /** Small text under the node: a rank, a counter, a remark. */
  caption?: string;
  /** From 0 (cold) to 1 (hot). */
  heat?: number;
  position?: Point;
}

/** Parallel edges are shown as one, with their labels joined. */
export interface GraphEdge extends Marks {
  from: Id;
  to: Id;
  label: string;
  dashed?: boolean;
}

export interface Note extends Point {
  text: string;
}

export interface Row extends Marks {
  id: Id;
  cells: string[];
}

export interface Cell extends Marks {
  row: number;
  column: number;
  text: string;
}

export interface TreeNode extends Marks {
  id: Id;
  /** Children keep the order in which they were added. */
  parent?: Id;
  label: string;
  detail?: string;
}

export interface ChartPoint extends Marks {
  series: string;
  x: number;
  y: number;
  /** The name of a bar or of a funnel's stage, or a point's caption. */
  label?: string;
}

export interface Frame {
  title: string;
  /** Graphs, drawn trees and tapes go on the stage and the rest beside it, unless this says otherwise. */
  place?: 'stage' | 'side';
  /** Stays on screen while a sub-algorithm (`run.call`) shows views of its own. */
  pinned?: boolean;
  /** Says what was left out of a view too large to show whole. */
  clipped?: string;
}

export interface GraphView extends Frame {
  kind: 'graph';
  nodes: GraphNode[];
  edges: GraphEdge[];
  notes?: Note[];
  direction?: 'right' | 'down';
  /** Its panel is arranged for this many pixels, so that a figure that is often replaced does not move the others. */
  room?: { width: number; height: number };
  /** Too large to build. Opening it ends the trace. */
  oversized?: boolean;
}

export interface TableView extends Frame {
  kind: 'table';
  columns: string[];
  rows: Row[];
}

export interface MatrixView extends Frame {
  kind: 'matrix';
  rowLabels: string[];
  columnLabels: string[];
  cells: Cell[];
  /** The text of every cell that is not listed. */
  fill?: string;
  /** Shows only the cells below the diagonal, for symmetric relations. */
  triangular?: boolean;
}

export interface TreeView extends Frame {
  kind: 'tree';
  nodes: TreeNode[];
  /** Drawn from the root down, instead of as an indented outline. */
  drawn?: boolean;
  room?: GraphView['room'];
}

export interface TapeView extends Frame {
  kind: 'tape';
  /** One label a track; a cell's `row` is its track. */
  tracks: string[];
  cells: Cell[];
  /** The first column of a lasso's cycle. */
  loopStart?: number;
  /** Breaks the tape into lines of this many columns, as in a hex dump. */
  wrap?: number;
}

export interface ChartView extends Frame {
  kind: 'chart';
  /** A funnel has one centred bar a point, as wide as its y. */
  style: 'line' | 'scatter' | 'bar' | 'funnel';
  xLabel: string;
  yLabel: string;
  logX?: boolean;
  logY?: boolean;
  points: ChartPoint[];
}

export interface TextView extends Frame {
  kind: 'text';
  text: string;
  /** Monospaced with its spacing kept, instead of prose. */
  code?: boolean;
}

export type View = GraphView | TableView | MatrixView | TreeView | TapeView | ChartView | TextView;

export type Item = GraphNode | GraphEdge | Row | Cell | TreeNode | ChartPoint;
