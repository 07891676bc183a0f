import type { ReactNode } from 'react';
import { fetchPublic } from '../gallery/open-lesson';
import { closeDialog, openDialog } from '../shell/dialogs';
import { Modal } from '../ui/Modal';
import { Sentence } from '../ui/Sentence';
import { useAsync } from '../ui/use-async';
import type { Exercise } from '../workspace/model';
import { demandsText } from './check';
import { startExercise } from './start-exercise';

async function loadExercises(): Promise<Exercise[]> {
  return (await (await fetchPublic('exercises.json')).json()) as Exercise[];
}

export default function ExercisesDialog(): ReactNode {
  const exercises = useAsync(loadExercises);
  return (
    <Modal
      title="Exercises"
      description="Type or draw an answer. A wrong one gets a shortest word on which it errs."
      size="wide"
    >
      <div className="modal-body">
        <div className="cards">
          {exercises?.map((exercise) => (
            <button
              key={exercise.title}
              type="button"
              onClick={() => {
                startExercise(exercise);
                closeDialog();
              }}
            >
              <strong>{exercise.title}</strong>
              <span>
                <Sentence text={exercise.task} /> {demandsText(exercise)}
              </span>
            </button>
          ))}
        </div>
      </div>
      <div className="modal-actions">
        <button type="button" className="button" onClick={() => openDialog('author')}>
          Write an exercise
        </button>
      </div>
    </Modal>
  );
}
