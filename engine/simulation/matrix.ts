import { range } from '../core/int-list';
import { formatCount } from '../core/prose';
import type { Cell, MatrixView } from '../core/trace/views';

/** A relation on the first `maxShown` states, with `≤` where the column simulates the row. */
export function preorderMatrix(
  title: string,
  { stateCount, name }: { stateCount: number; name: (state: number) => string },
  holds: (lower: number, upper: number) => boolean,
  maxShown: number,
): MatrixView {
  const states = range(Math.min(stateCount, maxShown));
  const names = states.map(name);
  const cells = states.flatMap((row) =>
    states.filter((column) => holds(row, column)).map((column): Cell => ({ row, column, text: '≤' })),
  );
  const clipped = `Only the first ${maxShown} of ${formatCount(stateCount)} states are shown.`;
  return {
    kind: 'matrix',
    title,
    rowLabels: names,
    columnLabels: names,
    cells,
    ...(stateCount > maxShown && { clipped }),
  };
}
