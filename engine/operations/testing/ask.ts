import { failureOf } from '../../core/errors';
import { Run } from '../../core/run';
import { extensionOf, sourceOf } from '../../core/source';
import { type Answer, answerOf } from '../answer';
import { execute, type Request } from '../execute';
import { readValue } from '../read';
import { writeValue } from '../write';

export type File = readonly [name: string, content: string | Uint8Array];

export interface Reply extends Answer {
  /** The result in the format that `out` names. */
  written?: string;
}

/** What `nerode run --json` would answer, without a process or a disk. */
export async function ask(
  operation: string,
  files: readonly File[],
  { out, ...request }: Omit<Request, 'operation'> & { out?: string } = {},
): Promise<Reply> {
  const run = new Run();
  const sources = files.map(([name, content]) => sourceOf(name, content));
  const inputs = sources.map((source) => ({
    source,
    value: () => readValue(source, { run, options: request.options }),
  }));
  try {
    const execution = await execute({ operation, ...request }, inputs, run);
    const { result } = execution.outcome;
    const content =
      out && result ? await writeValue(result, extensionOf(out), run, request.options) : undefined;
    const written = content instanceof Uint8Array ? new TextDecoder().decode(content) : content;
    return { ...answerOf(execution, run.warnings), ...(written !== undefined && { written }) };
  } catch (error) {
    return { error: failureOf(error) };
  }
}
