// The acceptance corpus is not part of the project. Benchmarks use it where it is at hand.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { failureOf } from '../../engine/core/errors';
import { Run } from '../../engine/core/run';
import { type Source, sourceOf } from '../../engine/core/source';
import { type Answer, answerOf } from '../../engine/operations/answer';
import { execute, type Request } from '../../engine/operations/execute';
import type { OptionValues } from '../../engine/operations/options';
import { readValue } from '../../engine/operations/read';
import { time } from './measure';

const ROOT = process.env.NERODE_CORPUS ?? '../shared/corpus';

export interface Case {
  id: string;
  op: string;
  inputs: (string | { name: string; text: string })[];
  algorithms?: string[];
  options?: OptionValues;
  expect?: Record<string, unknown>;
  peerMs?: number;
  tier: 'core' | 'hard';
}

export function corpusPath(area: string, file: string): string {
  return resolve(ROOT, area, file);
}

export function casesOf(area: string): Case[] {
  const path = corpusPath(area, 'cases.jsonl');
  if (existsSync(path)) {
    return readFileSync(path, 'utf8')
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line) as Case);
  }
  console.log(`\nSkipped: the ${area} corpus is missing. Set NERODE_CORPUS to the folder that holds it.`);
  return [];
}

export function sourcesOf(area: string, { inputs }: Pick<Case, 'inputs'>): Source[] {
  return inputs.map((input) => {
    if (typeof input !== 'string') return sourceOf(input.name, input.text);
    return sourceOf(input, readFileSync(corpusPath(area, input)));
  });
}

/** Times an operation in this process. `ms` is processor time, with parsing; `answer.ms` is wall time, without. */
export async function timeOperation(
  request: Request,
  sources: readonly Source[],
  timeoutMs = 20_000,
): Promise<{ ms: number; answer: Answer }> {
  const { ms, value } = await time(async () => {
    const run = new Run({ timeoutMs });
    const inputs = sources.map((source) => ({
      source,
      value: () => readValue(source, { run, options: request.options }),
    }));
    return execute(request, inputs, run).catch(failureOf);
  });
  return { ms, answer: 'outcome' in value ? answerOf(value, []) : { error: value } };
}
