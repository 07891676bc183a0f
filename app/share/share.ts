import { download } from '../export/download';
import { useRun } from '../player/run-store';
import { notify } from '../shell/notices';
import { ancestry, withoutOrphans } from '../workspace/model';
import { type Saved, saveWorkspace } from '../workspace/restore';
import { files, useWorkspace } from '../workspace/store';
import { packLink, toBase64 } from './link';

const MAX_EXPORTED_FILE_BYTES = 64 * 2 ** 20;

async function copy(text: string, confirmation: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify(confirmation);
  } catch {
    // Pages served without HTTPS have no clipboard.
    prompt('Copy this:', text);
  }
}

async function addressOf(saved: Saved, query = ''): Promise<string> {
  return `${location.origin}${location.pathname}${query}${await packLink(saved)}`;
}

export async function copyLinkTo(saved: Saved, remark = ''): Promise<void> {
  await copy(await addressOf(saved), `The link is copied.${remark}`);
}

/** The selection, with all that it is made from. */
function selection(): { saved: Saved; remark: string } {
  const workspace = useWorkspace.getState();
  const { selectedId = '' } = workspace;
  const needed = new Set(ancestry(workspace, selectedId));
  const documents = workspace.documents.filter((document) => needed.has(document));
  const leftOut = documents
    .filter((document) => document.text === undefined)
    .map((document) => document.name);
  const shared = withoutOrphans({
    documents: documents.filter((document) => document.text !== undefined),
    recipes: workspace.recipes.filter((recipe) => needed.has(recipe)),
  });
  const { recipeId, frame } = useRun.getState();
  return {
    saved: saveWorkspace(shared, { selectedId, step: recipeId === selectedId ? frame?.index : undefined }),
    remark:
      leftOut.length > 0
        ? ` It leaves out ${leftOut.join(', ')} and the results that need it: captures and large files never leave this browser.`
        : '',
  };
}

export function copyLink(): Promise<void> {
  const { saved, remark } = selection();
  return copyLinkTo(saved, remark);
}

export async function copyEmbedCode(): Promise<void> {
  const { saved, remark } = selection();
  const code = `<iframe src="${await addressOf(saved, '?embed')}" title="Nerode" width="100%" height="520"></iframe>`;
  await copy(code, `The HTML for a course page is copied.${remark}`);
}

export async function exportWorkspace(): Promise<void> {
  const workspace = useWorkspace.getState();
  const tooLarge = workspace.documents.filter(
    ({ id }) => (files.get(id)?.size ?? 0) > MAX_EXPORTED_FILE_BYTES,
  );
  const kept = withoutOrphans({
    ...workspace,
    documents: workspace.documents.filter((document) => !tooLarge.includes(document)),
  });
  const encoded: Record<string, string> = {};
  for (const { id } of kept.documents) {
    const file = files.get(id);
    if (file) encoded[id] = toBase64(new Uint8Array(await file.arrayBuffer()));
  }
  download(
    'workspace.nerode',
    JSON.stringify(saveWorkspace(kept, { selectedId: workspace.selectedId, files: encoded }), null, 2),
  );
  if (tooLarge.length > 0)
    notify(`Files over 64 MiB are left out: ${tooLarge.map(({ name }) => name).join(', ')}.`);
}
