import { formatCount, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import type { View } from '../../core/trace/views';
import {
  accuracy,
  accuracyCode,
  accuracyText,
  confusionMatrix,
  precisionOf,
  probabilityOf,
} from '../../fpga/accuracy';
import { type Curves, curveChart, curvesCode, frontChart, measureCurves } from '../../fpga/curves';
import { hexDump } from '../../fpga/pictures';
import type { Traffic } from '../../fpga/traffic';
import type { Nfa } from '../../word/nfa';
import { defineOperation, type Json, type Outcome } from '../operation';
import { captureKind, costsKind, packetKind, payloadTable, reductionKind } from './kinds';
import { borderOption, mergeOptions, PAPER, tuningOf } from './shared';

const ACCURACY = {
  id: 'accuracy',
  title: 'Measure accuracy',
  summary: 'How many packets does a reduced NFA accept wrongly?',
};

const SWEEP_COMPLEXITY = '30 reductions, each with one pass over the traffic';

function compared(exact: Nfa, reduced: Nfa, traffic: Traffic, run: Run): Outcome {
  const { wronglyAccepted, ...counts } = accuracy(exact, reduced, traffic, run);
  if (counts.falseNegatives > 0) {
    run.warn(
      `The second NFA rejects ${plural(counts.falseNegatives, 'packet')} that the first accepts, so it is no reduction of it. Are the inputs in the right order?`,
    );
  }
  return {
    summary: `${accuracyText(counts)} It loses ${counts.falseNegatives > 0 ? plural(counts.falseNegatives, 'match', 'matches') : 'no match'}.`,
    details: { ...counts, precision: precisionOf(counts), probability: probabilityOf(counts) },
    views: () => [
      ...wronglyAccepted
        .slice(0, 1)
        .map((payload) => hexDump(payload, ', the first that is accepted wrongly')),
      confusionMatrix(counts),
      payloadTable('Wrongly accepted', wronglyAccepted),
    ],
  };
}

function curveViews(curves: Curves): View[] {
  return [
    curveChart(curves.points, 'precision'),
    curveChart(curves.points, 'probability'),
    frontChart(curves),
  ];
}

function curveDetails({ points, front }: Curves): Record<string, Json> {
  return {
    curves: points.map(({ candidate, ...point }) => ({ ...point, luts: candidate.luts })),
    front: front.map(({ name }) => name),
  };
}

const ofTwoAutomata = defineOperation({
  ...ACCURACY,
  inputs: [packetKind, packetKind, captureKind],
  algorithms: [
    {
      id: 'compare',
      title: 'Compare two NFAs',
      description: 'Runs each payload through the exact and the reduced NFA, and counts where they differ.',
      complexity: 'one pass over the traffic',
      citation: PAPER,
      pseudocode: accuracyCode,
      run: ([exact, reduced, traffic], { run }) => compared(exact.nfa, reduced.nfa, traffic, run),
    },
  ],
});

const ofAllRatios = defineOperation({
  ...ACCURACY,
  inputs: [packetKind, captureKind, captureKind],
  gives: costsKind,
  options: [borderOption, ...mergeOptions],
  next: ['stages'],
  algorithms: [
    {
      id: 'curves',
      title: 'Curves over the ratio',
      description:
        'Reduces on the first capture by each method at ten ratios, measures on the second, and gives the Pareto front.',
      complexity: SWEEP_COMPLEXITY,
      citation: PAPER,
      pseudocode: curvesCode,
      run([{ nfa }, training, test], { run, options }) {
        const curves = measureCurves(nfa, training, test, tuningOf(options), run);
        return {
          result: costsKind.of(curves.front),
          summary: `Of ${curves.points.length} reductions, ${formatCount(curves.front.length)} are on the Pareto front of size and selectivity.`,
          details: curveDetails(curves),
          views: () => curveViews(curves),
        };
      },
    },
  ],
});

const ofReduction = defineOperation({
  ...ACCURACY,
  inputs: [reductionKind, captureKind],
  gives: costsKind,
  next: ['stages'],
  algorithms: [
    {
      id: 'with-curves',
      title: 'This reduction among the others',
      description:
        'Compares the reduction with the NFA that it came from, and then measures every method at ten ratios on the same traffic.',
      complexity: SWEEP_COMPLEXITY,
      citation: PAPER,
      pseudocode: accuracyCode,
      run([{ exact, nfa, training, settings }, test], { run }) {
        const { summary, details, views } = compared(exact, nfa, test, run);
        const curves = run.call(() => measureCurves(exact, training, test, settings, run));
        return {
          result: costsKind.of(curves.front),
          summary,
          details: { ...details, ...curveDetails(curves) },
          views: () => [...curveViews(curves), ...(views?.() ?? []).filter((view) => view.kind !== 'tape')],
        };
      },
    },
  ],
});

export const accuracyOperations = [ofTwoAutomata, ofAllRatios, ofReduction];
