import { type Failure, failureOf } from '../core/errors';
import type { Run } from '../core/run';
import { csvCell } from '../formats/csv-cell';
import { answerOf } from './answer';
import { execute, type Input } from './execute';
import type { Value } from './kind';
import type { OptionValues } from './options';

/** Each submission has this long by default, so that an explosive one cannot hold up the rest. */
export const GRADING_SECONDS = 10;

export interface Grade {
  file: string;
  verdict?: boolean;
  witness?: string;
  /** 1 for the reference, 2 for the submission. */
  acceptedBy?: 1 | 2;
  error?: Failure;
}

/** What `equivalent REFERENCE SUBMISSION` answers. A broken submission gets an `error`, never an exception. */
export async function grade(
  reference: Value,
  file: string,
  submission: () => Input,
  run: Run,
  options?: OptionValues,
): Promise<Grade> {
  try {
    const execution = await execute(
      { operation: 'equivalent', options },
      [{ value: () => reference }, submission()],
      run,
    );
    const { verdict, witness, acceptedBy } = answerOf(execution, []);
    return { file, verdict: verdict === true, ...(witness !== undefined && { witness, acceptedBy }) };
  } catch (error) {
    return { file, error: failureOf(error) };
  }
}

export function gradesAsCsv(grades: readonly Grade[]): string {
  const rows = grades.map(({ file, verdict, witness, acceptedBy, error }) => [
    file,
    String(verdict ?? ''),
    witness ?? '',
    String(acceptedBy ?? ''),
    error ? `${error.kind}${error.line ? ` at ${error.line}:${error.column}` : ''}: ${error.message}` : '',
  ]);
  return [['file', 'verdict', 'witness', 'acceptedBy', 'error'], ...rows]
    .map((row) => `${row.map(csvCell).join(',')}\r\n`)
    .join('');
}
