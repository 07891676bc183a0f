import { instance } from '@viz-js/viz';
import { expect, test } from 'vitest';
import { drawCompactly } from './compact';
import { draw, type LayoutRequest } from './graphviz';

const viz = await instance();

function chain(length: number): LayoutRequest {
  return {
    nodes: Array.from({ length }, (_, index) => ({ width: 44, height: 44, initial: index === 0 })),
    edges: Array.from({ length: length - 1 }, (_, from) => ({ from, to: from + 1, label: 'a' })),
    direction: 'right',
    effort: 'full',
  };
}

test('a short chain stays in one row', () => {
  expect(drawCompactly(viz, chain(6))).toEqual(draw(viz, chain(6)));
});

test('a long chain is folded, and each edge still runs from its source to its target', () => {
  const request = chain(24);
  const { width, positions, routes } = drawCompactly(viz, request);
  expect(width).toBeLessThan(draw(viz, request).width / 2);
  for (const [index, { from, to }] of request.edges.entries()) {
    const spline = routes[index]?.spline ?? [];
    for (const [end, state] of [
      [spline[0], positions[from]],
      [spline[spline.length - 1], positions[to]],
    ])
      expect(Math.hypot(end.x - state.x, end.y - state.y)).toBeLessThan(30);
  }
});
