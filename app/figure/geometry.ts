// From positions, and Graphviz's routes where there are any, to the curves and label places of a figure.
import type { GraphEdge, GraphView, Point } from '../../engine/core/trace/views';
import type { LayoutReply } from '../../workers/layout/graphviz';
import { crowding, padded, placeCaption, type Surroundings, spotsAlong, stepAside } from './crowding';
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

export interface Route {
  /** The control points of a chain of quadratic curves between the two centres; none for a straight edge. */
  controls: Point[];
  label: Point;
  loop?: { side: 'above' | 'below'; reach: number };
}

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

const mix = (a: Point, b: Point, share: number): Point => ({
  x: a.x + (b.x - a.x) * share,
  y: a.y + (b.y - a.y) * share,
});
export const midpoint = (a: Point, b: Point): Point => mix(a, b, 0.5);
export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/** How far along the line from `source` to `target` a point lies, as a share, and how far beside it, in pixels. */
export function alongAndBeside(source: Point, target: Point, point: Point): [weight: number, offset: number] {
  const [dx, dy, vx, vy] = [target.x - source.x, target.y - source.y, point.x - source.x, point.y - source.y];
  const length = Math.hypot(dx, dy) || 1;
  return [(vx * dx + vy * dy) / length ** 2, (vy * dx - vx * dy) / length];
}

export function isInside(box: Box, point: Point, margin = 0): boolean {
  return (
    Math.abs(point.x - box.x) <= box.width / 2 + margin &&
    Math.abs(point.y - box.y) <= box.height / 2 + margin
  );
}

/** Cytoscape puts a loop's two control points at this angle from its axis, and 1.4 times its reach away. */
const LOOP_ANGLE = Math.PI / 8;

function loopRoute(box: Box, label: string, side: 'above' | 'below'): Route {
  const reach = Math.max(box.height / 2, 12) + 16;
  const sign = side === 'above' ? -1 : 1;
  const [dx, dy] = [1.4 * reach * Math.sin(LOOP_ANGLE), 1.4 * reach * Math.cos(LOOP_ANGLE)];
  return {
    controls: [-1, 1].map((end) => ({ x: box.x + end * sign * dx, y: box.y + sign * dy })),
    label: { x: box.x, y: box.y + sign * (dy + textSize(label).height / 2 + 2) },
    loop: { side, reach },
  };
}

/** Cytoscape cannot draw a curve with a control point inside one of its nodes. */
function isClearOf(box: Box, point: Point): boolean {
  return box.width === box.height ? distance(box, point) > box.width / 2 + 5 : !isInside(box, point, 4);
}

/** Graphviz's routes sometimes shoot past a corner and turn back. */
function withoutHairpins(controls: readonly Point[], source: Point, target: Point): Point[] {
  const path = [source];
  for (const next of [...controls, target]) {
    const turnsBack = ([from, at]: Point[]): boolean =>
      (at.x - from.x) * (next.x - at.x) + (at.y - from.y) * (next.y - at.y) <
      -0.7 * distance(from, at) * distance(at, next);
    while (path.length > 1 && turnsBack(path.slice(-2))) path.pop();
    path.push(next);
  }
  return path.slice(1, -1);
}

/** Each cubic of Graphviz's route becomes two quadratic curves. */
function controlsOf(spline: readonly Point[], source: Box, target: Box): Point[] {
  const controls: Point[] = [];
  for (let at = 0; at + 3 < spline.length; at += 3) {
    controls.push(mix(spline[at], spline[at + 1], 0.75), mix(spline[at + 3], spline[at + 2], 0.75));
  }
  const outside = withoutHairpins(
    controls.filter((point) => isClearOf(source, point) && isClearOf(target, point)),
    source,
    target,
  );
  return outside.every((point) => Math.abs(alongAndBeside(source, target, point)[1]) < 1.5) ? [] : outside;
}

/** Straight where it can be; bent where the opposite edge or a state is in the way. */
function plainRoute(
  source: Box,
  target: Box,
  label: string,
  hasOpposite: boolean,
  obstacles: readonly Box[],
): Route {
  const length = distance(source, target) || 1;
  const normal = { x: (target.y - source.y) / length, y: (source.x - target.x) / length };
  const beside = (offset: number): Point => {
    const middle = midpoint(source, target);
    return { x: middle.x + normal.x * offset, y: middle.y + normal.y * offset };
  };
  const isClear = (bend: number): boolean =>
    obstacles.every((box) => {
      const [weight, offset] = alongAndBeside(source, target, box);
      return (
        weight <= 0.02 ||
        weight >= 0.98 ||
        Math.abs(-offset - 2 * weight * (1 - weight) * bend) > box.height / 2 + 8
      );
    });
  const slight = Math.min(44, 16 + length / 8);
  const bends = hasOpposite ? [slight, 85, 130, 180] : [0, 45, -45, 85, -85, 130, -130, 180, -180];
  const bend = bends.find(isClear) ?? bends[0];
  const { width, height } = textSize(label);
  const clearance = (Math.abs(normal.x) * width + Math.abs(normal.y) * height) / 2 + 4;
  const side = bend === 0 ? (normal.y <= 0 ? 1 : -1) : Math.sign(bend);
  // The curve runs between the states' borders, not their centres, which lifts its top.
  const lift = (bend * (source.width + target.width)) / 4 / Math.hypot(length / 2, bend);
  return { controls: bend === 0 ? [] : [beside(bend)], label: beside((bend + lift) / 2 + side * clearance) };
}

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

/** Gives each node without a position a free spot near a neighbour, and leaves the others where they are. */
export function completePositions({ nodes, edges }: GraphView): Point[] {
  const placed = new Map(nodes.flatMap(({ id, position }) => (position ? [[id, position] as const] : [])));
  return nodes.map(({ id, position }) => {
    if (position) return position;
    const neighbours = edges.flatMap(({ from, to }) => (from === id ? [to] : to === id ? [from] : []));
    const anchor = neighbours.map((other) => placed.get(other)).find(Boolean) ?? [...placed.values()].at(-1);
    const spot = freeSpot([...placed.values()], anchor);
    placed.set(id, spot);
    return spot;
  });
}

export function freeSpot(taken: readonly Point[], near: Point = { x: -60, y: 100 }): Point {
  for (let attempt = 0; ; attempt++) {
    const [radius, angle] = [130 * (1 + (attempt >> 3)), ((attempt % 8) * Math.PI) / 4];
    const spot = {
      x: Math.round(near.x + radius * Math.cos(angle)),
      y: Math.round(near.y + radius * Math.sin(angle)),
    };
    if (taken.every((point) => distance(point, spot) > 95)) return spot;
  }
}
