import type { Run } from '../../core/run';
import type { Model } from '../../verification/regular-model-checking/model';
import { readProgram } from './read-program';
import { readTreeModel } from './read-trees';
import { readWordModel } from './read-words';
import { RmcScanner } from './scanner';

const READERS = new Map<string, (scanner: RmcScanner, run: Run) => Model>([
  ['words', readWordModel],
  ['trees', readTreeModel],
  ['program', readProgram],
]);

export function readRmc(text: string, run: Run): Model {
  const scanner = new RmcScanner(text);
  const first = scanner.firstName('`words`, `trees` or `program`');
  const read =
    READERS.get(first.text) ??
    scanner.refuse(first, `A model starts with \`words\`, \`trees\` or \`program\`, not \`${first.text}\`.`);
  scanner.endStatement();
  return run.quietly(() => read(scanner, run));
}
