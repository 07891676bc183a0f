import type { ReactNode } from 'react';
import type { View } from '../../engine/core/trace/views';
import type { Picture, PictureRequest } from '../../engine/operations/workbench/picture';
import type { Pointing } from '../views/PlainView';
import { Stage } from './Stage';
import { type TableLoader, TransitionTable } from './TransitionTable';

interface PictureStageProps extends Pointing {
  picture?: Picture;
  /** Shown with the picture. */
  views?: View[];
  chosen?: string[];
  loadTable: TableLoader;
  onRequest: (request: PictureRequest) => void;
}

/** A document or a result at rest. A graph too large to read comes as a neighbourhood, with a table to move it by. */
export function PictureStage({
  picture,
  views = [],
  chosen,
  loadTable,
  onRequest,
  ...pointing
}: PictureStageProps): ReactNode {
  const shown = [...(picture?.graph ? [picture.graph] : []), ...views].map((content, index) => ({
    name: String(index),
    content,
  }));
  const centreOn = ({ id }: { id: string | number }): void => onRequest({ centre: Number(id) });
  const graphProps = (name: string): object =>
    name === '0' ? { chosen, onPickNode: picture?.isPartial ? centreOn : undefined } : {};
  return (
    <>
      {picture?.isPartial && (
        <p className="stage-note">
          This is too large to read whole. Click a state to move there.{' '}
          {picture.canDrawAll && (
            <button type="button" className="link" onClick={() => onRequest({ drawAll: true })}>
              Draw it all anyway
            </button>
          )}
        </p>
      )}
      <Stage views={shown} graphProps={graphProps} {...pointing} />
      {picture?.isPartial && <TransitionTable load={loadTable} onPick={centreOn} />}
    </>
  );
}
