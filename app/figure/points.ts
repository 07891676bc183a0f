import type { Point } from '../../engine/core/trace/views';
import type { Box } from './shapes';

export const mix = (a: Point, b: Point, share: number): Point => ({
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
