import { expect, test } from 'vitest';
import { arrange } from './arrange';

const room = { width: 660, height: 560 };
const [tall, wide, square] = [
  { width: 200, height: 600 },
  { width: 900, height: 200 },
  { width: 300, height: 300 },
];

test('tall figures stand side by side, and wide ones above each other', () => {
  expect(arrange([tall, tall], room)).toEqual(Array(2).fill({ width: 0.5, height: 1 }));
  expect(arrange([wide, wide], room)).toEqual(Array(2).fill({ width: 1, height: 0.5 }));
});

test('two small figures share a row above a wide one', () => {
  const panels = arrange([square, square, wide], room);
  expect(panels.map(({ width }) => width)).toEqual([0.5, 0.5, 1]);
  expect(panels[0].height + panels[2].height).toBeCloseTo(1);
});
