import { type ReactNode, useState } from 'react';
import type { Attempt } from '../../engine/operations/workbench/attempt';
import type { Feedback } from '../../engine/operations/workbench/exercise';
import { runWord } from '../operation/draft';
import { failureText, launch } from '../shell/notices';
import { Sentence } from '../ui/Sentence';
import type { Document, Exercise } from '../workspace/model';
import { checkAgainst, demandsText } from './check';

export function ExerciseCard({ document, exercise }: { document: Document; exercise: Exercise }): ReactNode {
  const [checked, setChecked] = useState<{ text?: string; reply: Attempt<Feedback> }>();
  const check = (): void =>
    launch(checkAgainst(exercise, document.id).then((reply) => setChecked({ text: document.text, reply })));
  const { value, failure } = checked?.reply ?? {};
  const faults = failure ? [failureText(failure)] : value?.faults;
  const isCurrent = checked?.text === document.text;
  return (
    <section className="card" aria-label="Exercise">
      <h2>{exercise.title}</h2>
      <p className="task">
        <Sentence text={exercise.task} /> <span className="hint">{demandsText(exercise)}</span>
      </p>
      <button type="button" className="button primary" onClick={check}>
        Check my answer
      </button>
      <div role="status">
        {faults && (isCurrent || faults.length > 0) && (
          <p className="marking" data-tone={!isCurrent ? 'done' : faults.length === 0 ? 'good' : 'bad'}>
            <strong>
              {!isCurrent ? 'Before your last edit:' : faults.length === 0 ? 'Solved.' : 'Not yet.'}
            </strong>{' '}
            <Sentence text={faults.join(' ')} />{' '}
            {value?.witness !== undefined && (
              <button
                type="button"
                className="link"
                onClick={() => runWord(document.id, value.witness ?? '')}
              >
                Step through that word
              </button>
            )}
          </p>
        )}
      </div>
    </section>
  );
}
