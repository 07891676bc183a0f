import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useCallback, useState } from 'react';
import type { Row } from '../../engine/core/trace/views';
import type { Attempt } from '../../engine/operations/workbench/attempt';
import type { TablePage, TableRequest } from '../../engine/operations/workbench/transition-table';
import { IconButton } from '../ui/IconButton';
import { useAsync } from '../ui/use-async';
import { Table } from '../views/Table';

export type TableLoader = (request: TableRequest) => Promise<Attempt<TablePage | undefined>> | undefined;

export function TransitionTable({
  load,
  onPick,
}: {
  load: TableLoader;
  onPick: (row: Row) => void;
}): ReactNode {
  const [request, setRequest] = useState<TableRequest>({ page: 0, filter: '' });
  const loaded = useAsync(useCallback(() => load(request), [load, request]));
  const page = loaded?.value;
  const turn = (by: number): void => setRequest({ ...request, page: request.page + by });
  return (
    <div className="view transition-table" data-kind="table">
      <div className="view-heading">
        <h3>Transitions</h3>
        <span className="hint">→ initial, * accepting</span>
        <input
          type="search"
          aria-label="Find a state"
          placeholder="Find a state"
          onChange={(event) => setRequest({ page: 0, filter: event.target.value })}
        />
        <IconButton
          label="Earlier states"
          icon={ChevronLeft}
          disabled={request.page === 0}
          onClick={() => turn(-1)}
        />
        <IconButton
          label="Later states"
          icon={ChevronRight}
          disabled={!page?.hasMore}
          onClick={() => turn(1)}
        />
      </div>
      {page ? (
        <Table view={page.table} onPick={onPick} />
      ) : (
        <p className="view-empty">{loaded?.failure?.message}</p>
      )}
    </div>
  );
}
