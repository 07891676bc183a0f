import type { Errands } from '../../engine/operations/workbench/errands';
import type { Inspector } from '../../engine/operations/workbench/inspector';
import type { Session } from '../../engine/operations/workbench/session';
import type { LayoutApi } from '../../workers/layout.worker';
import { WorkerHandle } from './worker-handle';

export function createCompute(): WorkerHandle<Session<Blob>> {
  return new WorkerHandle(
    () => new Worker(new URL('../../workers/compute.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export const compute = createCompute();

export const language = new WorkerHandle<Inspector<Blob>>(
  () => new Worker(new URL('../../workers/language.worker.ts', import.meta.url), { type: 'module' }),
);

export const errands = new WorkerHandle<Errands<Blob>>(
  () => new Worker(new URL('../../workers/errands.worker.ts', import.meta.url), { type: 'module' }),
);

export const layout = new WorkerHandle<LayoutApi>(
  () => new Worker(new URL('../../workers/layout.worker.ts', import.meta.url), { type: 'module' }),
);
