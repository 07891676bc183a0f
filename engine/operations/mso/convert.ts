import type { Run } from '../../core/run';
import type { OutputAlgebra } from '../../logic/mso/backend';
import { convert, outputAlgebra } from '../../logic/mso/convert';
import { mtbddBackend } from '../../logic/mso/mtbdd';
import type { Problem, Specification } from '../../logic/mso/problem';
import { symbolicBackend } from '../../logic/mso/symbolic/backend';
import type { Nfa } from '../../word/nfa';
import { defineConversion } from '../family';
import { defineOperation } from '../operation';
import { wordKind } from '../word/kind';
import { backendAlgorithms, defaultBackend, problemOf, valuesOption } from './backends';
import { msoKind } from './kind';

export const convertOperation = defineOperation({
  id: 'convert',
  title: 'Convert to a DFA',
  summary: 'The minimal DFA of the words that make the formula true.',
  inputs: [msoKind],
  gives: wordKind,
  options: [valuesOption],
  choose: defaultBackend,
  algorithms: backendAlgorithms((problem, backend, run) => ({
    result: wordKind.of(convert(problem, backend, run)),
  })),
});

/** By the default back end, untraced. */
export function minimalDfa(
  specification: Specification,
  run: Run,
): { problem: Problem; output: OutputAlgebra; nfa: Nfa } {
  return run.quietly(() => {
    const problem = problemOf(specification, { isThreeValued: false, reducesToMinterms: false }, run);
    const output = outputAlgebra(problem);
    const nfa = problem.letters
      ? convert(problem, symbolicBackend('bdd', problem.letters, run), run, output)
      : convert(problem, mtbddBackend(run), run, output);
    return { problem, output, nfa };
  });
}

export const wordConversion = defineConversion({
  from: msoKind,
  to: wordKind,
  cost: 2,
  convert: (specification, { run }) => minimalDfa(specification, run).nfa,
});
