import { PencilLine } from 'lucide-react';
import { type ReactNode, useCallback, useState } from 'react';
import type { Marks } from '../../engine/core/trace/views';
import { useFacts } from '../classroom/facts';
import { Drawing } from '../drawing/Drawing';
import { changePicture, useInspection } from '../editor/inspection';
import { revealIn, useCursorIn } from '../editor/store';
import { ExportMenu, fileStem, written } from '../export/ExportMenu';
import { failureText, launch } from '../shell/notices';
import { useSettings } from '../shell/settings';
import { Sentence } from '../ui/Sentence';
import { Tabs } from '../ui/Tabs';
import { isOnStage } from '../views/PlainView';
import { language } from '../workers/handles';
import type { Document } from '../workspace/model';
import { addText, jobFor, select, updateDocument } from '../workspace/store';
import { Badges, causeKeys } from './Badges';
import { PictureStage } from './PictureStage';
import { type TableLoader, TransitionTable } from './TransitionTable';

const TABS = [
  ['picture', 'Picture'],
  ['table', 'Table'],
] as const;

/** Only .fa can be drawn on. The copy keeps positions, captions and notes. */
async function copyAsDrawing(document: Document, testWords: string[] | undefined): Promise<void> {
  const { value, failure } = await written(document, 'fa');
  if (failure) throw new Error(failureText(failure));
  const id = addText(`${fileStem(document)}.fa`, String(value));
  updateDocument(id, { tests: document.tests ?? testWords?.map((word) => ({ word })) });
  select(id);
}

export function DocumentStage({ document }: { document: Document }): ReactNode {
  const inspection = useInspection();
  const { picture, kind, format, failure, pictureFailure, isDraft } =
    inspection.documentId === document.id ? inspection : {};
  const [tab, setTab] = useState<'picture' | 'table'>('picture');
  const [asked, setAsked] = useState<string>();
  const facts = useFacts((state) => (state.documentId === document.id ? state.facts : undefined));
  const showsOwnStates = useSettings((settings) => settings.sink === 'as-is');
  const cursor = useCursorIn(document.id);
  const loadTable = useCallback<TableLoader>(
    (request) => picture && language.call((api) => api.table(jobFor(document.id), request)),
    [document.id, picture],
  );
  const onPick = (item: Marks): void => revealIn(document.id, item);
  const chosen = causeKeys(facts?.badges, asked);
  const isDrawable = format === 'fa' && document.text !== undefined && !picture?.isPartial && showsOwnStates;
  const refusal = pictureFailure ?? (picture ? undefined : failure);

  const body = (): ReactNode => {
    if (refusal)
      return (
        <p className="stage-message">
          <Sentence text={`${pictureFailure ? 'There is no preview. ' : ''}${failureText(refusal)}`} />
        </p>
      );
    if (tab === 'table' && picture?.graph) return <TransitionTable load={loadTable} onPick={onPick} />;
    if (isDrawable && picture?.graph)
      return <Drawing documentId={document.id} graph={picture.graph} {...{ cursor, chosen, onPick }} />;
    const views = picture?.views.filter((view) => !picture.graph || isOnStage(view));
    return (
      <PictureStage {...{ picture, views, chosen, loadTable, cursor, onPick }} onRequest={changePicture} />
    );
  };

  return (
    <>
      <div className="stage-bar">
        {picture?.graph && <Tabs label="Views of the document" tabs={TABS} current={tab} onChange={setTab} />}
        <p className="description" data-testid="description">
          <Sentence text={picture?.description ?? ''} />
          {failure && picture && !isDraft && (
            <span className="stale"> (the last text that could be read)</span>
          )}
        </p>
        {kind === 'word' && format !== 'fa' && !picture?.isPartial && (
          <button
            type="button"
            className="button"
            onClick={() => launch(copyAsDrawing(document, facts?.testWords))}
          >
            <PencilLine size={15} aria-hidden /> Draw on a copy
          </button>
        )}
        <ExportMenu item={document} picture={picture} />
      </div>
      <Badges badges={facts?.badges} asked={asked} onAsk={setAsked} />
      {failure && isDraft && (
        <p className="stage-note stale">
          <Sentence text={failureText(failure)} />
        </p>
      )}
      {body()}
    </>
  );
}
