import { type IDBPDatabase, openDB } from 'idb';
import { create } from 'zustand';
import { complain } from '../shell/notices';
import { coalesced } from '../workers/coalesced';
import { isSameData, mergeWorkspaces } from './merge';
import { findItem, type Workspace } from './model';
import { restore, type SavedWorkspace, saveWorkspace, Unreadable } from './restore';
import { files, useWorkspace } from './store';

export const useSaveStatus = create<{ status: 'saved' | 'saving' | 'unsaved' }>(() => ({
  status: 'unsaved',
}));

const KEY = 'current';
const EMPTY: Workspace = { documents: [], recipes: [] };
const ADVICE = 'What was saved before is untouched. To keep new work, use "Export workspace".';

function restored(data: unknown): SavedWorkspace | undefined {
  const saved = data === undefined ? undefined : restore(data, 'The saved workspace');
  return saved?.format === 'nerode-workspace' ? saved : undefined;
}

function explain(error: unknown): void {
  useSaveStatus.setState({ status: 'unsaved' });
  if (error instanceof Unreadable) complain(`${error.message} Autosave is off. ${ADVICE}`);
  else if (error instanceof DOMException && error.name === 'QuotaExceededError') {
    complain(`The browser's storage is full, so changes are not being saved. ${ADVICE}`);
  } else complain(`The browser's storage is unavailable, so changes are not being saved. ${ADVICE}`);
}

/** Loads the saved workspace and keeps it up to date from then on. */
export async function startAutosave(): Promise<void> {
  try {
    const database = await openDB('nerode', 1, {
      upgrade(fresh) {
        fresh.createObjectStore('workspace');
        fresh.createObjectStore('files');
      },
    });
    const saved = restored(await database.get('workspace', KEY));
    if (saved) {
      await loadFiles(database, saved);
      const { documents, recipes, selectedId } = saved;
      useWorkspace.setState({
        documents,
        recipes,
        selectedId: findItem(saved, selectedId)?.id ?? documents[0]?.id,
      });
    }
    useSaveStatus.setState({ status: 'saved' });
    keepSaved(database, saved ?? EMPTY);
  } catch (error) {
    const isNewer = error instanceof DOMException && error.name === 'VersionError';
    explain(isNewer ? new Unreadable('The saved workspace was made by a newer version of Nerode.') : error);
  }
}

async function loadFiles(database: IDBPDatabase, { documents }: Workspace): Promise<void> {
  for (const { id, text } of documents) {
    const file: unknown = text === undefined && !files.has(id) ? await database.get('files', id) : undefined;
    if (file instanceof Blob) files.set(id, file);
  }
}

/** Each save merges with what is stored inside one transaction, so that tabs never overwrite each other. */
function keepSaved(database: IDBPDatabase, loaded: Workspace): void {
  const otherTabs = new BroadcastChannel('nerode-workspace');
  let base = loaded;

  const store = async (ours: Workspace, selectedId?: string): Promise<Workspace> => {
    const transaction = database.transaction('workspace', 'readwrite');
    const write = async (): Promise<[Workspace, boolean]> => {
      const theirs = restored(await transaction.store.get(KEY)) ?? base;
      const merged = mergeWorkspaces(base, ours, theirs);
      await transaction.store.put(saveWorkspace(merged, { selectedId }), KEY);
      return [merged, !isSameData([merged.documents, merged.recipes], [theirs.documents, theirs.recipes])];
    };
    const [[merged, isNews]] = await Promise.all([write(), transaction.done]);
    if (isNews) otherTabs.postMessage('saved');
    return merged;
  };

  const synchronise = coalesced(async () => {
    try {
      const ours = useWorkspace.getState();
      const merged = await store(ours, ours.selectedId);
      await loadFiles(database, merged);
      // The user may have typed on meanwhile.
      const current = useWorkspace.getState();
      const next = mergeWorkspaces(ours, current, merged);
      const before = base;
      base = merged;
      if (!isSameData([next.documents, next.recipes], [current.documents, current.recipes]))
        useWorkspace.setState(next);
      await storeFiles(database, before, merged);
      if (useWorkspace.getState() === ours) useSaveStatus.setState({ status: 'saved' });
    } catch (error) {
      explain(error);
    }
  });

  useWorkspace.subscribe(() => {
    useSaveStatus.setState(({ status }) => ({ status: status === 'unsaved' ? status : 'saving' }));
    synchronise();
  });
  otherTabs.addEventListener('message', synchronise);
}

/** Apart from the texts, so that a capture too large for the store cannot keep them from being saved. */
async function storeFiles(database: IDBPDatabase, before: Workspace, after: Workspace): Promise<void> {
  for (const { id, text } of before.documents) {
    if (text === undefined && !findItem(after, id)) await database.delete('files', id);
  }
  for (const { id } of after.documents) {
    if (files.has(id) && !findItem(before, id)) await database.put('files', files.get(id), id);
  }
}
