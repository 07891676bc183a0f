#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { listCommand } from './list';
import { type RunFlags, runCommand } from './run';

const WRONG_CALL = 2;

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

// A reader that leaves early, as `head` does, is no fault of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
  if (process.exitCode === WRONG_CALL && process.argv.includes('--json')) {
    console.log(JSON.stringify({ error: { kind: 'input', message: error.message.replace(/^error: /, '') } }));
  }
}
