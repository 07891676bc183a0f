import { unsupportedError } from '../../core/errors';
import { Run } from '../../core/run';
import { type Nfa } from '../../word/nfa';
import { fitSlot } from '../fit';
import type { Value } from '../kind';
import { Options } from '../options';
import { loadRegistryFor } from '../registry';
import { wordKind } from './kind';

export async function asWordAutomaton({ kind, data }: Value, run: Run): Promise<Nfa> {
  const { cost, conversion } = fitSlot(await loadRegistryFor([kind]), kind, wordKind);
  if (cost === Infinity)
    throw unsupportedError(`A word automaton or a regex is needed here, not a ${kind.title}.`);
  return (conversion?.convert(data, { run, options: new Options() }) ?? data) as Nfa;
}
