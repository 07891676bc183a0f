import { openSaved } from '../share/open-saved';
import { complain, failureText, notify, reportError } from '../shell/notices';
import { errands } from '../workers/handles';
import { formatByName, loadFormats } from './formats';
import { splitName } from './model';
import { restore, Unreadable } from './restore';
import { addDocument, select } from './store';

/** A larger text would make the editor and every autosave slow, so it is kept as a file and read by the workers. */
export const MAX_EDITABLE_BYTES = 2 ** 20;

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

/** Text that the workbench made itself, such as a copy of a result. */
export function addText(name: string, text: string): string {
  return text.length > MAX_EDITABLE_BYTES
    ? addDocument({ name }, new Blob([text]))
    : addDocument({ name, text });
}

export interface DroppedFile {
  path: string;
  file: File;
}

/** The files of a drop, with those inside folders. It must be called within the event. */
export async function droppedFiles(transfer: DataTransfer): Promise<DroppedFile[]> {
  const plain = Array.from(transfer.files, (file) => ({ path: file.name, file }));
  const entries = Array.from(transfer.items, (item) => item.webkitGetAsEntry()).filter(
    (entry) => entry !== null,
  );
  if (!entries.some((entry) => entry.isDirectory)) return plain;
  const found: DroppedFile[] = [];
  for (const entry of entries) {
    if (entry.name.startsWith('.')) continue;
    if (entry.isFile) {
      const file = await new Promise<File>((resolve, reject) =>
        (entry as FileSystemFileEntry).file(resolve, reject),
      );
      found.push({ path: entry.fullPath.slice(1), file });
    } else entries.push(...(await childrenOf(entry as FileSystemDirectoryEntry)));
  }
  return found;
}

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  // A reader hands out a hundred entries at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return children;
    children.push(...batch);
  }
}
