export type FailureKind = 'input' | 'unsupported' | 'limit' | 'timeout';

/** A place in a text. Lines and columns count from 1. */
export interface Place {
  line: number;
  column: number;
  /** How many characters to underline. */
  length?: number;
}

/** A refusal as plain data, which survives JSON and the way out of a worker. */
export interface Failure extends Partial<Place> {
  kind: FailureKind;
  message: string;
  file?: string;
}

/** Every expected refusal. Any other exception is a bug. */
export class NerodeError extends Error {
  /** The file that `place` refers to. Whoever opened the file fills it in. */
  file?: string;

  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly place?: Place,
  ) {
    super(message);
    this.name = 'NerodeError';
  }
}

export function inputError(message: string, place?: Place): NerodeError {
  return new NerodeError('input', message, place);
}

export function unsupportedError(message: string, place?: Place): NerodeError {
  return new NerodeError('unsupported', message, place);
}

export function limitError(message: string, place?: Place): NerodeError {
  return new NerodeError('limit', message, place);
}

export function isLimit(error: unknown): error is NerodeError {
  return error instanceof NerodeError && error.kind === 'limit';
}

export function isOutOfBudget(error: unknown): error is NerodeError {
  return error instanceof NerodeError && (error.kind === 'limit' || error.kind === 'timeout');
}

/** The refusal that an exception stands for. A bug is thrown on, so that it never passes for an answer. */
export function failureOf(error: unknown): Failure {
  if (error instanceof NerodeError) {
    return {
      kind: error.kind,
      message: error.message,
      ...error.place,
      ...(error.file && { file: error.file }),
    };
  }
  // V8 and SpiderMonkey report an exhausted stack or heap in these words.
  const message = error instanceof Error ? error.message : '';
  if (/call stack|too much recursion/i.test(message)) {
    return { kind: 'limit', message: 'The input is nested too deeply.' };
  }
  if (
    /allocation failed|invalid (typed )?array length|invalid string length|maximum size exceeded/i.test(
      message,
    )
  ) {
    return { kind: 'limit', message: 'The computation needs more memory than there is.' };
  }
  throw error;
}

/** For work that is welcome but not needed: a `limit` gives undefined. */
export function unlessTooLarge<T>(body: () => T): T | undefined {
  try {
    return body();
  } catch (error) {
    if (isLimit(error)) return undefined;
    throw error;
  }
}

/** Reads the text of an option. The place of an error goes into its message, or it would be taken for one in the file. */
export function inOption<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof NerodeError) || !error.place) throw error;
    const { line, column } = error.place;
    const place = line > 1 ? `line ${line}, column ${column}` : `column ${column}`;
    throw new NerodeError(error.kind, `In the ${what}, at ${place}: ${error.message}`);
  }
}
