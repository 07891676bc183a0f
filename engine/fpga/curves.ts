import { formatCount, plural } from '../core/prose';
import type { Run } from '../core/run';
import { ChartPanel, show, TablePanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import type { ChartPoint, ChartView } from '../core/trace/views';
import type { Nfa } from '../word/nfa';
import { precisionOf, probabilityOf } from './accuracy';
import { estimateLuts } from './circuit';
import { fraction, toNumber } from './fraction';
import { percent } from './pictures';
import { approximate, METHODS, type Method, type Reduction, type Tuning } from './reduce/approximate';
import { acceptanceOf } from './scan';
import type { Candidate } from './stages';
import type { Traffic } from './traffic';

export const curvesCode = pseudocode('Curves over the ratio', {
  start: 'count the payloads that the exact NFA accepts',
  loop: 'for each method, and ratio 0.1, 0.2, …, 1:',
  measure: '  reduce; estimate LUTs; count what it accepts',
  front: 'keep those that none beats in both figures',
});

const RATIO_STEPS = 10;

export interface CurvePoint {
  method: Method;
  ratio: number;
  candidate: Candidate;
  precision: number;
  probability: number;
}

export interface Curves {
  points: CurvePoint[];
  /** The Pareto front of LUTs and acceptance, the smallest first. */
  front: Candidate[];
}

/** An automaton with the two figures that the choice of stages goes by. */
export function candidateOf(name: string, nfa: Nfa, traffic: Traffic, run: Run): Candidate {
  const { accepted, payloads } = acceptanceOf(nfa, traffic, run);
  const acceptance = fraction(accepted, Math.max(payloads, 1));
  return { name, luts: estimateLuts(nfa), acceptance, built: { nfa, traffic } };
}

export function nameOf({ settings }: Reduction): string {
  return `${settings.method} ${settings.ratio}`;
}

/** Reduces on the training traffic by every method at ten ratios, and measures each result on the test traffic. */
export function measureCurves(
  exact: Nfa,
  training: Traffic,
  test: Traffic,
  tuning: Tuning,
  run: Run,
): Curves {
  const { accepted: truePositives, payloads } = acceptanceOf(exact, test, run);
  const points: CurvePoint[] = [];
  run.trace?.step(started(truePositives, payloads));

  for (const method of METHODS) {
    for (let step = 1; step <= RATIO_STEPS; step++) {
      const ratio = step / RATIO_STEPS;
      const reduction = run.quietly(() => approximate(exact, training, { ...tuning, method, ratio }, run));
      // A reduction loses no match, so all that it accepts beyond the exact count is wrong.
      const falsePositives = acceptanceOf(reduction.nfa, test, run).accepted - truePositives;
      const counts = { truePositives, falsePositives, payloads };
      const candidate = candidateOf(nameOf(reduction), reduction.nfa, test, run);
      points.push({
        method,
        ratio,
        candidate,
        precision: precisionOf(counts),
        probability: probabilityOf(counts),
      });
      run.trace?.step(measured(points, reduction, falsePositives));
    }
  }
  const curves = { points, front: paretoFront(points) };
  run.trace?.step(ended(curves));
  return curves;
}

function paretoFront(points: readonly CurvePoint[]): Candidate[] {
  const front: CurvePoint[] = [];
  for (const point of points.toSorted(
    (a, b) => a.candidate.luts - b.candidate.luts || a.probability - b.probability,
  ))
    if (point.probability < (front.at(-1)?.probability ?? Infinity)) front.push(point);
  return front.map((point) => point.candidate);
}

export function curveChart(points: readonly CurvePoint[], figure: 'precision' | 'probability'): ChartView {
  return {
    kind: 'chart',
    style: 'line',
    title: figure === 'precision' ? 'Precision' : 'Acceptance probability',
    xLabel: 'ratio',
    yLabel: figure,
    points: points.map((point) => ({ series: point.method, x: point.ratio, y: point[figure] })),
  };
}

function pointOf(series: string, { name, luts, acceptance }: Candidate): ChartPoint {
  return { series, x: luts, y: toNumber(acceptance), label: name };
}

export function frontChart({ points, front }: Curves): ChartView {
  const beaten = points.filter(({ candidate }) => !front.includes(candidate));
  return {
    kind: 'chart',
    style: 'scatter',
    title: 'Size against traffic passed on',
    xLabel: 'LUTs, estimated',
    yLabel: 'probability',
    points: [
      ...beaten.map(({ candidate }) => pointOf('reduction', candidate)),
      ...front.map((candidate) => pointOf('Pareto front', candidate)),
    ],
  };
}

const precisionChart = new ChartPanel('precision');
const sizeChart = new ChartPanel('front');
const table = new TablePanel('measured');

function started(matches: number, payloads: number): Step {
  return {
    line: curvesCode.start,
    text: `The exact NFA accepts ${formatCount(matches)} of ${plural(payloads, 'payload')}; no reduction can pass on fewer.`,
    changes: [
      show(precisionChart.view, { ...curveChart([], 'precision'), place: 'stage' }),
      show(sizeChart.view, frontChart({ points: [], front: [] })),
      table.open('Measured', ['Reduction', 'LUTs', 'Passes on']),
    ],
  };
}

function measured(points: CurvePoint[], { nfa }: Reduction, falsePositives: number): Step {
  const { method, ratio, candidate, precision, probability } = points[points.length - 1];
  const [onCurve, bySize] = [{ series: method, x: ratio, y: precision }, pointOf('reduction', candidate)];
  return {
    line: curvesCode.measure,
    text: `At ratio ${ratio}, \`${method}\` leaves ${plural(nfa.stateCount, 'state')} in about ${plural(candidate.luts, 'LUT')}, with ${plural(falsePositives, 'false positive')}: precision ${percent(precision)}.`,
    changes: [
      precisionChart.add(onCurve),
      precisionChart.focus([onCurve]),
      sizeChart.add(bySize),
      sizeChart.focus([bySize]),
      table.put(candidate.name, [candidate.name, formatCount(candidate.luts), percent(probability)]),
      table.focus([candidate.name], 'new'),
    ],
  };
}

function ended(curves: Curves): Step {
  const names = curves.front.map(({ name }) => name);
  const span =
    names.length > 1 ? `from \`${names[0]}\` to \`${names[names.length - 1]}\`` : `\`${names[0]}\``;
  return {
    line: curvesCode.front,
    text: `The Pareto front has ${plural(names.length, 'reduction')}, ${span}: those that no other beats in both size and precision. Stages are chosen from it.`,
    changes: [show(sizeChart.view, frontChart(curves)), table.focus(names, 'good')],
  };
}
