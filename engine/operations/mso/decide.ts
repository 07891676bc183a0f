import { wordText } from '../../core/prose';
import { tapeOf } from '../../core/trace/changes';
import type { View } from '../../core/trace/views';
import { type Decision, decide } from '../../logic/mso/decide';
import { type Model, modelText, modelTracks, valuesOf, witnessOf } from '../../logic/mso/model';
import type { Problem } from '../../logic/mso/problem';
import { defineOperation, type Json, type Outcome } from '../operation';
import { backendAlgorithms, defaultBackend, valuesOption } from './backends';
import { msoKind } from './kind';

export const decideOperation = defineOperation({
  id: 'decide',
  title: 'Decide',
  summary: 'Is the formula valid, satisfiable or neither? With a shortest example and counter-example.',
  inputs: [msoKind],
  options: [valuesOption],
  choose: defaultBackend,
  algorithms: backendAlgorithms((problem, backend, run) => outcomeOf(decide(problem, backend, run), problem)),
});

function outcomeOf(decisions: Decision[], problem: Problem): Outcome {
  const [main, ...verifications] = decisions;
  const verify = verifications.map((decision) => ({
    title: decision.title ?? '',
    verdict: decision.verdict,
    ...detailsOf(decision, problem),
  }));
  return {
    verdict: problem.logic === 'ltlf' ? main.example !== undefined : main.verdict,
    witness: main.example && witnessOf(main.example, problem),
    isReplayable: !isClosed(problem),
    summary: decisions.map((decision) => summaryOf(decision, problem)).join(' '),
    details: { ...detailsOf(main, problem), ...(verify.length > 0 && { verify }) },
    views: () => decisions.flatMap((decision) => viewsOf(decision, problem)),
  };
}

/** Its truth depends on no word. */
function isClosed({ free, logic, anchor }: Problem): boolean {
  return free.length === 0 && logic === 'ws1s' && !anchor;
}

function summaryOf({ title, verdict, example, counterExample }: Decision, problem: Problem): string {
  const textOf = (model: Model): string => wordText(witnessOf(model, problem));
  if (problem.logic === 'ltlf')
    return example
      ? `The formula is satisfiable: a shortest trace is ${textOf(example)}.`
      : 'The formula is unsatisfiable: no non-empty trace satisfies it.';
  const subject = title === undefined ? 'The formula' : `The formula \`${title}\``;
  if (!example && !counterExample)
    return `${subject} is unsatisfiable: no values meet its restrictions and assertions.`;
  if (isClosed(problem) && verdict !== 'satisfiable') return `${subject} is ${verdict}.`;
  const sentences = [
    `${subject} is ${verdict}${verdict === 'satisfiable' ? ', but not valid' : ''}.`,
    example && `A shortest example is ${textOf(example)}.`,
    counterExample && `A shortest counter-example is ${textOf(counterExample)}.`,
  ];
  return sentences.filter((sentence) => sentence !== undefined).join(' ');
}

function detailsOf({ example, counterExample }: Decision, problem: Problem): Record<string, Json> {
  return {
    ...(example && { example: modelText(example, problem), exampleLength: example.length }),
    ...(counterExample && {
      counterExample: modelText(counterExample, problem),
      counterLength: counterExample.length,
    }),
  };
}

function viewsOf({ title, example, counterExample }: Decision, problem: Problem): View[] {
  const named = (name: string): string => (title === undefined ? name : `${name}: ${title}`);
  const models = [
    { name: 'Example', model: example },
    { name: 'Counter-example', model: counterExample },
  ].flatMap(({ name, model }) => (model ? [{ name, model, values: valuesOf(model) }] : []));
  const tapes = models
    .filter(({ model }) => model.length > 0 || model.rows.some(({ variable }) => variable.order === 0))
    .map(({ name, model }) => tapeOf(named(name), modelTracks(model, problem)));
  if (models.length === 0 || problem.free.length === 0 || problem.logic === 'ltlf') return tapes;
  const rows = problem.free.map(({ name }, id) => ({
    id,
    cells: [name, ...models.map(({ values }) => values[id][1])],
  }));
  return [
    ...tapes,
    { kind: 'table', title: named('Values'), columns: ['Variable', ...models.map(({ name }) => name)], rows },
  ];
}
