import { failureOf, inputError, isOutOfBudget } from '../../engine/core/errors';
import { Run } from '../../engine/core/run';
import { extensionOf } from '../../engine/core/source';
import { Recorder } from '../../engine/core/trace/recorder';
import { type Answer, answerOf, summaryOf } from '../../engine/operations/answer';
import { execute } from '../../engine/operations/execute';
import type { Outcome } from '../../engine/operations/operation';
import type { OptionValues } from '../../engine/operations/options';
import { writeValue } from '../../engine/operations/write';
import { fileInput, saveFile } from './files';
import { type CommonFlags, exitStatusOf, failureText, optionsOf, runFor } from './settings';

export interface RunFlags extends CommonFlags {
  algorithm?: string;
  out?: string;
  steps?: boolean;
}

/** `nerode run`. Returns the exit status. */
export async function runCommand(operation: string, files: string[], flags: RunFlags): Promise<number> {
  const recorder = flags.steps ? new Recorder() : undefined;
  let best: (() => Outcome) | undefined;
  const checkpoint = (build: () => Outcome): void => {
    best = build;
  };
  let answer: Answer;
  try {
    const options = optionsOf(flags);
    const run = runFor(flags, recorder);
    const inputs = files.map((file) => fileInput(file, run, options));
    const execution = await execute({ operation, algorithm: flags.algorithm, options }, inputs, run, {
      checkpoint,
    });
    best = undefined;
    const { outcome } = execution;
    if (flags.out) await save(outcome, flags.out, run, options);
    if (!flags.json) await printOutcome(outcome, flags, recorder, run, options);
    answer = answerOf(execution, run.warnings);
  } catch (error) {
    answer = {
      error: failureOf(error),
      ...(best && isOutOfBudget(error) && (await keepBest(best(), flags))),
    };
  }

  if (flags.json) {
    console.log(JSON.stringify({ ...answer, steps: recorder?.steps.map((step) => step.text) }));
  } else {
    for (const warning of answer.warnings ?? []) console.error(`warning: ${warning}`);
    if (answer.error) console.error(failureText(answer.error));
  }
  return answer.error ? exitStatusOf(answer.error) : 0;
}

/** An attachment is saved by giving `--out` its extension. */
async function save(
  { result, attachments }: Outcome,
  path: string,
  run: Run,
  options: OptionValues,
): Promise<void> {
  const extension = extensionOf(path);
  const attachment = attachments?.find(({ name }) => extensionOf(name) === extension);
  if (attachment && result?.kind.extension !== extension) return saveFile(path, attachment.content());
  if (!result) throw inputError('This operation gives no result for --out to write.');
  saveFile(path, await writeValue(result, extension, run, options));
}

/** What an anytime algorithm had reached when its budget ended. */
async function keepBest(outcome: Outcome, flags: RunFlags): Promise<Answer> {
  const { result } = outcome;
  if (flags.out && result) await save(outcome, flags.out, new Run(), optionsOf(flags));
  return {
    partial: { ...result?.kind.size?.(result.data) },
    warnings: [`Best so far: ${summaryOf(outcome)}`],
  };
}

/** A result without `--out` goes to standard output, and its summary then to standard error, so that it can be piped. */
async function printOutcome(
  outcome: Outcome,
  flags: RunFlags,
  recorder: Recorder | undefined,
  run: Run,
  options: OptionValues,
): Promise<void> {
  for (const [index, { depth, text }] of recorder?.steps.entries() ?? []) {
    console.log(`${String(index + 1).padStart(4)}  ${'  '.repeat(depth)}${text}`);
  }
  if (recorder?.cutBecause) console.log(`The trace ends here because ${recorder.cutBecause}.`);
  const { result } = outcome;
  if (flags.out || !result?.kind.extension || outcome.verdict !== undefined)
    return console.log(summaryOf(outcome));
  process.stdout.write(await writeValue(result, result.kind.extension, run, options));
  console.error(summaryOf(outcome));
}
