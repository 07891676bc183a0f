import { inputError, type NerodeError, unsupportedError } from '../core/errors';
import { listText, plural } from '../core/prose';
import type { Run } from '../core/run';
import type { Source } from '../core/source';
import { type Fit, fitsOf, kindOfSlot, slotsFor } from './fit';
import { fileKind, type Value } from './kind';
import type { Algorithm, Context, Operation, Outcome } from './operation';
import { Options, type OptionValues } from './options';
import { formats, loadRegistryFor, loadWholeRegistry, type Registry } from './registry';

export interface Request {
  operation: string;
  algorithm?: string;
  options?: OptionValues;
}

/** A file or an earlier result. It is read only on demand, since some operations take a file as it is. */
export interface Input {
  source?: Source;
  value(): Value | Promise<Value>;
}

export interface Execution {
  outcome: Outcome;
  algorithm: string;
  /** Without loading and parsing. */
  ms: number;
  /** What ran. Absent where `convert` had nothing to do but change the format. */
  entry?: { operation: Operation; algorithm: Algorithm };
}

export interface Hooks {
  checkpoint?: Context['checkpoint'];
  /** Is told the algorithm just before it runs. */
  starting?: (algorithm: Algorithm) => void;
}

/** Runs one operation. Both front ends and the tests come through here. */
export async function execute(
  request: Request,
  inputs: readonly Input[],
  run: Run,
  { checkpoint = () => {}, starting }: Hooks = {},
): Promise<Execution> {
  const values = await readInputs(request.operation, inputs);
  const kinds = values.map((value) => value.kind);
  let registry = await loadRegistryFor(kinds);
  let fit = chooseFit(registry, request, values);
  if (!fit && request.operation === 'convert' && !request.algorithm && values.length === 1) {
    checkOptionNames(registry, request);
    return { outcome: { result: values[0] }, algorithm: 'format', ms: 0 };
  }
  if (!fit) {
    registry = await loadWholeRegistry();
    fit = chooseFit(registry, request, values);
  }
  if (!fit) throw misfit(registry, request, values);
  checkOptionNames(registry, request);

  const { operation, conversions } = fit;
  const context = { run, options: new Options(request.options), checkpoint, operation: operation.id };
  let started = run.elapsedMs;
  const data = run.quietly(() =>
    values.map((value, index) => conversions[index]?.convert(value.data, context) ?? value.data),
  );
  const grouped = groupBySlot(operation, data);
  const id = request.algorithm ?? run.quietly(() => operation.choose?.(grouped, context.options));
  const algorithm = operation.algorithms.find((candidate) => candidate.id === id) ?? operation.algorithms[0];
  for (const option of [...(operation.options ?? []), ...(algorithm.options ?? [])])
    context.options.get(option);

  const loadingFrom = run.elapsedMs;
  await algorithm.prepare?.();
  started += run.elapsedMs - loadingFrom;
  starting?.(algorithm);
  const outcome = algorithm.run(grouped, context);
  return {
    outcome,
    algorithm: outcome.algorithm ?? algorithm.id,
    ms: run.elapsedMs - started,
    entry: { operation, algorithm },
  };
}

async function readInputs(operationId: string, inputs: readonly Input[]): Promise<Value[]> {
  if (inputs.length === 0) throw inputError(`\`${operationId}\` needs an input.`);
  const values = [await inputs[0].value()];
  const { operations } = await loadRegistryFor([values[0].kind]);
  const slotLists = operations
    .filter(({ id }) => id === operationId)
    .map((operation) => slotsFor(operation, inputs.length));
  for (const [index, input] of inputs.entries()) {
    if (index === 0) continue;
    const takesFile = slotLists.some((slots) => slots && kindOfSlot(slots[index]) === fileKind);
    values.push(takesFile && input.source ? fileKind.of(input.source) : await input.value());
  }
  return values;
}

function chooseFit(
  registry: Registry,
  { operation: id, algorithm }: Request,
  values: readonly Value[],
): Fit | undefined {
  const kinds = values.map((value) => value.kind);
  return fitsOf(registry, id, kinds).find(({ operation, cost }) => {
    if (algorithm !== undefined) return operation.algorithms.some((candidate) => candidate.id === algorithm);
    // Unasked, `convert` must not wander into another model just because it could.
    return (id !== 'convert' || cost === 0) && (operation.isDefaultFor?.(values) ?? true);
  });
}

function groupBySlot(operation: Operation, data: readonly unknown[]): unknown[] {
  const rest = [...data];
  const repeats = data.length - operation.inputs.length + 1;
  return operation.inputs.map((slot) => ('many' in slot ? rest.splice(0, repeats) : rest.shift()));
}

/** A misspelt option must not pass silently. One that only another algorithm of the operation reads is fine. */
function checkOptionNames(registry: Registry, request: Request): void {
  const meanings = registry.operations.filter(({ id }) => id === request.operation);
  const owners = [
    ...meanings,
    ...meanings.flatMap(({ algorithms }) => algorithms),
    ...formats,
    ...registry.writers,
  ];
  const known = new Set(owners.flatMap((owner) => owner.options ?? []).map((option) => option.id));
  const unknown = Object.keys(request.options ?? {}).find((id) => !known.has(id));
  if (unknown !== undefined) throw inputError(`\`${request.operation}\` has no option \`${unknown}\`.`);
}

function misfit(
  registry: Registry,
  { operation: id, algorithm }: Request,
  values: readonly Value[],
): NerodeError {
  const meanings = registry.operations.filter((operation) => operation.id === id);
  if (meanings.length === 0)
    return inputError(`There is no operation \`${id}\`. \`nerode list\` names them all.`);
  if (!meanings.some((operation) => slotsFor(operation, values.length))) {
    return inputError(`\`${id}\` takes ${plural(meanings[0].inputs.length, 'input')}, not ${values.length}.`);
  }
  const kinds = values.map((value) => value.kind);
  const given = listText(kinds, (kind) => kind.title);
  const fitting = fitsOf(registry, id, kinds).flatMap((fit) =>
    fit.operation.algorithms.map((entry) => entry.id),
  );
  if (fitting.length === 0) return unsupportedError(`\`${id}\` is not defined for this input: ${given}.`);
  const exists = meanings.some((operation) => operation.algorithms.some((entry) => entry.id === algorithm));
  const problem = algorithm === undefined ? 'no default algorithm' : `no algorithm \`${algorithm}\``;
  const message = `\`${id}\` has ${problem} for this input (${given}). It has ${listText([...new Set(fitting)])}.`;
  return exists ? unsupportedError(message) : inputError(message);
}
