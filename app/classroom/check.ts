import type { Attempt } from '../../engine/operations/workbench/attempt';
import type { Feedback } from '../../engine/operations/workbench/exercise';
import { errands } from '../workers/handles';
import type { Exercise } from '../workspace/model';
import { jobFor } from '../workspace/store';

export function checkAgainst(
  { reference, demands }: Exercise,
  documentId: string,
): Promise<Attempt<Feedback>> {
  const job = jobFor(documentId);
  job.documents.push({
    id: 'reference',
    name: reference.name,
    content: reference.text,
    options: reference.options,
  });
  return errands.call((api) => api.check(job, 'reference', demands));
}

export function demandsText({ demands: { deterministic, maxStates, regexOnly } }: Exercise): string {
  if (regexOnly) return 'Answer with a regex.';
  const limit = maxStates === undefined ? '' : ` of at most ${maxStates} states`;
  return `Answer with ${deterministic ? 'a DFA' : 'an automaton'}${limit}.`;
}
