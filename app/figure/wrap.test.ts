import { expect, test } from 'vitest';
import { wrapLabel } from './wrap';

test.each([
  ['a short label'],
  ['x <= 4 |', 'x >= 5 & x % 2 == 1'],
  ['{p, q, r, s, t, u, v},', '{p, q}'],
  ['a, b, c, d, e,', 'f, g, h, i, j'],
])('a label breaks at its weakest place: %s', (...lines) => {
  expect(wrapLabel(lines.join(' ')).split('\n')).toEqual(lines);
});

test('a very long label ends after four lines', () => {
  const lines = wrapLabel('letter, '.repeat(100)).split('\n');
  expect(lines).toHaveLength(4);
  expect(lines[3]).toMatch(/^.{35}…$/);
});
