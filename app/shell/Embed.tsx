import type { ReactNode } from 'react';
import { useInspection } from '../editor/inspection';
import { Player } from '../player/Player';
import { useIsShowingRun, useRun } from '../player/run-store';
import { StepSentence } from '../player/StepSentence';
import { Stage } from '../stage/Stage';
import { StepsStage } from '../stage/StepsStage';
import { NoticeList } from './NoticeList';
import { failureText } from './notices';

/** For course pages: only the picture, its sentence and the player. It neither reads nor writes saved work. */
export function Embed(): ReactNode {
  const isShowingRun = useIsShowingRun();
  const { frame, failure } = useRun();
  const graph = useInspection((inspection) => inspection.picture?.graph);
  return (
    <div className="workbench embed">
      <main className="centre">
        <h1 className="visually-hidden">Nerode</h1>
        {frame ? (
          <StepsStage frame={frame} />
        ) : (
          graph && <Stage views={[{ name: 'picture', content: graph }]} />
        )}
        {frame && <StepSentence frame={frame} />}
        {failure && <p className="stage-message">{failureText(failure)}</p>}
        <a href={location.pathname + location.hash} target="_blank" rel="noreferrer">
          Open in Nerode
        </a>
      </main>
      {isShowingRun && <Player />}
      <NoticeList />
    </div>
  );
}
