import { mergeParallelEdges } from '../../../core/trace/items';
import type { GraphEdge, GraphNode, GraphView } from '../../../core/trace/views';
import type { Heap } from './interpreter';
import { NULL, type Program, UNDEFINED } from './program';

export function pointerText(cell: number): string {
  return cell === NULL ? 'null' : cell === UNDEFINED ? '?' : `c${cell + 1}`;
}

/** Cells are boxes, with their null and unset links written below them. A variable is a circle with a dashed arrow. */
export function heapView(
  { variables, selectors, values }: Program,
  { pointers, cells }: Heap,
  title: string,
): GraphView {
  const boxes = cells.map(({ links, value, isFreed }, cell): GraphNode => {
    const ends = links.flatMap((link, selector) =>
      link < 0 ? [`${selectors[selector]}: ${pointerText(link)}`] : [],
    );
    const label = [pointerText(cell), ...values.slice(value, value + 1)].join(': ');
    return {
      id: cell,
      shape: 'box',
      label,
      caption: isFreed ? 'freed' : ends.join(', '),
      ...(isFreed && { tone: 'faded' }),
    };
  });
  const names = variables.map((label, variable): GraphNode => {
    const cell = pointers[variable];
    return { id: `variable ${label}`, label, ...(cell < 0 && { caption: pointerText(cell) }) };
  });
  const arrows = variables.map(
    (name, variable): GraphEdge => ({
      from: `variable ${name}`,
      to: pointers[variable],
      label: '',
      dashed: true,
    }),
  );
  const links = cells.flatMap((cell, from) =>
    mergeParallelEdges(
      cell.links.map((to, selector): GraphEdge => ({ from, to, label: selectors[selector] })),
    ),
  );
  const edges = [...arrows, ...links].filter(({ to }) => Number(to) >= 0);
  return { kind: 'graph', title, nodes: [...boxes, ...names], edges };
}
