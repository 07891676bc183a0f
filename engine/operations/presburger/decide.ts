import { wordText } from '../../core/prose';
import { decide } from '../../logic/presburger/decide';
import { encodingTape, modelText } from '../../logic/presburger/encoding';
import { defineOperation } from '../operation';
import { backendAlgorithms, methodOptions } from './backends';
import { presburgerKind } from './kind';
import { plotViews } from './plot';

export const decideOperation = defineOperation({
  id: 'decide',
  title: 'Decide',
  summary: 'Do some numbers satisfy the formula? With a model.',
  inputs: [presburgerKind],
  options: methodOptions,
  algorithms: backendAlgorithms((problem, method, run) => {
    const { declared, domain } = problem;
    const model = decide(problem, method, run);
    if (declared.length === 0) {
      const summary = `The formula has no free variable, and is ${model !== undefined} over the ${domain}.`;
      return model
        ? { verdict: 'sat', witness: '', isReplayable: false, summary }
        : { verdict: 'unsat', summary };
    }
    if (!model) return { verdict: 'unsat', summary: `The formula is unsatisfiable over the ${domain}.` };
    const witness = modelText(model, declared);
    return {
      verdict: 'sat',
      witness,
      summary: `The formula is satisfiable over the ${domain}: ${wordText(witness)} is a model.`,
      views: () => [
        encodingTape(model, declared, domain),
        ...plotViews(problem, undefined, { model, series: 'model' }),
      ],
    };
  }),
});
