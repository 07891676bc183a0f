import { type Source, sourceOf } from '../engine/core/source';

// Only workers have it, and the project is typed against the page's globals.
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

export function openContent(name: string, content: string | Blob): Source {
  if (typeof content === 'string') return sourceOf(name, content);
  const reader = new FileReaderSync();
  return {
    name,
    size: content.size,
    read: (offset, length) =>
      new Uint8Array(reader.readAsArrayBuffer(content.slice(offset, offset + length))),
  };
}
