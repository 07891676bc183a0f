// From positions, and Graphviz's routes where there are any, to the curves and label places of a figure.
import type { GraphEdge, GraphView, Point } from '../../engine/core/trace/views';
import type { LayoutReply } from '../../workers/layout/graphviz';
import { crowding, padded, placeCaption, type Surroundings, spotsAlong, stepAside } from './crowding';
import { midpoint } from './points';
import { controlsOf, loopRoute, plainRoute, type Route } from './routes';
import {
  BADGE_SIZE,
  type Bounds,
  type Box,
  boundsAround,
  captionHeight,
  captionWidth,
  cornerRadius,
  edgeKey,
  nodeKey,
  nodeSize,
  START_ARROW,
  textSize,
} from './shapes';
import { wrapLabel } from './wrap';

export interface Layout {
  /** The graph that was laid out. A step may show only part of it. */
  graph: GraphView;
  boxes: Map<string, Box>;
  routes: Map<string, Route>;
  /** By the key of their node. */
  captions: Map<string, Box>;
  /** Where each state that is ever in a group shows the group's number. */
  badges: Map<string, Point>;
  bounds: Bounds;
  /** The positions are the author's own. */
  isPlaced: boolean;
}

type Figure = Pick<Layout, 'graph' | 'boxes' | 'routes' | 'captions'>;

/** Beyond this many nodes nobody reads single edges, and looking for obstacles is too slow. */
const MAX_OBSTACLES = 120;
const MAX_TIDIED_EDGES = 80;

export function buildLayout(
  source: GraphView,
  { positions, routes: splines }: LayoutReply,
  isPlaced: boolean,
): Layout {
  const graph = isPlaced ? source : withNotesBelow(source, positions);
  const boxes = new Map(
    graph.nodes.map((node, index) => [nodeKey(node), { ...positions[index], ...nodeSize(node) }]),
  );
  const boxOf = (id: GraphEdge['from']): Box =>
    boxes.get(nodeKey({ id })) ?? { x: 0, y: 0, width: 0, height: 0 };
  const keys = new Set(graph.edges.map(edgeKey));
  const obstacles = boxes.size <= MAX_OBSTACLES ? [...boxes.values()] : [];

  const routeOf = (edge: GraphEdge, index: number): Route => {
    const [from, to, label, routed] = [
      boxOf(edge.from),
      boxOf(edge.to),
      wrapLabel(edge.label),
      splines[index],
    ];
    if (from === to) return loopRoute(from, label, 'above');
    if (routed)
      return { controls: controlsOf(routed.spline, from, to), label: routed.label ?? midpoint(from, to) };
    return plainRoute(from, to, label, keys.has(edgeKey({ from: edge.to, to: edge.from })), obstacles);
  };

  const routes = new Map(graph.edges.map((edge, index) => [edgeKey(edge), routeOf(edge, index)]));
  const isSmall = obstacles.length > 0 && routes.size <= MAX_TIDIED_EDGES;
  const figure = { graph, boxes, routes, captions: captionBoxes(graph, boxes) };
  const badges = badgePoints(graph, boxes, isSmall ? tidy(figure) : { boxes: [], spots: [] });
  return { ...figure, badges, isPlaced, bounds: boundsOf(figure) };
}

/** Loops belong above their states, so one moves only if that is this much more crowded. */
const LOOP_RELUCTANCE = 5;

/** Turns loops and then captions to their freer side, and then moves labels off each other, the states and the edges. */
function tidy({ graph, boxes, routes, captions }: Figure): Surroundings {
  const drawn = graph.edges.flatMap((edge) => {
    const [from, to] = [edge.from, edge.to].map((id) => boxes.get(nodeKey({ id })));
    const route = routes.get(edgeKey(edge));
    if (!from || !to || !route) return [];
    return [{ from, route, text: wrapLabel(edge.label), spots: spotsAlong([from, ...route.controls, to]) }];
  });
  const labelBox = (route: Route, text: string): Box => ({ ...route.label, ...textSize(text) });
  const around = (own: Route | Box): Surroundings => ({
    boxes: [
      ...boxes.values(),
      ...[...captions.values()].filter((caption) => caption !== own),
      // Two labels that touch read as one.
      ...drawn
        .filter(({ route, text }) => route !== own && text !== '')
        .map(({ route, text }) => padded(labelBox(route, text), 6)),
    ],
    spots: drawn.flatMap(({ route, spots }) => (route === own ? [] : spots)),
  });

  for (const edge of drawn.filter(({ route }) => route.loop)) {
    const { from, route, text } = edge;
    const others = around(route);
    const cost = (loop: Route): number =>
      crowding(padded(labelBox(loop, text), 4), others) + crowding(loopBox(from, loop), others);
    const below = loopRoute(from, text, 'below');
    if (cost(below) + LOOP_RELUCTANCE >= cost(route)) continue;
    Object.assign(route, below);
    edge.spots = spotsAlong([from, ...below.controls, from]);
  }
  for (const [key, caption] of captions) {
    const state = boxes.get(key);
    if (state) Object.assign(caption, placeCaption(caption, state, around(caption)));
  }
  for (const { route, text, spots } of drawn) {
    if (text !== '' && !route.loop) route.label = stepAside(labelBox(route, text), spots, around(route));
  }
  return {
    boxes: [...captions.values(), ...drawn.map(({ route, text }) => labelBox(route, text))],
    spots: drawn.flatMap(({ spots }) => spots),
  };
}

/** As signs of x and y, the favourite first. */
const CORNERS = [
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

/** Each badge sits on the freest corner of its state, however round that is. */
function badgePoints({ nodes }: GraphView, boxes: Map<string, Box>, drawn: Surroundings): Map<string, Point> {
  const badges = new Map<string, Point>();
  for (const node of nodes) {
    const box = boxes.get(nodeKey(node));
    if (!box || node.group === undefined) continue;
    const inset = 0.3 * cornerRadius(node, box) - 3;
    const corners = CORNERS.map(([right, down]) => ({
      x: box.x + right * (box.width / 2 - inset),
      y: box.y + down * (box.height / 2 - inset),
    }));
    // Arrowheads are wider than their lines.
    const costs = corners.map((corner) =>
      crowding({ ...corner, width: BADGE_SIZE + 8, height: BADGE_SIZE + 8 }, drawn),
    );
    badges.set(nodeKey(node), corners[costs.indexOf(Math.min(...costs))]);
  }
  return badges;
}

/** The part of a loop that lies outside its state. */
function loopBox(state: Box, { controls: [left, right] }: Route): Box {
  const border = state.y + (Math.sign(left.y - state.y) * state.height) / 2;
  return {
    x: state.x,
    y: (border + left.y) / 2,
    width: Math.abs(right.x - left.x),
    height: Math.abs(left.y - border),
  };
}

function captionBoxes({ nodes, direction }: GraphView, boxes: Map<string, Box>): Map<string, Box> {
  const captions = new Map<string, Box>();
  for (const { id, caption } of nodes) {
    const box = boxes.get(nodeKey({ id }));
    if (!box || !caption) continue;
    const size = { width: captionWidth(caption), height: captionHeight(caption) };
    captions.set(nodeKey({ id }), { ...captionPoint(box, caption, direction), ...size });
  }
  return captions;
}

/** A note's own position means nothing once the states are laid out afresh. */
function withNotesBelow(graph: GraphView, positions: readonly Point[]): GraphView {
  let y = positions.reduce((lowest, point) => Math.max(lowest, point.y), 0) + 60;
  const notes = graph.notes?.map(({ text }) => {
    const { width, height } = textSize(wrapLabel(text));
    y += height + 12;
    return { text, x: width / 2, y: y - height / 2 };
  });
  return { ...graph, notes };
}

export function startPoint(box: Box, direction: GraphView['direction']): Point {
  return direction === 'down'
    ? { x: box.x, y: box.y - box.height / 2 - START_ARROW }
    : { x: box.x - box.width / 2 - START_ARROW, y: box.y };
}

/** A highlighted state has a ring around it. */
const RING_ROOM = 7;

/** Under the node, or beside it where edges leave downwards. */
export function captionPoint(box: Box, caption: string, direction: GraphView['direction']): Point {
  if (direction === 'down')
    return { x: box.x + box.width / 2 + captionWidth(caption) / 2 + RING_ROOM, y: box.y };
  return { x: box.x, y: box.y + box.height / 2 + captionHeight(caption) / 2 + RING_ROOM };
}

function boundsOf({ graph, boxes, routes, captions }: Figure): Bounds {
  const dot = (point: Point): Box => ({ ...point, width: 0, height: 0 });
  const parts: Box[] = [...boxes.values(), ...captions.values()];
  for (const node of graph.nodes) {
    const box = boxes.get(nodeKey(node));
    if (box && node.initial) parts.push(dot(startPoint(box, graph.direction)));
  }
  for (const edge of graph.edges) {
    const route = routes.get(edgeKey(edge));
    if (route)
      parts.push(
        { ...route.label, ...textSize(wrapLabel(edge.label)) },
        ...(route.controls.length > 1 ? route.controls.map(dot) : []),
      );
  }
  for (const note of graph.notes ?? [])
    parts.push({ x: note.x, y: note.y, ...textSize(wrapLabel(note.text)) });
  return parts.length === 0 ? { x: 0, y: 0, width: 400, height: 240 } : boundsAround(parts);
}
