import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { wordText } from '../../engine/core/prose';
import { GRADING_SECONDS, type Grade, grade, gradesAsCsv } from '../../engine/operations/grade';
import { fileInput } from './files';
import { type CommonFlags, failureText, optionsOf, runFor } from './settings';

export interface GradeFlags extends CommonFlags {
  csv?: boolean;
}

function filesIn(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => !name.startsWith('.'));
  return names.sort().flatMap((name) => filesIn(join(path, name)));
}

function gradeText({ file, verdict, witness = '', acceptedBy, error }: Grade): string {
  if (error) return failureText({ ...error, file });
  return `${file}: ${verdict ? 'correct' : `wrongly ${acceptedBy === 1 ? 'rejects' : 'accepts'} ${wordText(witness)}`}`;
}

/** `nerode grade`. The budget is for each file. Only a reference that cannot be read is an error. */
export async function gradeCommand(referencePath: string, paths: string[], flags: GradeFlags): Promise<void> {
  const options = optionsOf(flags);
  const budget = { timeout: String(GRADING_SECONDS), ...flags };
  const reference = await fileInput(referencePath, runFor(budget), options).value();
  const grades: Grade[] = [];
  for (const file of paths.flatMap(filesIn)) {
    const run = runFor(budget);
    const result = await grade(reference, file, () => fileInput(file, run, options), run, options);
    grades.push(result);
    if (!flags.json && !flags.csv) console.log(gradeText(result));
  }
  if (flags.json) console.log(JSON.stringify(grades));
  if (flags.csv) process.stdout.write(gradesAsCsv(grades));
}
