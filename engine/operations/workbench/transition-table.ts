import { listText } from '../../core/prose';
import type { Run } from '../../core/run';
import type { GraphSource } from '../../core/trace/graph-source';
import { mergeParallelEdges } from '../../core/trace/items';
import type { GraphNode, Row, TableView } from '../../core/trace/views';
import type { Columns } from '../extras';
import type { Value } from '../kind';

export interface TableRequest {
  page: number;
  /** Keeps the states whose names contain it. */
  filter: string;
}

export interface TablePage {
  table: TableView;
  hasMore: boolean;
}

const PAGE_ROWS = 50;

function edgeListColumns(source: GraphSource): Columns {
  const cells = (state: number): string[] => [
    listText(
      mergeParallelEdges(source.edgesFrom(state)),
      ({ label, to }) => `${label} → ${source.node(Number(to)).label || '•'}`,
    ),
  ];
  return { titles: ['Edges'], cells };
}

function heading({ label, initial, accepting }: GraphNode): string {
  return `${initial ? '→ ' : ''}${accepting ? '* ' : ''}${label || '•'}`;
}

export async function transitionTable(
  value: Value,
  { page, filter }: TableRequest,
  run: Run,
): Promise<TablePage | undefined> {
  const source = value.kind.graph?.(value.data, run);
  if (!source) return undefined;
  const extras = await value.kind.extras?.();
  const columns = extras?.columns?.(value.data, source, run) ?? edgeListColumns(source);
  const rows: Row[] = [];
  let toSkip = page * PAGE_ROWS;
  for (
    let state = filter === '' ? toSkip : 0;
    state < source.nodeCount && rows.length <= PAGE_ROWS;
    state++
  ) {
    run.tick();
    const node = source.node(state);
    if (filter !== '' && (!node.label.includes(filter) || toSkip-- > 0)) continue;
    rows.push({ id: state, cells: [heading(node), ...columns.cells(state)], spans: node.spans });
  }
  return {
    table: {
      kind: 'table',
      title: 'Transitions',
      columns: ['State', ...columns.titles],
      rows: rows.slice(0, PAGE_ROWS),
    },
    hasMore: rows.length > PAGE_ROWS,
  };
}
