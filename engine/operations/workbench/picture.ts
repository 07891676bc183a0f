// How a value is shown outside a run: whole if it is small, and else as the neighbourhood of a state.
import { range } from '../../core/int-list';
import { formatCount } from '../../core/prose';
import type { Run } from '../../core/run';
import { clipView, isReadable, READABLE } from '../../core/trace/clip';
import { type GraphSource, graphOf } from '../../core/trace/graph-source';
import { mergeParallelEdges } from '../../core/trace/items';
import type { GraphView, View } from '../../core/trace/views';
import type { Kind, Value } from '../kind';
import { writeRoutes } from '../write';

export interface PictureRequest {
  /** The node whose neighbourhood is shown, if the graph is too large. */
  centre?: number;
  drawAll?: boolean;
  /** For kinds that have a sink. By default the automaton is drawn as it is. */
  sink?: 'shown' | 'hidden';
}

export interface ExportFormat {
  extension: string;
  title: string;
}

export interface Picture {
  kind: string;
  description: string;
  graph?: GraphView;
  /** The graph is only a part of the whole. */
  isPartial: boolean;
  canDrawAll: boolean;
  hasNoTransitions?: boolean;
  views: View[];
  formats: ExportFormat[];
}

const MAX_DRAWN_NODES = 2000;
/** Predecessors are found by looking at every edge, which takes too long beyond this. */
const MAX_SCANNED_NODES = 5000;

export async function pictureOf({ kind, data }: Value, request: PictureRequest, run: Run): Promise<Picture> {
  let source = kind.graph?.(data, run);
  if (source && request.sink && source.nodeCount <= MAX_DRAWN_NODES)
    source = (await kind.extras?.())?.withSink?.(data, source, request.sink) ?? source;
  const views = (kind.views?.(data, run) ?? []).map(clipView);
  const basics = {
    kind: kind.id,
    hasNoTransitions: kind.hasNoTransitions,
    description: kind.describe(data),
    views,
    formats: await formatsOf(kind),
  };
  if (!source) return { ...basics, isPartial: false, canDrawAll: false };

  const canDrawAll = source.nodeCount <= MAX_DRAWN_NODES;
  if (source.nodeCount <= READABLE.nodes || (canDrawAll && request.drawAll)) {
    const graph: GraphView = { kind: 'graph', title: '', ...graphOf(source) };
    if (request.drawAll || isReadable(graph)) return { ...basics, graph, isPartial: false, canDrawAll };
  }
  return { ...basics, graph: neighbourhood(source, request.centre), isPartial: true, canDrawAll };
}

async function formatsOf(kind: Kind): Promise<ExportFormat[]> {
  const formats = (await writeRoutes(kind)).map(({ writer }) => ({
    extension: writer.extensions[0],
    title: writer.title,
  }));
  return formats.filter(
    (format, index) => formats.findIndex(({ extension }) => extension === format.extension) === index,
  );
}

function neighbourhood(source: GraphSource, chosen: number | undefined): GraphView {
  const scanned = range(Math.min(source.nodeCount, MAX_SCANNED_NODES));
  const centre =
    chosen !== undefined && chosen < source.nodeCount
      ? chosen
      : (scanned.find((id) => source.node(id).initial) ?? 0);
  const kept = new Set([centre]);
  for (const id of source.nodeCount <= MAX_SCANNED_NODES ? scanned : []) {
    if (kept.size <= READABLE.neighbourhood / 4 && source.edgesFrom(id).some(({ to }) => to === centre))
      kept.add(id);
  }
  const frontier = [centre];
  for (const id of frontier) {
    for (const edge of source.edgesFrom(id)) {
      const to = Number(edge.to);
      if (kept.has(to) || kept.size >= READABLE.neighbourhood) continue;
      kept.add(to);
      frontier.push(to);
    }
  }
  const nodes = [...kept].map((id) => ({
    ...source.node(id),
    position: undefined,
    ...(id === centre && { focus: 'active' as const }),
  }));
  const edges = [...kept].flatMap((id) =>
    mergeParallelEdges(source.edgesFrom(id).filter(({ to }) => kept.has(Number(to)))),
  );
  const clipped = `${kept.size} of ${formatCount(source.nodeCount)} states, around ${nodes[0].label}`;
  return {
    kind: 'graph',
    title: '',
    nodes,
    edges: edges.slice(0, READABLE.nodes),
    direction: source.direction,
    clipped,
  };
}
