import { limitError } from './errors';
import { LIMITS } from './limits';

/** A file, wherever it lives. Reading by pieces lets a huge text or capture stream through in constant memory. */
export interface Source {
  readonly name: string;
  readonly size: number;
  /** Up to `length` bytes; fewer only at the end of the file. */
  read(offset: number, length: number): Uint8Array;
  /** The same into the caller's buffer. A new buffer for each piece costs a scan more than the reading does. */
  readInto?(offset: number, buffer: Uint8Array): Uint8Array;
}

export function sourceOf(name: string, content: string | Uint8Array): Source {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return { name, size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

/** The lower-case extension without its dot, or '' if there is none. */
export function extensionOf(name: string): string {
  return /\.([^./\\]+)$/.exec(name)?.[1].toLowerCase() ?? '';
}

/** The whole file as text, with LF line ends. */
export function readText(source: Source, warn?: (sentence: string) => void): string {
  if (source.size > LIMITS.fileBytes) {
    throw limitError(`The file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB.`);
  }
  return decode(source.read(0, source.size), warn).replace(/\r\n?/g, '\n');
}

/** The encoding that the first bytes of a file announce. */
export function encodingOf(head: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const [first, second, third, fourth] = head;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a byte order mark, UTF-16 still shows in the zero halves of ASCII characters.
  if (first && third && second === 0 && fourth === 0) return 'utf-16le';
  if (second && fourth && first === 0 && third === 0) return 'utf-16be';
  return 'utf-8';
}

function decode(bytes: Uint8Array, warn?: (sentence: string) => void): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(bytes);
  } catch {
    warn?.('The file is not UTF-8 and was read as Windows-1252. Save it as UTF-8 if letters look wrong.');
    // Node 20 mistakes this code page for Latin-1 unless it streams.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}
