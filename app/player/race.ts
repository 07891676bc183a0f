import { proxy } from 'comlink';
import type { Member } from '../../engine/operations/operation';
import type { Listener, RunReply } from '../../engine/operations/workbench/session';
import { compute, createCompute } from '../workers/handles';
import type { PageJob } from '../workspace/model';

/** Most runs end before another worker could even start. */
const HEAD_START_MS = 500;
const MAX_RIVALS = 3;
const DEAF: Listener = { progress() {}, checkpoint() {}, portfolio() {} };

function withMember(job: PageJob, { algorithm, options }: Member): PageJob {
  const recipes = job.recipes.map((recipe) =>
    recipe.id === job.target ? { ...recipe, algorithm, options: { ...options, ...recipe.options } } : recipe,
  );
  return { ...job, recipes };
}

/**
 * Runs a job. A portfolio shares one core among its members, so where there are more, members also get workers of
 * their own. The first to answer becomes the compute worker, with its trace.
 */
export function runRacing(job: PageJob, listener: Omit<Listener, 'portfolio'>): Promise<RunReply> {
  const rivals: ReturnType<typeof createCompute>[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isOver = false;
  return new Promise<RunReply>((resolve, reject) => {
    const enter = async (member: Member): Promise<void> => {
      const rival = createCompute();
      rivals.push(rival);
      // A rival that fails or is ended just drops out.
      const reply = await rival
        .call((api) => api.run(withMember(job, member), proxy(DEAF)))
        .catch(() => undefined);
      if (isOver || !reply?.report.value) return;
      isOver = true;
      resolve(reply);
      compute.adopt(rival);
    };
    const portfolio = (members: readonly Member[]): void => {
      const entrants = members.slice(0, Math.min(MAX_RIVALS, navigator.hardwareConcurrency - 1));
      timer = setTimeout(() => isOver || Promise.all(entrants.map(enter)), HEAD_START_MS);
    };
    compute.call((api) => api.run(job, proxy({ ...listener, portfolio }))).then(resolve, reject);
  }).finally(() => {
    isOver = true;
    clearTimeout(timer);
    for (const rival of rivals) rival.end();
  });
}
