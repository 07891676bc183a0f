import { instance } from '@viz-js/viz';
import { expose } from 'comlink';
import type { Point } from '../engine/core/trace/views';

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

interface GraphvizOutput {
  objects?: { name: string; pos: string }[];
  edges?: { id?: string; pos?: string; lp?: string }[];
}

const POINTS_PER_INCH = 72;
const QUICK = { nslimit: 1, nslimit1: 1, mclimit: 0.1, splines: false };
const graphviz = instance();

function pointOf(text: string): Point {
  const [x, y] = text.split(',').map(Number);
  return { x, y };
}

async function layOut({ nodes, edges, direction, effort }: LayoutRequest): Promise<LayoutReply> {
  const initial = nodes.flatMap((node, index) => (node.initial ? [index] : []));
  // From left to right, dot stacks separate parts from the bottom up.
  if (direction === 'right') initial.reverse();
  const isFull = effort === 'full';
  const graph = {
    graphAttributes: {
      rankdir: direction === 'right' ? 'LR' : 'TB',
      nodesep: 0.3,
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
        tail: String(from),
        head: String(to),
        // Only the label's size matters here, so what Graphviz would interpret or cannot measure is replaced.
        attributes: {
          id: `edge${index}`,
          ...(isFull && { label: ` ${label.replace(/[^\n -~]|[\\&]/gu, 'w')} ` }),
        },
      })),
    ],
  };
  const engine = effort === 'force' ? 'sfdp' : 'dot';
  const output = (await graphviz).renderJSON(graph, { engine, yInvert: true }) as GraphvizOutput;
  const positions = new Map(output.objects?.map(({ name, pos }) => [name, pointOf(pos)]));
  const drawn = new Map(output.edges?.map((edge) => [edge.id, edge]));
  return {
    positions: nodes.map((_, index) => positions.get(String(index)) ?? { x: 0, y: 0 }),
    routes: edges.map((_, index) => {
      const { pos, lp } = drawn.get(`edge${index}`) ?? {};
      return isFull && pos
        ? { spline: pos.split(/[\s;]+/).map(pointOf), label: lp ? pointOf(lp) : undefined }
        : undefined;
    }),
  };
}

const api = { layOut, ready: (): Promise<boolean> => graphviz.then(Boolean) };
export type LayoutApi = typeof api;
expose(api);
