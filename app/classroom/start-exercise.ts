import { isSameData } from '../workspace/merge';
import type { Exercise } from '../workspace/model';
import { addDocument, select, useWorkspace } from '../workspace/store';

/** Opens the student's answer to an exercise: the one begun earlier, or a blank one. */
export function startExercise(exercise: Exercise): void {
  const begun = useWorkspace.getState().documents.find((document) => isSameData(document.exercise, exercise));
  const stem =
    exercise.title
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 40) || 'answer';
  const { notation = 'textbook' } = exercise.reference.options;
  const blank = exercise.demands.regexOnly
    ? { name: `${stem}.re`, text: notation === 'textbook' ? '∅' : '[]', options: { notation } }
    : { name: `${stem}.fa`, text: 'start: q0\naccept:\n' };
  select(begun?.id ?? addDocument({ ...blank, exercise }));
}
