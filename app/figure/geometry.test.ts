import { expect, test } from 'vitest';
import type { GraphEdge, Point } from '../../engine/core/trace/views';
import { buildLayout } from './geometry';
import { edgeKey, textSize } from './shapes';

function routesOf(positions: Point[], edges: GraphEdge[]) {
  const nodes = positions.map((_, id) => ({ id, label: `q${id}` }));
  const { routes } = buildLayout({ kind: 'graph', title: '', nodes, edges }, { positions, routes: [] }, true);
  return edges.map((edge) => routes.get(edgeKey(edge)));
}

const loop = (state: number, label: string) => ({ from: state, to: state, label });
const row = [0, 90].map((x) => ({ x, y: 0 }));

test('loops stay above their states while there is room', () => {
  const sides = routesOf(row, [loop(0, 'a'), loop(1, 'b')]).map((route) => route?.loop?.side);
  expect(sides).toEqual(['above', 'above']);
});

test('neighbouring loops with long labels take opposite sides', () => {
  const label = 'a, c<100 / c:=c+1';
  expect(textSize(label).width).toBeGreaterThan(row[1].x);
  const sides = routesOf(row, [loop(0, label), loop(1, label)]).map((route) => route?.loop?.side);
  expect(sides.toSorted()).toEqual(['above', 'below']);
});

test('a loop gives way to an edge that comes from above', () => {
  const column = [0, 160].map((y) => ({ x: 0, y }));
  const [, route] = routesOf(column, [{ from: 0, to: 1, label: 'a' }, loop(1, 'b')]);
  expect(route?.loop?.side).toBe('below');
});

test('a caption leaves the side on which an edge runs', () => {
  const nodes = [0, 1].map((id) => ({ id, label: `q${id}`, caption: 'a long caption' }));
  const positions = [0, 160].map((y) => ({ x: 0, y }));
  const edges = [{ from: 0, to: 1, label: '' }];
  const { captions } = buildLayout(
    { kind: 'graph', title: '', nodes, edges },
    { positions, routes: [] },
    true,
  );
  expect([...captions.values()].map(({ y }, id) => Math.sign(y - positions[id].y))).toEqual([-1, 1]);
});
