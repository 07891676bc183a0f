import { listText, wordText } from '../../core/prose';
import { type CheckResult, checkHyperLtl } from '../../verification/hyperltl/check';
import { checkCode } from '../../verification/hyperltl/check-steps';
import { traceText, witnessTape } from '../../verification/hyperltl/witness';
import { many } from '../kind';
import { ALEXAJ } from '../omega/citations';
import { defineOperation, type Outcome } from '../operation';
import { hyperFormulaKind, systemKind } from './kinds';

function outcomeOf({ holds, witness }: CheckResult): Outcome {
  const verdict = `The formula ${holds ? 'holds' : 'fails'}`;
  if (!witness)
    return { verdict: holds, summary: `${verdict}, whichever traces the first quantifiers take.` };
  const traces = witness.traces.map((trace) => [trace.name, traceText(trace)] as const);
  return {
    verdict: holds,
    witness: traces.map(([name, text]) => `${name}: ${text}`).join('; '),
    details: { traces: Object.fromEntries(traces) },
    summary: `${verdict} for ${listText(traces, ([name, text]) => `${name} = ${wordText(text)}`)}.`,
    views: () => [witnessTape(witness)],
  };
}

export const checkOperation = defineOperation({
  id: 'check',
  title: 'Check a HyperLTL formula',
  summary: 'Do the traces of the system, or of one system a quantifier, satisfy the formula?',
  inputs: [many(systemKind), hyperFormulaKind],
  algorithms: [
    {
      id: 'inclusion',
      title: 'Projection, then inclusion',
      description:
        'Removes quantifier blocks from the inside, and replaces the last complement by an inclusion check that can stop early.',
      complexity: 'one exponential in the system for each quantifier alternation',
      citation: ALEXAJ,
      pseudocode: checkCode,
      run: ([systems, formula], { run }) => outcomeOf(checkHyperLtl(systems, formula, 'inclusion', run)),
    },
    {
      id: 'complement',
      title: 'Projection and complement',
      description:
        'Projects each block away and complements between blocks, until an automaton over one letter is left to test for emptiness.',
      complexity: 'one exponential in the system for each quantifier alternation',
      citation:
        'Bernd Finkbeiner, Markus Rabe and César Sánchez, "Algorithms for Model Checking HyperLTL and HyperCTL*"',
      pseudocode: checkCode,
      run: ([systems, formula], { run }) => outcomeOf(checkHyperLtl(systems, formula, 'complement', run)),
    },
  ],
});
