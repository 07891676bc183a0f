// One Monaco model a document. Its undo stack is the only one: typing and drawing both go through it.
import type { editor } from 'monaco-editor/editor';
import { updateDocument, useWorkspace } from '../workspace/store';
import { monaco } from './monaco';

const open = new Map<string, { model: editor.ITextModel; text: string }>();

export function createModel(text: string): editor.ITextModel {
  const model = monaco.editor.createModel(text);
  model.setEOL(monaco.editor.EndOfLineSequence.LF);
  return model;
}

export function modelOf(id: string): editor.ITextModel {
  const known = open.get(id);
  if (known) return known.model;
  const text = useWorkspace.getState().documents.find((document) => document.id === id)?.text ?? '';
  const entry = { model: createModel(text), text };
  entry.model.onDidChangeContent(() => {
    entry.text = entry.model.getValue();
    updateDocument(id, { text: entry.text });
  });
  open.set(id, entry);
  return entry.model;
}

/** One undoable edit. It replaces only what differs, so the cursor and the scroll position stay. */
export function replaceText(id: string, text: string): void {
  const model = modelOf(id);
  const old = model.getValue();
  if (old === text) return;
  const shorter = Math.min(old.length, text.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && old[head] === text[head]) head++;
  while (tail < shorter - head && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  // Neither end may fall between the halves of a surrogate pair.
  if (/[\uD800-\uDBFF]/.test(old[head - 1] ?? '')) head--;
  if (tail > 0 && /[\uDC00-\uDFFF]/.test(old[old.length - tail])) tail--;
  const range = monaco.Range.fromPositions(model.getPositionAt(head), model.getPositionAt(old.length - tail));
  model.pushStackElement();
  model.pushEditOperations(null, [{ range, text: text.slice(head, text.length - tail) }], () => null);
  model.pushStackElement();
}

// Another tab may change a document too.
useWorkspace.subscribe(({ documents }) => {
  for (const { id, text } of documents) {
    const entry = open.get(id);
    if (entry && text !== undefined && entry.text !== text) replaceText(id, text);
  }
});
