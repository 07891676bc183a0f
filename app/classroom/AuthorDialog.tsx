import { type ReactNode, useState } from 'react';
import type { Demands } from '../../engine/operations/workbench/exercise';
import { download } from '../export/download';
import { copyLinkTo } from '../share/share';
import { failureText, launch, notify } from '../shell/notices';
import { Modal } from '../ui/Modal';
import { type Exercise, splitName } from '../workspace/model';
import { type SavedExercise, saveExercise } from '../workspace/restore';
import { checkAgainst } from './check';
import { useReferenceField } from './ReferenceField';

export default function AuthorDialog(): ReactNode {
  const [reference, referenceField] = useReferenceField();
  const [title, setTitle] = useState('');
  const [task, setTask] = useState('');
  const [demands, setDemands] = useState<Demands>({});

  const handOut = async (deliver: (saved: SavedExercise) => unknown): Promise<void> => {
    if (!reference) return;
    const { name, text = '', options } = reference;
    const exercise: Exercise = {
      title,
      task,
      reference: { name, text, options },
      demands: demands.regexOnly ? { regexOnly: true } : demands,
    };
    const { value, failure } = await checkAgainst(exercise, reference.id);
    if (failure) throw new Error(`${name} cannot be the reference. ${failureText(failure)}`);
    await deliver(saveExercise(exercise));
    if (value.faults.length > 0)
      notify('The reference itself does not meet the demands, so check that they can be met.');
  };
  const saveFile = (saved: SavedExercise): void =>
    download(`${splitName(reference?.name ?? '')[0]}-exercise.nerode`, JSON.stringify(saved, null, 2));
  const isReady = reference !== undefined && title.trim() !== '' && task.trim() !== '';

  return (
    <Modal
      title="Write an exercise"
      description="Students get the task, and a counterexample for each wrong answer."
      size="narrow"
    >
      <div className="modal-body form">
        <label className="field">
          <span>Title</span>
          <input value={title} onChange={(event) => setTitle(event.target.value)} />
        </label>
        <label className="field">
          <span>Task</span>
          <textarea rows={3} value={task} onChange={(event) => setTask(event.target.value)} />
        </label>
        {referenceField}
        <label className="field">
          <span>Regex only</span>
          <input
            type="checkbox"
            onChange={(event) => setDemands({ ...demands, regexOnly: event.target.checked || undefined })}
          />
        </label>
        <label className="field">
          <span>Deterministic</span>
          <input
            type="checkbox"
            disabled={demands.regexOnly}
            onChange={(event) => setDemands({ ...demands, deterministic: event.target.checked || undefined })}
          />
        </label>
        <label className="field">
          <span>Most states</span>
          <input
            type="number"
            min={1}
            disabled={demands.regexOnly}
            onChange={({ target }) =>
              setDemands({
                ...demands,
                maxStates: target.valueAsNumber >= 1 ? Math.floor(target.valueAsNumber) : undefined,
              })
            }
          />
        </label>
        <p className="warning">
          The reference travels inside the link or file, and a determined student can extract it. Use
          exercises for practice, and Grade for marks.
        </p>
      </div>
      <div className="modal-actions">
        <button
          type="button"
          className="button"
          disabled={!isReady}
          onClick={() => launch(handOut(saveFile))}
        >
          Save as a file
        </button>
        <button
          type="button"
          className="button primary"
          disabled={!isReady}
          onClick={() => launch(handOut(copyLinkTo))}
        >
          Copy the exercise’s link
        </button>
      </div>
    </Modal>
  );
}
