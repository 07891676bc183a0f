import { create } from 'zustand';
import type { Facts } from '../../engine/operations/extras';
import { useInspection } from '../editor/inspection';
import { coalesced } from '../workers/coalesced';
import { language } from '../workers/handles';
import { jobFor } from '../workspace/store';

/** Badges and shortest words of the document in the editor. */
export const useFacts = create<{ documentId?: string; facts?: Facts }>(() => ({}));

/** They wait for a pause in the typing, so that they never hold up the next picture. */
const PAUSE_MS = 120;

const refresh = coalesced(async () => {
  const { documentId, picture, failure } = useInspection.getState();
  if (documentId === undefined || !picture || failure) return;
  const { value } = await language.call((api) => api.facts(jobFor(documentId)));
  useFacts.setState({ documentId, facts: value });
});

export function startFindingFacts(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  useInspection.subscribe(({ picture }, before) => {
    if (picture === before.picture) return;
    clearTimeout(timer);
    timer = setTimeout(refresh, PAUSE_MS);
  });
}
