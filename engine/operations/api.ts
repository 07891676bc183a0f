// The package's API: what `nerode run` and `nerode list` do, for Node and for bundlers.
// Its types are spelt out here, so that the engine's own can change without breaking callers.
import { failureOf, inputError } from '../core/errors';
import { Run } from '../core/run';
import { type Source, sourceOf } from '../core/source';
import { Recorder } from '../core/trace/recorder';
import { answerOf } from './answer';
import { infoOf } from './catalogue';
import { execute } from './execute';
import { readValue } from './read';
import { loadWholeRegistry } from './registry';
import { writeValue } from './write';

export interface InputFile {
  /** Its extension names the format. */
  name: string;
  content: string | Uint8Array;
}

export interface Settings {
  /** By default, the best one for the input. */
  algorithm?: string;
  options?: Record<string, string | number | boolean>;
  timeoutSeconds?: number;
  maxStates?: number;
  /** The extension of the format in which to give the result as `written`, such as "fa". */
  format?: string;
  /** Also gives the sentence of each step. */
  steps?: boolean;
  /** Files that the inputs may include. */
  includes?: InputFile[];
}

export interface Refusal {
  kind: 'input' | 'unsupported' | 'limit' | 'timeout';
  message: string;
  file?: string;
  line?: number;
  column?: number;
}

/** The keys of `nerode run --json`. Operations add keys of their own. */
export interface Reply {
  verdict?: boolean | string;
  witness?: string;
  acceptedBy?: 1 | 2;
  states?: number;
  transitions?: number;
  count?: number;
  algorithm?: string;
  ms?: number;
  warnings?: string[];
  error?: Refusal;
  written?: string | Uint8Array;
  steps?: string[];
  [key: string]: unknown;
}

export interface ListedOperation {
  id: string;
  title: string;
  summary: string;
  inputs: { kind: string; many: boolean }[];
  /** The kind of the result; absent for a question. */
  gives?: string;
  algorithms: {
    id: string;
    title: string;
    description: string;
    complexity: string;
    citation: string;
    options: { id: string; type: string; help: string }[];
  }[];
}

/** Runs on the calling thread. A refusal comes as `error`, and not as an exception. */
export async function run(operation: string, files: InputFile[], settings: Settings = {}): Promise<Reply> {
  const { algorithm, options, timeoutSeconds = Infinity, maxStates, format, includes = [] } = settings;
  const tracer = settings.steps ? new Recorder() : undefined;
  const context = new Run({ timeoutMs: timeoutSeconds * 1000, maxStates, tracer });
  const include = (name: string): Source | undefined => {
    const file = includes.find((candidate) => candidate.name === name);
    return file && sourceOf(name, file.content);
  };
  const inputs = files.map(({ name, content }) => {
    const source = sourceOf(name, content);
    return { source, value: () => readValue(source, { run: context, options, include }) };
  });
  try {
    const execution = await execute({ operation, algorithm, options }, inputs, context);
    const { result } = execution.outcome;
    if (format && !result) throw inputError('This operation gives no result to write.');
    const written = format && result && { written: await writeValue(result, format, context, options) };
    return {
      ...answerOf(execution, context.warnings),
      ...written,
      ...(tracer && { steps: tracer.steps.map((step) => step.text) }),
    };
  } catch (error) {
    return { error: failureOf(error) };
  }
}

/** One entry for each meaning of an operation's name. */
export async function list(): Promise<ListedOperation[]> {
  return (await loadWholeRegistry()).operations.map(infoOf);
}
