import { extensionOf } from '../../core/source';
import { type Reply as ApiReply, run, type Settings } from '../api';

export type File = readonly [name: string, content: string | Uint8Array];

export interface Reply extends ApiReply {
  /** The result in the format that `out` names. */
  written?: string;
}

/** The package's `run`, in the words of the command line. */
export async function ask(
  operation: string,
  files: readonly File[],
  { out, ...settings }: Settings & { out?: string } = {},
): Promise<Reply> {
  const inputs = files.map(([name, content]) => ({ name, content }));
  const { written, ...reply } = await run(operation, inputs, {
    ...settings,
    format: out && extensionOf(out),
  });
  if (written === undefined) return reply;
  return { ...reply, written: typeof written === 'string' ? written : new TextDecoder().decode(written) };
}
