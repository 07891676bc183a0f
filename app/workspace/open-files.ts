import { openSaved } from '../share/open-saved';
import { complain, failureText, notify, reportError } from '../shell/notices';
import { errands } from '../workers/handles';
import { formatByName, loadFormats } from './formats';
import { splitName } from './model';
import { restore, Unreadable } from './restore';
import { addDocument, MAX_EDITABLE_BYTES, select } from './store';

/** The text of a file, or undefined if it is binary or too large to edit. */
export async function editableText(name: string, file: Blob): Promise<string | undefined> {
  const format = formatByName(await loadFormats(), name);
  if (file.size > MAX_EDITABLE_BYTES || (format && !format.syntax)) return undefined;
  const { value, failure } = await errands.call((api) => api.decode(name, file));
  if (failure) throw new Error(`${name}: ${failureText(failure)}`);
  if (value.text.includes('\0')) return undefined;
  for (const warning of value.warnings) complain(`${name}: ${warning}`);
  return value.text;
}

async function openFile(file: File): Promise<void> {
  if (splitName(file.name)[1] === 'nerode') {
    const data: unknown = await new Response(file).json().catch(() => {
      throw new Unreadable(`${file.name} is damaged and cannot be opened.`);
    });
    openSaved(restore(data, file.name));
    return notify(`Added ${file.name} to the workspace.`);
  }
  const text = await editableText(file.name, file);
  select(addDocument({ name: file.name, text }, text === undefined ? file : undefined));
}

export async function openFiles(chosen: readonly File[]): Promise<void> {
  for (const file of chosen) await openFile(file).catch(reportError);
}
