import { startExercise } from '../classroom/start-exercise';
import { openAtStep } from '../player/run-store';
import type { Saved } from '../workspace/restore';
import { absorb, select } from '../workspace/store';
import { fromBase64 } from './link';

/** Opens what a link or a .nerode file holds, beside the user's own work. */
export function openSaved(saved: Saved): void {
  if (saved.format === 'nerode-exercise') {
    const { title, task, reference, demands } = saved;
    return startExercise({ title, task, reference, demands });
  }
  const files = new Map(
    Object.entries(saved.files ?? {}).map(([id, base64]) => [id, new Blob([fromBase64(base64)])]),
  );
  const ids = absorb(saved, files);
  const id = ids.get(saved.selectedId ?? '') ?? [...ids.values()].at(-1);
  if (id === undefined) return;
  select(id);
  if (saved.step !== undefined) openAtStep(saved.step);
}
