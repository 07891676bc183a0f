import type { GraphView, Point } from '../../engine/core/trace/views';
import { distance } from './points';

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
