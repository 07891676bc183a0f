import { limitError } from '../core/errors';
import type { Run } from '../core/run';
import type { Span } from '../core/scanner';
import type { Nfa } from '../word/nfa';
import { ceiling, compare, decimal, dividedBy, type Fraction, times, toNumber } from './fraction';
import { StageSteps } from './stages-steps';
import type { Traffic } from './traffic';

/** An NFA that a stage may use. */
export interface Candidate {
  name: string;
  luts: number;
  /** The share of all traffic that it accepts. */
  acceptance: Fraction;
  /** Absent where only the figures are known. */
  built?: { nfa: Nfa; traffic: Traffic };
  span?: Span;
}

/** Speeds are in Gbps. */
export interface Demands {
  input: number;
  /** Of one copy of an NFA. */
  throughput: number;
  stages: number;
  constraint: { maxOutput: number } | { maxLuts: number };
}

export interface Stage {
  candidate: Candidate;
  copies: number;
  luts: number;
  input: number;
  output: number;
}

/** The cheapest chain found that ends in `stage`. */
export interface Chain {
  stage: Stage;
  before?: Chain;
  luts: number;
  length: number;
}

/**
 * The optimum of equations (1) to (3) in section II-B, with at most so many stages, or undefined if nothing fits.
 * A stage's cost depends only on the stage before it, so this is a shortest path of bounded length.
 */
export function planStages(candidates: readonly Candidate[], demands: Demands, run: Run): Chain | undefined {
  const [input, throughput] = [decimal(demands.input), decimal(demands.throughput)];
  const outputs = candidates.map(({ acceptance }) => times(input, acceptance));
  const speeds = outputs.map(toNumber);
  const copiesAfter = outputs.map((output) => ceiling(dividedBy(output, throughput)));
  const firstCopies = ceiling(dividedBy(input, throughput));
  if (candidates.some(({ luts }) => !Number.isSafeInteger(2 * firstCopies * luts)))
    throw limitError('These speeds need more LUTs than can be counted exactly.');
  const extended = (before: Chain | undefined, copies: number, index: number): Chain => {
    const candidate = candidates[index];
    const luts = copies * candidate.luts;
    const stage = {
      candidate,
      copies,
      luts,
      input: before?.stage.output ?? demands.input,
      output: speeds[index],
    };
    return { stage, before, luts: luts + (before?.luts ?? 0), length: 1 + (before?.length ?? 0) };
  };

  const best = candidates.map((_, index) => extended(undefined, firstCopies, index));
  const steps = run.trace && new StageSteps(best, demands, run);
  for (let length = 2, hasImproved = true; length <= demands.stages && hasImproved; length++) {
    const shorter = [...best];
    hasImproved = false;
    for (const [last, { luts }] of candidates.entries()) {
      run.tick(1 + (candidates.length >> 6));
      for (let previous = 0; previous < shorter.length; previous++) {
        if (shorter[previous].luts + copiesAfter[previous] * luts < best[last].luts)
          best[last] = extended(shorter[previous], copiesAfter[previous], last);
      }
      hasImproved ||= best[last] !== shorter[last];
      steps?.extended(last, length, shorter[last], best[last]);
    }
  }

  const { constraint } = demands;
  const byOutput = (a: Chain, b: Chain): number =>
    compare(a.stage.candidate.acceptance, b.stage.candidate.acceptance);
  const feasible =
    'maxLuts' in constraint
      ? best
          .filter(({ luts }) => luts <= constraint.maxLuts)
          .sort((a, b) => byOutput(a, b) || a.luts - b.luts || a.length - b.length)
      : best
          .filter((_, index) => compare(outputs[index], decimal(constraint.maxOutput)) <= 0)
          .sort((a, b) => a.luts - b.luts || byOutput(a, b) || a.length - b.length);
  steps?.chosen(best, feasible);
  return feasible[0];
}
