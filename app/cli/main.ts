#!/usr/bin/env node
import { Command, CommanderError, Option } from 'commander';
import { failureOf, inputError } from '../../engine/core/errors';
import { type GradeFlags, gradeCommand } from './grade';
import { listCommand } from './list';
import { type RunFlags, runCommand } from './run';
import { exitStatusOf, failureText } from './settings';

function collect(next: string, earlier: string[] | undefined): string[] {
  return [...(earlier ?? []), next];
}

function withBudgetAndOptions(command: Command): Command {
  return command
    .option('--option <key=value>', 'set one option; may be repeated', collect)
    .option('--options <json>', 'set several options, as a JSON object')
    .option('--timeout <seconds>', 'give up after this time')
    .option('--max-states <count>', 'give up past this many states');
}

const program = new Command('nerode')
  .description('An automata workbench.')
  .exitOverride()
  .enablePositionalOptions();

program
  .command('serve', { isDefault: true })
  .description('serve the workbench on loopback and print its address (the default)')
  .option('--port <number>', 'the port; by default 4173, or a free one if that is taken')
  .action(async (flags: { port?: string }) => (await import('./serve')).serveCommand(flags));

program
  .command('list')
  .description('list the operations, with their inputs, algorithms and options')
  .option('--json', 'print JSON')
  .action(listCommand);

withBudgetAndOptions(program.command('run'))
  .description('run an operation on files')
  .argument('<operation>')
  .argument('<files...>')
  .option('--algorithm <id>', 'the algorithm; by default the best one for the input')
  .option('--out <file>', 'write the result, in the format that the extension names')
  .option('--steps', 'print the sentence of each step')
  .option('--json', 'print the answer as one JSON object')
  .action(async (operation: string, files: string[], flags: RunFlags) => {
    process.exitCode = await runCommand(operation, files, flags);
  });

withBudgetAndOptions(program.command('grade'))
  .description('compare submissions with a reference')
  .argument('<reference>')
  .argument('<files...>', 'files, or folders of them')
  .option('--json', 'print a JSON list')
  .addOption(new Option('--csv', 'print CSV').conflicts('json'))
  .action((reference: string, files: string[], flags: GradeFlags) => gradeCommand(reference, files, flags));

// A reader that leaves early, as `head` does, is no fault of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  // Commander has printed its own complaint, or the help that was asked for.
  const isCommanders = error instanceof CommanderError;
  if (!isCommanders || error.exitCode !== 0) {
    const failure = failureOf(isCommanders ? inputError(error.message.replace(/^error: /, '')) : error);
    if (process.argv.includes('--json')) console.log(JSON.stringify({ error: failure }));
    else if (!isCommanders) console.error(failureText(failure));
    process.exitCode = exitStatusOf(failure);
  }
}
