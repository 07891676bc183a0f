import type { ReactNode } from 'react';
import type { Cell, MatrixView, TapeView } from '../../engine/core/trace/views';
import { useFollow } from '../ui/scroll';
import { markAttributes } from './marks';

function cellFinder(cells: readonly Cell[]): (row: number, column: number) => Cell | undefined {
  const byPlace = new Map(cells.map((cell) => [`${cell.row},${cell.column}`, cell]));
  return (row, column) => byPlace.get(`${row},${column}`);
}

const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index);

export function Matrix({ view }: { view: MatrixView }): ReactNode {
  const box = useFollow('[data-focus]', view);
  const cellAt = cellFinder(view.cells);
  const { rowLabels, columnLabels, triangular } = view;
  const isCrowded = columnLabels.some((label) => label.length > 4) && columnLabels.join('').length > 32;
  const rows = upTo(rowLabels.length).slice(triangular ? 1 : 0);
  const columns = upTo(columnLabels.length - (triangular ? 1 : 0));
  return (
    <div ref={box} className="view-scroll" tabIndex={0}>
      <table className="matrix" data-upright={isCrowded ? '' : undefined}>
        <thead>
          <tr>
            <td />
            {columns.map((column) => (
              <th key={column} scope="col">
                <span>{columnLabels[column]}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row}>
              <th scope="row">{rowLabels[row]}</th>
              {columns.slice(0, triangular ? row : undefined).map((column) => {
                const cell = cellAt(row, column);
                return (
                  <td key={column} {...markAttributes(cell ?? {})}>
                    {cell?.text ?? view.fill}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Tape({ view }: { view: TapeView }): ReactNode {
  const box = useFollow('[data-focus]', view);
  const cellAt = cellFinder(view.cells);
  const length = view.cells.reduce((longest, cell) => Math.max(longest, cell.column + 1), 0);
  const width = view.wrap ?? length;
  const loopStart = view.loopStart ?? Infinity;
  if (length === 0) return <p className="view-empty">The empty word</p>;
  return (
    <div ref={box} className="view-scroll" tabIndex={0}>
      <table className="tape">
        {upTo(Math.ceil(length / width)).map((line) => (
          <tbody key={line}>
            {view.tracks.map((track, row) => (
              <tr key={row}>
                {view.tracks.some(Boolean) && <th scope="row">{track}</th>}
                {upTo(Math.min(width, length - line * width)).map((offset) => {
                  const column = line * width + offset;
                  const cell = cellAt(row, column);
                  return (
                    <td
                      key={column}
                      data-loop={column >= loopStart ? '' : undefined}
                      {...markAttributes(cell ?? {})}
                    >
                      {cell?.text === ' ' ? '␣' : cell?.text}
                    </td>
                  );
                })}
                {loopStart < length && row === 0 && (
                  <td className="tape-repeat" rowSpan={view.tracks.length}>
                    ↺ for ever
                  </td>
                )}
              </tr>
            ))}
          </tbody>
        ))}
      </table>
    </div>
  );
}
