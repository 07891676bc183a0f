import { wordText } from '../../core/prose';
import { show } from '../../core/trace/changes';
import { acceptsValues, columnsCode } from '../../logic/presburger/accepts';
import { DEFAULT_METHOD } from '../../logic/presburger/backends';
import { encodingTape, modelText, readModel } from '../../logic/presburger/encoding';
import { Solver } from '../../logic/presburger/solver';
import { defineOperation } from '../operation';
import { wordOption } from '../options';
import { ISABELLE_PAPER } from './backends';
import { presburgerKind } from './kind';
import { plotViews, smallAutomaton } from './plot';

const valuesOption = {
  ...wordOption,
  title: 'Values',
  help: 'One for each free variable, as in `x=-3 b=true`.',
};

export const acceptsOperation = defineOperation({
  id: 'accepts',
  title: 'Try numbers',
  summary: 'Is the formula true for these values (`x=-3 b=true`)?',
  inputs: [presburgerKind],
  options: [valuesOption],
  algorithms: [
    {
      id: 'columns',
      title: 'Run the bit columns',
      description:
        'Writes the numbers in binary and runs them through the formula’s DFA. If that DFA is large, it puts them into the formula instead.',
      complexity: 'that of `convert`, and then linear in the bits',
      citation: ISABELLE_PAPER,
      pseudocode: columnsCode,
      run([problem], { run, options }) {
        const { declared, domain } = problem;
        const model = readModel(options.get(valuesOption), declared, domain);
        const solutions = smallAutomaton(problem, run);
        if (!solutions)
          run.trace?.step({
            line: columnsCode.substitute,
            text: 'The automaton of all solutions is large, so the values are put into the formula, and what is left is decided.',
            changes: [show('numbers', encodingTape(model, declared, domain))],
          });
        const verdict = solutions
          ? acceptsValues(solutions, model, domain, run)
          : new Solver(problem, DEFAULT_METHOD, run).holds(model);
        const values = declared.length > 0 ? ` for ${wordText(modelText(model, declared))}` : '';
        return {
          verdict,
          summary: `The formula is ${verdict}${values}.`,
          views: () => [
            encodingTape(model, declared, domain),
            ...(solutions ? plotViews(problem, solutions, { model, series: 'tried' }) : []),
          ],
        };
      },
    },
  ],
});
