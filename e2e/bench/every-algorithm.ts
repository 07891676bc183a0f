// Times each algorithm that some families register, and names those that no sample reaches.
import { failureOf } from '../../engine/core/errors';
import { Run } from '../../engine/core/run';
import { type Execution, execute, type Input, type Request } from '../../engine/operations/execute';
import type { Algorithm, Operation } from '../../engine/operations/operation';
import type { OptionValues } from '../../engine/operations/options';
import { readValue } from '../../engine/operations/read';
import { families } from '../../engine/operations/registry';
import { type Case, casesOf, sourcesOf } from './corpus';
import { printTable } from './measure';

/** A file of the corpus, a text, or the result of an operation. */
export type SampleInput = Case['inputs'][number] | (Request & { inputs: SampleInput[] });

export interface Sample {
  name: string;
  inputs: SampleInput[];
  /** By operation, the algorithms to time on these inputs. With none, it is all those beside the default. */
  runs: Record<string, string[]>;
  options?: OptionValues;
}

const TIMEOUT_MS = 60_000;
const REPEAT_WITHIN_MS = 1_500;
const MAX_REPEATS = 3;

export function regexInput(text: string): SampleInput {
  return { name: 'sample.re', text };
}

/** Equal inputs within one run are one value, as in a workspace. */
type Made = Map<SampleInput, Input>;

async function inputOf(area: string, input: SampleInput, made: Made): Promise<Input> {
  if (typeof input !== 'string' && 'operation' in input) {
    const { result } = (await timeOnce(area, input, input.inputs, made)).execution.outcome;
    if (!result) throw new Error(`\`${input.operation}\` gives no result to go on with.`);
    return { value: () => result };
  }
  const [source] = sourcesOf(area, { inputs: [input] });
  const value = await readValue(source, { run: new Run() });
  return { source, value: () => value };
}

/** The inputs are made afresh and untimed, so that nothing that a run remembers helps the next. */
async function timeOnce(
  area: string,
  request: Request,
  given: readonly SampleInput[],
  made: Made = new Map(),
): Promise<{ ms: number; execution: Execution }> {
  const inputs = [];
  for (const input of given) {
    const value = made.get(input) ?? (await inputOf(area, input, made));
    made.set(input, value);
    inputs.push(value);
  }
  const before = process.cpuUsage();
  const execution = await execute(request, inputs, new Run({ timeoutMs: TIMEOUT_MS }));
  const { user, system } = process.cpuUsage(before);
  return { ms: (user + system) / 1000, execution };
}

export async function timeEveryAlgorithm(
  area: string,
  familyIds: readonly string[],
  samples: readonly Sample[],
): Promise<void> {
  if (casesOf(area).length === 0) return;
  const untimed = new Map<Operation, Set<Algorithm>>();
  for (const family of families.filter(({ id }) => familyIds.includes(id))) {
    for (const operation of (await family.load()).operations)
      untimed.set(operation, new Set(operation.algorithms));
  }

  const timeBest = async (request: Request, { inputs }: Sample): Promise<string> => {
    const times = [];
    for (let spent = 0; spent < REPEAT_WITHIN_MS && times.length < MAX_REPEATS; ) {
      const { ms, execution } = await timeOnce(area, request, inputs);
      if (execution.entry) untimed.get(execution.entry.operation)?.delete(execution.entry.algorithm);
      times.push(ms);
      spent += ms;
    }
    return Number(Math.min(...times).toPrecision(2)).toLocaleString('en-US');
  };
  const rows = [];
  for (const sample of samples) {
    const { name, inputs, runs, options } = sample;
    for (const [operation, chosen] of Object.entries(runs)) {
      const entry =
        chosen.length === 0 && (await timeOnce(area, { operation, options }, inputs)).execution.entry;
      const cells = [];
      for (const algorithm of entry ? entry.operation.algorithms.map(({ id }) => id) : chosen) {
        const ms = await timeBest({ operation, algorithm, options }, sample).catch(
          (error: unknown) => `fails (${failureOf(error).message})`,
        );
        cells.push(`\`${algorithm}\` ${ms}`);
      }
      rows.push([name, `\`${operation}\``, cells.join(', ')]);
    }
  }
  printTable('Every algorithm', ['input', 'operation', 'ms'], rows);
  for (const [{ id, title }, algorithms] of untimed)
    for (const algorithm of algorithms)
      console.log(`\nNot timed: \`${algorithm.id}\` of \`${id}\` (${title}).`);
}
