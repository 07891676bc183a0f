import { type ReactNode, useState } from 'react';
import { ExerciseCard } from '../classroom/ExerciseCard';
import { TestWords } from '../classroom/TestWords';
import { useInspection } from '../editor/inspection';
import { SyntaxCard } from '../editor/SyntaxCard';
import { revealIn, useCursorIn } from '../editor/store';
import { LessonNote } from '../gallery/LessonNote';
import { AlgorithmCard } from '../operation/AlgorithmCard';
import { useDraft } from '../operation/draft';
import { algorithmOf } from '../operation/offers';
import { Pseudocode } from '../player/Pseudocode';
import { useRun } from '../player/run-store';
import { StepSentence } from '../player/StepSentence';
import { Tabs } from '../ui/Tabs';
import { GraphPanel } from '../views/GraphPanel';
import { asGraph, isOnStage, PlainView } from '../views/PlainView';
import type { Document } from '../workspace/model';
import { splitViews, useStepPointing } from './StepsStage';

export function RunSide(): ReactNode {
  // Beside the result, a step's line and tables would speak of a picture that is not on screen.
  const frame = useRun((run) => (run.tab === 'steps' ? run.frame : undefined));
  const algorithm = useRun((run) => run.report?.algorithm);
  const pointing = useStepPointing();
  const listing = frame?.line.listing ?? algorithm?.pseudocode;
  return (
    <>
      <LessonNote isBrief={frame !== undefined && frame.index > 0} />
      {listing && (
        <details className="about" open={!frame}>
          <summary>
            <h2>{listing.title}</h2>
          </summary>
          {algorithm && <AlgorithmCard algorithm={algorithm} />}
        </details>
      )}
      {listing && <Pseudocode listing={listing} current={frame?.line.index} />}
      {frame && <StepSentence frame={frame} />}
      <div className="side-views">
        {splitViews(frame?.views ?? []).side.map(({ name, content, everything }) => {
          const graph = asGraph(content);
          if (graph)
            return (
              <GraphPanel
                key={name}
                graph={graph}
                everything={everything && asGraph(everything)}
                {...pointing}
              />
            );
          return <PlainView key={name} view={content} everything={everything} {...pointing} />;
        })}
      </div>
    </>
  );
}

type SideTab = 'algorithm' | 'test' | 'syntax';

function NextAlgorithm({ document }: { document: Document }): ReactNode {
  const { draft, offer } = useDraft();
  const picture = useInspection((inspection) => inspection.picture);
  const cursor = useCursorIn(document.id);
  const algorithm = draft && algorithmOf(offer, draft);
  return (
    <>
      {algorithm && (
        <>
          <h2>{algorithm.title}</h2>
          <AlgorithmCard algorithm={algorithm} />
          <Pseudocode listing={algorithm.pseudocode} />
          <p className="hint">Press Run to get the answer and step through it.</p>
        </>
      )}
      {picture?.views
        .filter((view) => picture.graph && !isOnStage(view) && !asGraph(view))
        .map((view) => (
          <PlainView
            key={view.title}
            view={view}
            cursor={cursor}
            onPick={(item) => revealIn(document.id, item)}
          />
        ))}
    </>
  );
}

export function DocumentSide({ document }: { document: Document }): ReactNode {
  const [chosen, setChosen] = useState<SideTab>();
  const tab = chosen ?? (document.exercise || document.tests ? 'test' : 'algorithm');
  return (
    <>
      <LessonNote />
      {document.exercise && (
        <ExerciseCard key={document.id} document={document} exercise={document.exercise} />
      )}
      <Tabs<SideTab>
        label="Help"
        tabs={[
          ['algorithm', 'Algorithm'],
          ['test', 'Test'],
          ['syntax', 'Syntax'],
        ]}
        current={tab}
        onChange={setChosen}
      />
      <div className="side-page" tabIndex={0}>
        {tab === 'algorithm' && <NextAlgorithm document={document} />}
        {tab === 'test' && <TestWords key={document.id} document={document} />}
        {tab === 'syntax' && <SyntaxCard />}
      </div>
    </>
  );
}
