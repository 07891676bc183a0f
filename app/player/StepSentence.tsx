import type { ReactNode } from 'react';
import type { StepFrame } from '../../engine/operations/workbench/session';
import { Sentence } from '../ui/Sentence';
import { checkPrediction, pick, type Quiz, usePlayer } from './controls';
import { useRun } from './run-store';

function names(frame: StepFrame, view: string, ids: readonly (string | number)[]): string {
  const graph = frame.views.find(({ name }) => name === view)?.content;
  const nodes = graph?.kind === 'graph' ? graph.nodes : [];
  return (
    ids.map((id) => nodes.find((node) => String(node.id) === String(id))?.label ?? '?').join(', ') || 'none'
  );
}

function Prediction({ quiz, frame }: { quiz: Quiz; frame: StepFrame }): ReactNode {
  const { question, picked } = quiz;
  return (
    <div className="quiz">
      <p>
        <strong>Predict:</strong> <Sentence text={question.prompt} />
      </p>
      {'choices' in question ? (
        <div className="quiz-choices">
          {question.choices.map((choice, index) => (
            <button
              key={index}
              type="button"
              className="button"
              aria-pressed={picked.includes(String(index))}
              onClick={() => pick(String(index))}
            >
              <span>
                <Sentence text={choice} />
              </span>
            </button>
          ))}
        </div>
      ) : (
        <p className="hint">
          Click the states in the picture. Chosen: {names(frame, question.view, picked)}.
        </p>
      )}
      <button type="button" className="button primary" onClick={checkPrediction}>
        Check
      </button>
    </div>
  );
}

function Marking({
  quiz: { question, picked, isRight },
  frame,
}: {
  quiz: Quiz;
  frame: StepFrame;
}): ReactNode {
  const { right, asked } = usePlayer((player) => player.score);
  const said =
    'choices' in question
      ? (question.choices[Number(picked[0])] ?? 'nothing')
      : names(frame, question.view, picked);
  return (
    <p className="marking" data-tone={isRight ? 'good' : 'bad'}>
      <strong>{isRight ? 'Right.' : 'Not quite.'}</strong>{' '}
      {!isRight && <Sentence text={`You chose ${said}. `} />}
      <span className="hint">{`${right} of ${asked} so far`}</span>
    </p>
  );
}

/** A live region, so that a screen reader says each step. */
export function StepSentence({ frame }: { frame: StepFrame }): ReactNode {
  const quiz = usePlayer((player) => player.quiz);
  const { stepCount, cutBecause } = useRun();
  return (
    <div className="step-sentence" role="status" aria-live="polite" aria-atomic>
      {quiz?.isRight !== undefined && frame.index === quiz.step + 1 && <Marking quiz={quiz} frame={frame} />}
      <p data-testid="sentence" data-step={frame.index}>
        <Sentence text={frame.text} />
      </p>
      {cutBecause && frame.index === stepCount - 1 && (
        <p className="hint">The trace ends here because {cutBecause}. The run went on without it.</p>
      )}
      {quiz && quiz.isRight === undefined && <Prediction quiz={quiz} frame={frame} />}
    </div>
  );
}
