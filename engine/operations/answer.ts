import type { Failure } from '../core/errors';
import type { Execution } from './execute';
import type { Json, Outcome } from './operation';

/** What `nerode run --json` prints. Operations add keys of their own. */
export interface Answer {
  verdict?: boolean | string;
  witness?: string;
  acceptedBy?: 1 | 2;
  states?: number;
  transitions?: number;
  count?: number;
  algorithm?: string;
  ms?: number;
  warnings?: string[];
  error?: Failure;
  [key: string]: Json | Failure | undefined;
}

export function answerOf({ outcome, algorithm, ms }: Execution, warnings: readonly string[]): Answer {
  const { verdict, witness, acceptedBy, count, result, details } = outcome;
  const answer = {
    verdict,
    witness,
    acceptedBy,
    count,
    ...result?.kind.size?.(result.data),
    ...details,
    algorithm,
    ms: Math.round(ms * 100) / 100,
    warnings: warnings.length > 0 ? [...warnings] : undefined,
  };
  return Object.fromEntries(Object.entries(answer).filter(([, value]) => value !== undefined));
}

export function summaryOf({ summary, result, verdict }: Outcome): string {
  return summary ?? (result ? `${result.kind.describe(result.data)}.` : `The answer is ${verdict}.`);
}
