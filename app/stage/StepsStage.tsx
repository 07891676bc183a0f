import type { ReactNode } from 'react';
import type { ShownView } from '../../engine/core/trace/recorder';
import type { StepFrame } from '../../engine/operations/workbench/session';
import { revealIn, useCursorIn } from '../editor/store';
import { nodeKey } from '../figure/shapes';
import { goTo, pick, usePlayer } from '../player/controls';
import type { GraphPanelProps } from '../views/GraphPanel';
import { isOnStage, type Pointing } from '../views/PlainView';
import { findItem, isRecipe } from '../workspace/model';
import { selectedItem, useWorkspace } from '../workspace/store';
import { Stage } from './Stage';

/** With nothing to draw, the tables take the stage. */
export function splitViews(views: readonly ShownView[]): { stage: ShownView[]; side: ShownView[] } {
  const hasFigure = views.some(({ content }) => isOnStage(content) && content.kind !== 'tape');
  const stage = views.filter(({ content }) => !hasFigure || isOnStage(content));
  return { stage, side: views.filter((view) => !stage.includes(view)) };
}

/** Spans in a step refer to the run's only input, if that is a document. */
export function useStepPointing(): Pointing {
  const documentId = useWorkspace((workspace) => {
    const item = selectedItem(workspace);
    const input =
      item && isRecipe(item) && item.inputs.length === 1 ? findItem(workspace, item.inputs[0]) : undefined;
    return input && !isRecipe(input) ? input.id : undefined;
  });
  return {
    cursor: useCursorIn(documentId),
    onPick(item) {
      revealIn(documentId, item);
      if (item.step !== undefined) goTo(item.step);
    },
  };
}

export function StepsStage({ frame }: { frame: StepFrame }): ReactNode {
  const quiz = usePlayer((player) => player.quiz);
  const asked =
    quiz && quiz.isRight === undefined && 'view' in quiz.question ? quiz.question.view : undefined;
  const graphProps = (name: string): Partial<GraphPanelProps> =>
    name === asked
      ? {
          chosen: quiz?.picked.map((id) => nodeKey({ id })),
          onPickNode: (node) => pick(String(node.id)),
          isAsking: true,
        }
      : {};
  return (
    <Stage
      isStepping
      comingTapes={frame.comingTapes}
      views={splitViews(frame.views).stage}
      graphProps={graphProps}
      {...useStepPointing()}
    />
  );
}
