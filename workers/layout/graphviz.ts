import type { Viz } from '@viz-js/viz';
import type { Point } from '../../engine/core/trace/views';

/** Sizes are in pixels; edges refer to nodes by index. */
export interface LayoutRequest {
  nodes: { width: number; height: number; initial: boolean }[];
  edges: { from: number; to: number; label: string }[];
  direction: 'right' | 'down';
  /** `full` also routes edges and places labels. The others only place nodes, and cope with more of them. */
  effort: 'full' | 'quick' | 'force';
}

export interface LayoutReply {
  positions: Point[];
  /** For each edge, its chain of cubic curves and the centre of its label. */
  routes: ({ spline: Point[]; label?: Point } | undefined)[];
}

export interface Drawing extends LayoutReply {
  width: number;
  height: number;
}

interface GraphvizOutput {
  bb: string;
  objects?: { name: string; pos: string }[];
  edges?: { id?: string; pos?: string; lp?: string }[];
}

const POINTS_PER_INCH = 72;
const QUICK = { nslimit: 1, nslimit1: 1, mclimit: 0.1, splines: false };

function pointOf(text: string): Point {
  const [x, y] = text.split(',').map(Number);
  return { x, y };
}

/** `columns` gives each node its column; without them, Graphviz chooses. */
export function draw(
  viz: Viz,
  { nodes, edges, direction, effort }: LayoutRequest,
  columns?: number[],
): Drawing {
  const initial = nodes.flatMap((node, index) => (node.initial ? [index] : []));
  // From left to right, dot stacks separate parts from the bottom up.
  if (direction === 'right') initial.reverse();
  const isFull = effort === 'full';
  // Columns are forced by turning every edge to the right and giving it its length.
  const spans = edges.map(({ from, to }) => (columns ? columns[to] - columns[from] : 1));
  const graph = {
    graphAttributes: {
      rankdir: direction === 'right' ? 'LR' : 'TB',
      // Forced columns have edges within them.
      nodesep: columns ? 0.42 : 0.3,
      ranksep: isFull ? 0.3 : 0.9,
      ...(effort === 'quick' && QUICK),
      ...(effort === 'force' && { overlap: 'scale', splines: false }),
    },
    nodeAttributes: { label: '', fixedsize: true },
    edgeAttributes: { arrowhead: 'none', fontsize: 16 },
    // The start points come first, so that dot breaks cycles away from the initial states.
    nodes: [
      ...initial.map((index) => ({ name: `start${index}`, attributes: { shape: 'point', width: 0.01 } })),
      ...nodes.map(({ width, height }, index) => ({
        name: String(index),
        attributes: {
          shape: width > 1.5 * height ? 'box' : 'ellipse',
          width: width / POINTS_PER_INCH,
          height: height / POINTS_PER_INCH,
        },
      })),
    ],
    edges: [
      ...initial.map((index) => ({
        tail: `start${index}`,
        head: String(index),
        attributes: { weight: 100 },
      })),
      ...edges.map(({ from, to, label }, index) => ({
        tail: String(spans[index] < 0 ? to : from),
        head: String(spans[index] < 0 ? from : to),
        // Only the label's size matters here, so what Graphviz would interpret or cannot measure is replaced.
        attributes: {
          id: `edge${index}`,
          minlen: Math.abs(spans[index]),
          ...(isFull && { label: ` ${label.replace(/[^\n -~]|[\\&]/gu, 'w')} ` }),
        },
      })),
    ],
  };
  const engine = effort === 'force' ? 'sfdp' : 'dot';
  const output = viz.renderJSON(graph, { engine, yInvert: true }) as GraphvizOutput;
  const positions = new Map(output.objects?.map(({ name, pos }) => [name, pointOf(pos)]));
  const drawn = new Map(output.edges?.map((edge) => [edge.id, edge]));
  const [left, top, right, bottom] = output.bb.split(',').map(Number);
  return {
    width: Math.abs(right - left),
    height: Math.abs(bottom - top),
    positions: nodes.map((_, index) => positions.get(String(index)) ?? { x: 0, y: 0 }),
    routes: edges.map((_, index) => {
      const { pos, lp } = drawn.get(`edge${index}`) ?? {};
      if (!isFull || !pos) return undefined;
      const spline = pos.split(/[\s;]+/).map(pointOf);
      return { spline: spans[index] < 0 ? spline.reverse() : spline, label: lp ? pointOf(lp) : undefined };
    }),
  };
}
