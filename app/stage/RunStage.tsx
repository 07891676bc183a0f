import { type ReactNode, useCallback, useState } from 'react';
import type { Marks, View } from '../../engine/core/trace/views';
import type { PictureRequest } from '../../engine/operations/workbench/picture';
import type { Report } from '../../engine/operations/workbench/session';
import { RESULT_TAB, revealIn, useCursorIn, useEditor } from '../editor/store';
import { ExportMenu } from '../export/ExportMenu';
import { type RunState, useRun } from '../player/run-store';
import { useSettings } from '../shell/settings';
import { Tabs } from '../ui/Tabs';
import { useAsync } from '../ui/use-async';
import { asGraph, isOnStage } from '../views/PlainView';
import { compute } from '../workers/handles';
import { itemName, type Recipe } from '../workspace/model';
import { useWorkspace } from '../workspace/store';
import { Badges, causeKeys, needlessOperations } from './Badges';
import { PictureStage } from './PictureStage';
import { Stage } from './Stage';
import { StepsStage } from './StepsStage';
import { type TableLoader, TransitionTable } from './TransitionTable';
import { Verdict } from './Verdict';

/** More would leave the figures too little room to be read. */
const MAX_VIEWS_BESIDE_FIGURES = 2;

/** An answer that has no figure of its own names states of the last step's figures, so it is shown with those. */
async function figuresForAnswer(report: Report | undefined): Promise<View[]> {
  if (!report || report.result || report.views.length === 0 || report.views.some(asGraph)) return [];
  if (report.views.length > MAX_VIEWS_BESIDE_FIGURES || report.views.some(({ kind }) => kind === 'chart'))
    return [];
  const last = await compute.call((api) => api.frame(useRun.getState().stepCount - 1));
  return (last?.views ?? []).map(({ content }) => content).filter((view) => isOnStage(view) && asGraph(view));
}

export function RunStage({ recipe }: { recipe: Recipe }): ReactNode {
  const report = useRun((run) => run.report);
  const frame = useRun((run) => run.frame);
  const liveViews = useRun((run) => run.liveViews);
  const wantedTab = useRun((run) => run.tab);
  const sink = useSettings((settings) => (settings.sink === 'as-is' ? undefined : settings.sink));
  const name = useWorkspace((workspace) => itemName(workspace, recipe.id));
  const [request, setRequest] = useState<PictureRequest>({});
  const [asked, setAsked] = useState<string>();
  const cursor = useCursorIn(RESULT_TAB);

  const loadPicture = useCallback(
    () => report?.result && compute.call((api) => api.picture({ ...request, sink })),
    [report, request, sink],
  );
  const picture = useAsync(loadPicture)?.value;
  const loadFacts = useCallback(
    () => (picture?.isPartial === false ? compute.call((api) => api.facts()) : undefined),
    [picture],
  );
  const facts = useAsync(loadFacts)?.value;
  const loadTable = useCallback<TableLoader>(
    (page) => report?.result && compute.call((api) => api.table(page)),
    [report],
  );

  const lastFigures = useAsync(useCallback(() => figuresForAnswer(report), [report]));

  const tabs: [RunState['tab'], string][] = [];
  if (frame) tabs.push(['steps', 'Steps']);
  if (report?.result || report?.views.length) tabs.push(['result', 'Result']);
  if (picture?.graph && !picture.hasNoTransitions) tabs.push(['table', 'Table']);
  const tab = tabs.some(([id]) => id === wantedTab) ? wantedTab : tabs[0]?.[0];
  const changeTab = (chosen: RunState['tab']): void => {
    useRun.setState({ tab: chosen });
    useEditor.setState({ tab: chosen === 'steps' ? undefined : RESULT_TAB });
  };
  const onPick = (item: Marks): void => revealIn(RESULT_TAB, item);
  const views = [
    ...(lastFigures ?? []),
    ...(picture?.graph ? [] : (picture?.views ?? [])),
    ...(report?.views ?? []),
  ];
  return (
    <>
      <div className="stage-bar">
        {tab && <Tabs label="Views of the result" tabs={tabs} current={tab} onChange={changeTab} />}
        <p className="description">{name}</p>
        {report && <ExportMenu item={recipe} picture={picture} />}
      </div>
      <Verdict recipe={recipe} needless={needlessOperations(facts?.badges)} />
      {!tab && liveViews && <Stage views={liveViews.map((content) => ({ name: content.title, content }))} />}
      {tab === 'steps' && frame && <StepsStage frame={frame} />}
      {tab === 'result' && <Badges badges={facts?.badges} asked={asked} onAsk={setAsked} />}
      {tab === 'result' && (
        <PictureStage
          {...{ picture, views, loadTable, cursor, onPick }}
          chosen={causeKeys(facts?.badges, asked)}
          onRequest={setRequest}
        />
      )}
      {tab === 'table' && <TransitionTable load={loadTable} onPick={onPick} />}
    </>
  );
}
