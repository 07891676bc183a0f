// Sizes and keys that the canvas, the layout and the SVG export agree on.
import type { GraphEdge, GraphNode, GraphView, Point, TreeView } from '../../engine/core/trace/views';
import { wrapLabel } from './wrap';

export const STATE_SIZE = 44;
export const BADGE_SIZE = 16;
export const FONT_SIZE = 16;
const CAPTION_LINE_HEIGHT = 16;
export const START_ARROW = 28;
export const FIGURE_FONT = '"STIX Two Text", "Times New Roman", Times, serif';
const LINE_HEIGHT = 18;

export interface Size {
  width: number;
  height: number;
}

/** Its x and y are the centre. */
export type Box = Point & Size;

/** Its x and y are the top left corner. */
export type Bounds = Point & Size;

export function boundsAround(boxes: readonly Box[], margin = 0): Bounds {
  const least = (value: (box: Box) => number): number =>
    boxes.reduce((min, box) => Math.min(min, value(box)), Infinity) - margin;
  const [x, y] = [least((box) => box.x - box.width / 2), least((box) => box.y - box.height / 2)];
  return {
    x,
    y,
    width: -least((box) => -box.x - box.width / 2) - x,
    height: -least((box) => -box.y - box.height / 2) - y,
  };
}

export function nodeKey({ id }: Pick<GraphNode, 'id'>): string {
  return `n${id}`;
}

export function edgeKey({ from, to }: Pick<GraphEdge, 'from' | 'to'>): string {
  return `e${JSON.stringify([String(from), String(to)])}`;
}

const WIDTHS: [characters: RegExp, width: number][] = [
  [/[ ,.:;'|!ijlt]/, 4.6],
  [/[()[\]]/, 5.6],
  [/[+=<>&%]/, 11],
  [/[ -@\\^-lnp-vx-~o]/, 8],
];

/** An estimate that needs no font to be loaded, so that a layout is the same everywhere. */
export function textSize(text: string): Size {
  const widthOf = (character: string): number =>
    WIDTHS.find(([characters]) => characters.test(character))?.[1] ?? 11.5;
  const lines = text.split('\n');
  const widths = lines.map((line) => Array.from(line, widthOf).reduce((sum, width) => sum + width, 0));
  return { width: Math.max(...widths), height: lines.length * LINE_HEIGHT };
}

export function captionWidth(caption: string): number {
  return textSize(caption).width * 0.85;
}

export function captionHeight(caption: string | undefined): number {
  return caption ? caption.split('\n').length * CAPTION_LINE_HEIGHT : 0;
}

export function nodeSize({ label, shape }: GraphNode): Size {
  if (shape === 'junction' && label === '') return { width: 9, height: 9 };
  const text = textSize(wrapLabel(label));
  if (shape === 'box' || shape === 'junction')
    return { width: Math.max(26, text.width + 14), height: text.height + 10 };
  if (text.width <= STATE_SIZE - 12 && text.height <= LINE_HEIGHT)
    return { width: STATE_SIZE, height: STATE_SIZE };
  return { width: Math.max(STATE_SIZE, text.width + 26), height: Math.max(STATE_SIZE, text.height + 18) };
}

export function cornerRadius(node: GraphNode, { height }: Size): number {
  return node.shape === 'box' || (node.shape === 'junction' && node.label !== '')
    ? 5
    : Math.min(height, STATE_SIZE) / 2;
}

/** A drawn tree is a graph that runs downwards. */
export function treeAsGraph({ nodes, ...frame }: TreeView): GraphView {
  const ids = new Set(nodes.map((node) => node.id));
  return {
    ...frame,
    kind: 'graph',
    direction: 'down',
    nodes: nodes.map(({ detail, ...node }) => ({ ...node, shape: 'box', caption: detail })),
    edges: nodes.flatMap(({ id, parent }) =>
      parent !== undefined && ids.has(parent) ? [{ from: parent, to: id, label: '' }] : [],
    ),
  };
}

export function withEmptyWordAs(symbol: string, graph: GraphView): GraphView {
  if (symbol === 'ε') return graph;
  return {
    ...graph,
    edges: graph.edges.map((edge) => ({ ...edge, label: edge.label.replace(/(?<=^|, )ε(?=, |$)/g, symbol) })),
  };
}
