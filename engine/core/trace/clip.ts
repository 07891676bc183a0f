// Cuts a view down to what a person can read, around the items in focus.
import { formatCount } from '../prose';
import type { Cell, GraphEdge, GraphView, Id, Marks, MatrixView, TapeView, View } from './views';

export const READABLE = { nodes: 60, edges: 220, neighbourhood: 16 } as const;
const ROWS = 60;
const TREE_NODES = 300;
const MATRIX_SIDE = 32;
const TAPE_COLUMNS = 96;
const CHART_POINTS = 2500;
const TEXT_LENGTH = 20_000;

export function isReadable(figure: View): boolean {
  if ('edges' in figure && figure.edges.length > READABLE.edges) return false;
  return 'nodes' in figure && figure.nodes.length <= READABLE.nodes;
}

export function clipView(view: View): View {
  switch (view.kind) {
    case 'graph':
      return isReadable(view) ? view : aroundFocus(view);
    case 'table': {
      const [rows, clipped] = windowOf(view.rows, ROWS, 'Rows');
      return { ...view, rows, clipped: clipped ?? view.clipped };
    }
    case 'tree': {
      const [nodes, clipped] = windowOf(view.nodes, view.drawn ? READABLE.nodes : TREE_NODES, 'Nodes');
      return { ...view, nodes, clipped: clipped ?? view.clipped };
    }
    case 'matrix':
      return clipMatrix(view);
    case 'tape':
      return clipTape(view);
    case 'chart': {
      const stride = Math.ceil(view.points.length / CHART_POINTS);
      if (stride <= 1) return view;
      return {
        ...view,
        points: view.points.filter((_, index) => index % stride === 0),
        clipped: `One point in ${stride}`,
      };
    }
    case 'text':
      return view.text.length > TEXT_LENGTH
        ? { ...view, text: view.text.slice(0, TEXT_LENGTH), clipped: 'The start' }
        : view;
  }
}

/** The start of a window of `size` in `length`. It moves by half windows, so that it holds still between steps. */
function windowStart(centre: number, size: number, length: number): number {
  const half = size >> 1;
  return Math.max(0, Math.min(Math.floor((centre - (half >> 1)) / half) * half, length - size));
}

function rangeText(noun: string, start: number, size: number, length: number): string {
  return `${noun} ${formatCount(start + 1)}–${formatCount(Math.min(length, start + size))} of ${formatCount(length)}`;
}

function windowOf<T extends Marks>(items: T[], size: number, noun: string): [T[], string | undefined] {
  if (items.length <= size) return [items, undefined];
  const start = windowStart(
    items.findIndex((item) => item.focus),
    size,
    items.length,
  );
  return [items.slice(start, start + size), rangeText(noun, start, size, items.length)];
}

/** The rows to show of a table that is too long. */
export function rowWindow(centre: number, length: number): { start: number; end: number; clipped: string } {
  const start = windowStart(centre, ROWS, length);
  return { start, end: start + ROWS, clipped: rangeText('Rows', start, ROWS, length) };
}

function clipMatrix(view: MatrixView): MatrixView {
  const { rowLabels, columnLabels } = view;
  if (rowLabels.length <= MATRIX_SIDE && columnLabels.length <= MATRIX_SIDE) return view;
  const centre = view.cells.find((cell) => cell.focus);
  const top = windowStart(centre?.row ?? 0, MATRIX_SIDE, rowLabels.length);
  const left = windowStart(centre?.column ?? 0, MATRIX_SIDE, columnLabels.length);
  const isInside = ({ row, column }: Cell): boolean =>
    row >= top && row < top + MATRIX_SIDE && column >= left && column < left + MATRIX_SIDE;
  return {
    ...view,
    rowLabels: rowLabels.slice(top, top + MATRIX_SIDE),
    columnLabels: columnLabels.slice(left, left + MATRIX_SIDE),
    cells: view.cells
      .filter(isInside)
      .map((cell) => ({ ...cell, row: cell.row - top, column: cell.column - left })),
    triangular: view.triangular && top === left,
    clipped: `Part of ${formatCount(rowLabels.length)} × ${formatCount(columnLabels.length)}`,
  };
}

function clipTape(view: TapeView): TapeView {
  const length = view.cells.reduce((longest, cell) => Math.max(longest, cell.column + 1), 0);
  if (length <= TAPE_COLUMNS) return view;
  const line = view.wrap ?? 1;
  const centre = view.cells.find((cell) => cell.focus)?.column ?? 0;
  const start = Math.ceil(windowStart(centre, TAPE_COLUMNS, length) / line) * line;
  return {
    ...view,
    cells: view.cells
      .filter(({ column }) => column >= start && column < start + TAPE_COLUMNS)
      .map((cell) => ({ ...cell, column: cell.column - start })),
    loopStart: view.loopStart === undefined ? undefined : view.loopStart - start,
    clipped: rangeText('Letters', start, TAPE_COLUMNS, length),
  };
}

/** `nodeCount` is that of the whole graph, if the view is an excerpt already. */
export function aroundFocus(view: GraphView, nodeCount = view.nodes.length): GraphView {
  const focused = view.nodes.filter((node) => node.focus);
  const centres = focused.length > 0 ? focused : [view.nodes.find((node) => node.initial) ?? view.nodes[0]];
  const core = new Set<Id>(centres.slice(0, READABLE.neighbourhood).map((node) => node.id));
  const kept = new Set(core);
  const touching: GraphEdge[] = [];
  for (const edge of view.edges) {
    if (!core.has(edge.from) && !core.has(edge.to)) continue;
    if (kept.size < READABLE.neighbourhood) kept.add(edge.from).add(edge.to);
    if (kept.has(edge.from) && kept.has(edge.to) && touching.length < READABLE.nodes) touching.push(edge);
  }
  return {
    ...view,
    nodes: view.nodes.filter((node) => kept.has(node.id)).map((node) => ({ ...node, position: undefined })),
    edges: touching,
    clipped: `${kept.size} of ${formatCount(nodeCount)} states, around this step`,
  };
}
