// What `run` and `grade` share: options, the budget, and how a refusal is told.
import { getHeapStatistics } from 'node:v8';
import { type Failure, inputError, limitError } from '../../engine/core/errors';
import { formatCount } from '../../engine/core/prose';
import { type Progress, Run } from '../../engine/core/run';
import type { Tracer } from '../../engine/core/trace/step';
import type { OptionValue, OptionValues } from '../../engine/operations/options';

export interface CommonFlags {
  option?: string[];
  options?: string;
  timeout?: string;
  maxStates?: string;
  json?: boolean;
}

export function optionsOf(flags: CommonFlags): OptionValues {
  const assigned = (flags.option ?? []).map((assignment) => {
    const equals = assignment.indexOf('=');
    if (equals < 1) throw inputError(`--option takes KEY=VALUE, not \`${assignment}\`.`);
    return [assignment.slice(0, equals), assignment.slice(equals + 1)];
  });
  return { ...parseJsonOptions(flags.options ?? '{}'), ...Object.fromEntries(assigned) };
}

function parseJsonOptions(text: string): OptionValues {
  const isValue = (value: unknown): value is OptionValue =>
    ['string', 'number', 'boolean'].includes(typeof value);
  try {
    const parsed: unknown = JSON.parse(text);
    if (parsed instanceof Object && !Array.isArray(parsed) && Object.values(parsed).every(isValue)) {
      return parsed as OptionValues;
    }
  } catch {
    // Malformed JSON gets the same advice as JSON of the wrong shape.
  }
  throw inputError('--options takes one JSON object of strings, numbers and Booleans.');
}

function positiveNumber(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!(Number(text) > 0)) throw inputError(`${flag} takes a positive number, not \`${text}\`.`);
  return Number(text);
}

/** V8 kills the process when its heap is full, so the run has to give up a little earlier. */
function guardMemory({ what, count }: Progress): void {
  const heap = getHeapStatistics();
  if (heap.used_heap_size < 0.8 * heap.heap_size_limit) return;
  throw limitError(`Memory ran out${what && ` at ${formatCount(count)} ${what}`}.`);
}

export function runFor(flags: CommonFlags, tracer?: Tracer): Run {
  return new Run({
    timeoutMs: (positiveNumber('--timeout', flags.timeout) ?? Infinity) * 1000,
    maxStates: positiveNumber('--max-states', flags.maxStates),
    onProgress: guardMemory,
    tracer,
  });
}

export function failureText({ file, line, column, kind, message }: Failure): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return `${place && `${place}: `}${kind === 'input' ? 'error' : kind}: ${message}`;
}

export function exitStatusOf({ kind }: Failure): number {
  return kind === 'limit' || kind === 'timeout' ? 3 : 2;
}
