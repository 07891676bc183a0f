// The curve of one edge.
import type { Point } from '../../engine/core/trace/views';
import { alongAndBeside, distance, isInside, midpoint, mix } from './points';
import { type Box, textSize } from './shapes';

export interface Route {
  /** The control points of a chain of quadratic curves between the two centres; none for a straight edge. */
  controls: Point[];
  label: Point;
  loop?: { side: 'above' | 'below'; reach: number };
}

/** Cytoscape puts a loop's two control points at this angle from its axis, and 1.4 times its reach away. */
const LOOP_ANGLE = Math.PI / 8;

export function loopRoute(box: Box, label: string, side: 'above' | 'below'): Route {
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
export function controlsOf(spline: readonly Point[], source: Box, target: Box): Point[] {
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
export function plainRoute(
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
