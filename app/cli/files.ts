import { existsSync, openSync, readFileSync, readSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { inputError } from '../../engine/core/errors';
import type { Run } from '../../engine/core/run';
import { type Source, sourceOf } from '../../engine/core/source';
import type { Input } from '../../engine/operations/execute';
import type { OptionValues } from '../../engine/operations/options';
import { readValue } from '../../engine/operations/read';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
};

function accessing<T>(verb: string, path: string, access: () => T): T {
  try {
    return access();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw inputError(`Cannot ${verb} ${path}: ${REASONS[code] ?? message}.`);
  }
}

const WHOLE_READ_BYTES = 2 ** 20;

/** A large file stays open until the process ends, and is read by pieces. */
export function openFile(path: string): Source {
  return accessing('read', path, () => {
    const status = statSync(path);
    // A pipe has no size and cannot seek.
    if (!status.isFile() || status.size <= WHOLE_READ_BYTES) return sourceOf(path, readFileSync(path));
    const descriptor = openSync(path, 'r');
    return {
      name: path,
      size: status.size,
      readInto: (offset, buffer) =>
        buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, offset)),
      read(offset, length) {
        const bytes = new Uint8Array(Math.max(0, Math.min(length, status.size - offset)));
        return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, offset));
      },
    };
  });
}

export function saveFile(path: string, content: string | Uint8Array): void {
  accessing('write', path, () => writeFileSync(path, content));
}

export function fileInput(path: string, run: Run, options: OptionValues): Input {
  const source = openFile(path);
  const include = (name: string): Source | undefined => {
    const included = resolve(dirname(path), name);
    return existsSync(included) ? openFile(included) : undefined;
  };
  return { source, value: () => readValue(source, { run, options, include }) };
}
