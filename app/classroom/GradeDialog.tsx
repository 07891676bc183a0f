import { type ReactNode, useCallback, useState } from 'react';
import type { Grade } from '../../engine/operations/grade';
import { download } from '../export/download';
import { failureText, launch } from '../shell/notices';
import { Modal } from '../ui/Modal';
import { Sentence } from '../ui/Sentence';
import { errands } from '../workers/handles';
import { Interrupted } from '../workers/worker-handle';
import { type DroppedFile, droppedFiles } from '../workspace/dropped-files';
import { jobFor } from '../workspace/store';
import { useReferenceField } from './ReferenceField';
import { useSeries } from './use-series';

function remark({ verdict, witness, acceptedBy, error }: Grade): string {
  if (error) return failureText(error);
  return verdict
    ? ''
    : `Wrongly ${acceptedBy === 1 ? 'rejects' : 'accepts'} ${witness ? `\`${witness}\`` : 'the empty word'}`;
}

async function gradeFile(referenceId: string, { path, file }: DroppedFile): Promise<Grade> {
  const { value, failure } = await errands
    .call((api) => api.grade(jobFor(referenceId), path, file))
    .catch((error: Error) => {
      if (error instanceof Interrupted) throw error;
      // Even a file that kills the worker must not stop the rest.
      return {
        value: { file: path, error: { kind: 'limit', message: error.message } } satisfies Grade,
        failure: undefined,
      };
    });
  if (failure) throw new Error(`The reference cannot be read. ${failureText(failure)}`);
  return value;
}

export default function GradeDialog(): ReactNode {
  const [reference, referenceField] = useReferenceField();
  const [submissions, setSubmissions] = useState<DroppedFile[]>([]);
  const referenceId = reference?.id ?? '';
  const grades = useSeries(
    submissions,
    useCallback((submission: DroppedFile) => gradeFile(referenceId, submission), [referenceId]),
  );

  const take = (files: DroppedFile[]): void =>
    setSubmissions(
      files
        .filter(({ file }) => !file.name.startsWith('.'))
        .sort((a, b) => a.path.localeCompare(b.path, 'en', { numeric: true })),
    );
  const chooser = (label: string, attributes: object): ReactNode => (
    <label className="button">
      {label}
      <input
        type="file"
        className="visually-hidden"
        {...attributes}
        onChange={(event) =>
          take(
            Array.from(event.target.files ?? [], (file) => ({
              path: file.webkitRelativePath || file.name,
              file,
            })),
          )
        }
      />
    </label>
  );
  const correct = grades.filter((grade) => grade.verdict).length;
  const isDone = grades.length === submissions.length;
  return (
    <Modal
      title="Grade submissions"
      description="Each file is compared with the reference. Nothing leaves this browser."
      size="wide"
    >
      <div
        className="modal-body"
        onDrop={(event) => {
          event.preventDefault();
          launch(droppedFiles(event.dataTransfer).then(take));
        }}
      >
        <div className="drop-zone">
          {referenceField}
          <span>Drop a folder of submissions here, or</span>
          {chooser('Choose a folder', { webkitdirectory: '' })}
          {chooser('Choose files', { multiple: true })}
        </div>
        {grades.length > 0 && (
          <table className="data-table" aria-label="Grades">
            <thead>
              <tr>
                <th>File</th>
                <th>Verdict</th>
                <th>Why</th>
              </tr>
            </thead>
            <tbody>
              {grades.map((grade, index) => (
                <tr key={index}>
                  <td>{grade.file}</td>
                  <td data-tone={grade.error ? 'active' : grade.verdict ? 'good' : 'bad'}>
                    {grade.error ? `not graded (${grade.error.kind})` : grade.verdict ? 'correct' : 'wrong'}
                  </td>
                  <td>
                    <Sentence text={remark(grade)} />
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
      <div className="modal-actions">
        <span role="status">
          {submissions.length > 0 &&
            (isDone
              ? `${correct} of ${grades.length} are correct.`
              : `Grading ${grades.length + 1} of ${submissions.length}…`)}
        </span>
        <button
          type="button"
          className="button primary"
          disabled={grades.length === 0 || !isDone}
          // The byte order mark tells spreadsheets that it is UTF-8.
          onClick={() =>
            launch(
              errands.call((api) => api.csv(grades)).then((csv) => download('grades.csv', `\uFEFF${csv}`)),
            )
          }
        >
          Save as CSV
        </button>
      </div>
    </Modal>
  );
}
