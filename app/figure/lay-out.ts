import type { GraphView, Point } from '../../engine/core/trace/views';
import type { LayoutReply, LayoutRequest } from '../../workers/layout/graphviz';
import { layout as worker } from '../workers/handles';
import { completePositions } from './free-spots';
import { buildLayout, type Layout } from './geometry';
import { captionHeight, captionWidth, nodeSize } from './shapes';
import { wrapLabel } from './wrap';

const DEADLINE_MS = 4000;
const REMEMBERED_LAYOUTS = 60;
const layouts = new Map<string, Promise<Layout>>();
/** One request at a time, so that a deadline measures only its own graph. */
let queue: Promise<unknown> = Promise.resolve();

/** Graphs with the same key look the same but for their marks. */
export function layoutKey({ nodes, edges, notes, direction }: GraphView): string {
  return JSON.stringify([
    nodes.map(({ id, label, shape, initial, caption, position, group }) => [
      id,
      label,
      shape,
      initial,
      caption,
      position,
      // Only a state that is in a group gets a badge.
      group === undefined,
    ]),
    edges.map(({ from, to, label }) => [from, to, label]),
    notes,
    direction,
  ]);
}

export function layOut(graph: GraphView): Promise<Layout> {
  const key = layoutKey(graph);
  const layout = layouts.get(key) ?? compute(graph);
  layouts.delete(key);
  layouts.set(key, layout);
  for (const oldest of layouts.keys()) if (layouts.size > REMEMBERED_LAYOUTS) layouts.delete(oldest);
  return layout;
}

async function compute(graph: GraphView): Promise<Layout> {
  if (graph.nodes.length === 0 || graph.nodes.some((node) => node.position)) {
    return buildLayout(graph, { positions: completePositions(graph), routes: [] }, true);
  }
  const reply = queue.then(() => bestEffort(graph));
  queue = reply;
  return buildLayout(graph, await reply, false);
}

/** Tries ever cruder layouts, and never fails. */
async function bestEffort(graph: GraphView): Promise<LayoutReply> {
  const { nodes, edges } = graph;
  const efforts: LayoutRequest['effort'][] = ['full', 'quick', 'force'];
  const first = nodes.length <= 60 && edges.length <= 150 ? 0 : nodes.length <= 300 ? 1 : 2;
  for (const effort of efforts.slice(first)) {
    const reply = await withDeadline(requestFor(graph, effort)).catch(() => undefined);
    if (reply) return reply;
  }
  const columns = Math.ceil(Math.sqrt(nodes.length));
  const cell = (index: number): Point => ({
    x: (index % columns) * 130,
    y: Math.floor(index / columns) * 110,
  });
  return { positions: nodes.map((_, index) => cell(index)), routes: [] };
}

async function withDeadline(request: LayoutRequest): Promise<LayoutReply> {
  // Downloading Graphviz does not count against the deadline.
  await worker.call((api) => api.ready());
  const timer = setTimeout(() => worker.end(), DEADLINE_MS);
  return worker.call((api) => api.layOut(request)).finally(() => clearTimeout(timer));
}

function requestFor(
  { nodes, edges, direction = 'right' }: GraphView,
  effort: LayoutRequest['effort'],
): LayoutRequest {
  const indexOf = new Map(nodes.map((node, index) => [String(node.id), index]));
  return {
    direction,
    effort,
    nodes: nodes.map((node) => {
      const { width, height } = nodeSize(node);
      const caption = node.caption ? captionWidth(node.caption) : 0;
      const room =
        direction === 'down'
          ? { width: width + 2 * caption, height }
          : { width: Math.max(width, caption), height: height + 2 * captionHeight(node.caption) };
      return { ...room, initial: node.initial === true };
    }),
    edges: edges.map(({ from, to, label }) => ({
      from: indexOf.get(String(from)) ?? 0,
      to: indexOf.get(String(to)) ?? 0,
      label: wrapLabel(label),
    })),
  };
}
