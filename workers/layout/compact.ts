// Left to itself, dot gives nearly every state of an automaton a column, which soon is too wide to read.
import type { Viz } from '@viz-js/viz';
import type { Point } from '../../engine/core/trace/views';
import { type Drawing, draw, type LayoutRequest } from './graphviz';

/** A typical panel on a laptop. */
const PANEL = { width: 630, height: 330 };
const COMFORTABLE_ZOOM = 0.68;
const MAX_EDGES = 70;
/** A drawing must be this much larger to be worth another crossing, or a reading order other than left to right. */
const COST_OF_CROSSING = 1.07;
const COST_OF_CHANGE = 1.15;

const zoomOf = ({ width, height }: Drawing): number =>
  Math.min(1, PANEL.width / width, PANEL.height / height);

/** Each node's distance from the initial ones, if all can be reached. */
function distances({ nodes, edges }: LayoutRequest): number[] | undefined {
  const found = nodes.map((node): number => (node.initial ? 0 : -1));
  for (let distance = 0; found.includes(distance); distance++) {
    for (const { from, to } of edges) if (found[from] === distance && found[to] < 0) found[to] = distance + 1;
  }
  return found.includes(-1) ? undefined : found;
}

function columnsOf({ positions }: Drawing): number[] {
  const places = [...new Set(positions.map(({ x }) => Math.round(x)))].sort((a, b) => a - b);
  return positions.map(({ x }) => places.indexOf(Math.round(x)));
}

/** Folds the columns into rows that run to the right and to the left in turn. */
function folded(columns: readonly number[], rows: number): number[] {
  const length = Math.ceil((Math.max(...columns) + 1) / rows);
  return columns.map((column) =>
    Math.floor(column / length) % 2 === 0 ? column % length : length - 1 - (column % length),
  );
}

function turn(a: Point, b: Point, c: Point): number {
  return Math.sign((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
}

/** The pairs of edges that cross, judged by their control polygons. */
function crossings({ routes }: Drawing): number {
  const lines = routes.map((route) => route?.spline.slice(1).map((end, at) => [route.spline[at], end]) ?? []);
  const cross = ([a, b]: Point[], [c, d]: Point[]): boolean =>
    turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
  return lines.flatMap((line, index) =>
    lines.slice(0, index).filter((other) => line.some((part) => other.some((piece) => cross(part, piece)))),
  ).length;
}

/** dot's own drawing, unless one by distance from the start, or a folded one, can be shown much larger. */
export function drawCompactly(viz: Viz, request: LayoutRequest): Drawing {
  const plain = draw(viz, request);
  const isTooWide = PANEL.width / plain.width < COMFORTABLE_ZOOM;
  const { effort, direction, edges } = request;
  if (!isTooWide || effort !== 'full' || direction !== 'right' || edges.length > MAX_EDGES) return plain;
  const worth = (drawing: Drawing): number => zoomOf(drawing) / COST_OF_CROSSING ** crossings(drawing);
  const own = columnsOf(plain);
  const rows = Math.max(2, Math.round(Math.sqrt(plain.width / plain.height / (PANEL.width / PANEL.height))));
  let best = { drawing: plain, worth: worth(plain) * COST_OF_CHANGE };
  for (const columns of [distances(request), ...[...new Set([2, rows])].map((count) => folded(own, count))]) {
    if (!columns) continue;
    try {
      const drawing = draw(viz, request, columns);
      const rival = { drawing, worth: worth(drawing) };
      if (rival.worth > best.worth && !drawing.routes.includes(undefined)) best = rival;
    } catch {
      // dot gives up on some labelled edges within a column; the plain drawing stands.
    }
  }
  return best.drawing;
}
