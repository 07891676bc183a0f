import type { ReactNode } from 'react';
import type { Row, TableView } from '../../engine/core/trace/views';
import { useFollow } from '../ui/scroll';
import { markAttributes } from './marks';

export function Table({ view, onPick }: { view: TableView; onPick?: (row: Row) => void }): ReactNode {
  const box = useFollow('[data-focus]', view);
  return (
    <div ref={box} className="view-scroll" tabIndex={0}>
      <table className="data-table">
        <thead>
          <tr>
            {view.columns.map((column, index) =>
              column === '' ? <td key={index} /> : <th key={index}>{column}</th>,
            )}
          </tr>
        </thead>
        <tbody>
          {view.rows.map((row) => (
            <tr key={row.id} {...markAttributes(row)}>
              {row.cells.map((cell, index) => (
                <td key={index}>
                  {index === 0 && row.group !== undefined && <span className="group-badge">{row.group}</span>}
                  {onPick && index === 0 ? (
                    <button type="button" className="link" onClick={() => onPick(row)}>
                      {cell}
                    </button>
                  ) : (
                    cell
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {view.rows.length === 0 && <p className="view-empty">Empty</p>}
    </div>
  );
}
