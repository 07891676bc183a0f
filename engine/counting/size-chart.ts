import { isOutOfBudget, unsupportedError } from '../core/errors';
import { formatCount, listText } from '../core/prose';
import { Run } from '../core/run';
import { ChartPanel, GraphPanel, TablePanel } from '../core/trace/changes';
import { graphOf } from '../core/trace/graph-source';
import { pseudocode, type Step } from '../core/trace/step';
import type { ChartPoint, ChartView, Row, TableView } from '../core/trace/views';
import type { Regex } from '../regex/syntax';
import { determinize } from '../word/determinize';
import { minimize } from '../word/minimize/minimize';
import { type CountingAutomaton, usefulSize } from './automaton';
import { Misfit } from './clean';
import { determinizeBySpheres } from './monadic/determinize';
import { countingGraph } from './picture';
import { automatonOfRegex, flatAutomatonOfRegex, monadicOfRegex } from './regex/automata';
import { countedLoops, looksFar, mapChildren, normalize, repeatOf } from './regex/normalize';
import { factorText } from './regex/terms';
import { type CountingSetAutomaton, countingSetSource } from './sets/automaton';
import { determinizeToSets } from './sets/determinize';
import { recogniseFlat } from './sets/flat';
import { unfold } from './unfold';

export const sizeChartCode = pseudocode('Size against the bound', {
  start: 'take the loop with the largest bound',
  bound: 'for each k: give it the bound k, and build',
  sets: '  the counting-set automaton,',
  spheres: '  the spheres, if the regex is monadic,',
  dfa: '  and the minimal DFA, while it is small',
});

const SERIES = { countingSet: 'Counting sets', spheres: 'Spheres', dfa: 'Minimal DFA' } as const;
type Series = keyof typeof SERIES;
const ALL_SERIES = Object.keys(SERIES) as Series[];

/** Numbers of states. A construction that does not apply, or grew too large, is missing. */
export type Sizes = { k: number } & Partial<Record<Series, number>>;

export const LARGEST_CHARTED = 20_000;

export function sizesByBound(regex: Regex, largestBound: number, run: Run): { loop: string; sizes: Sizes[] } {
  const tree = normalize(regex);
  const varied = countedLoops(tree)
    .sort((left, right) => right.max - left.max)
    .at(0);
  if (!varied)
    throw unsupportedError('The regex has no counted loop, such as `.{5}`, whose bound could vary.');
  if (looksFar(tree))
    throw unsupportedError('A regex with lookarounds is unrolled whole, so it has no counters to compare.');
  const withBound = (node: Regex, k: number): Regex =>
    node === varied
      ? repeatOf(varied.body, varied.min === varied.max ? k : Math.min(varied.min, k), k)
      : mapChildren(node, (child) => withBound(child, k));
  run.trace?.step(
    started(
      factorText(varied),
      whileSmall((small) => automatonOfRegex(tree, small), run),
    ),
  );

  const sizes: Sizes[] = [];
  for (let k = 1; k <= largestBound; k++) {
    const bounded = withBound(tree, k);
    const attempt = <T>(series: Series, build: (small: Run) => T): T | undefined =>
      k > 2 && sizes[k - 2][series] === undefined ? undefined : whileSmall(build, run);
    const sets = attempt('countingSet', (small) => countingSetAutomatonOf(bounded, small));
    const spheres = attempt('spheres', (small) => {
      const monadic = monadicOfRegex(bounded, small);
      return monadic instanceof Misfit ? undefined : usefulSize(determinizeBySpheres(monadic, small)).states;
    });
    const dfa = attempt(
      'dfa',
      (small) =>
        minimize(determinize(unfold(automatonOfRegex(bounded, small), small), small), small).stateCount,
    );
    sizes.push({ k, countingSet: sets && usefulSize(sets).states, spheres, dfa });
    run.trace?.step(measured(sizes[k - 1], sets));
  }
  return { loop: factorText(varied), sizes };
}

function countingSetAutomatonOf(tree: Regex, run: Run): CountingSetAutomaton | undefined {
  const automaton = flatAutomatonOfRegex(tree, run);
  const flat = automaton && recogniseFlat(automaton, run);
  return !flat || flat instanceof Misfit ? undefined : determinizeToSets(flat, 'exact', run).automaton;
}

function whileSmall<T>(build: (small: Run) => T, run: Run): T | undefined {
  try {
    return build(new Run({ maxStates: LARGEST_CHARTED, timeoutMs: run.remainingMs }));
  } catch (error) {
    if (!isOutOfBudget(error)) throw error;
    return undefined;
  } finally {
    run.checkClock();
  }
}

function pointsOf(row: Sizes): ChartPoint[] {
  return ALL_SERIES.flatMap((series) =>
    row[series] ? [{ series: SERIES[series], x: row.k, y: row[series] }] : [],
  );
}

function rowOf(row: Sizes): Row {
  return {
    id: row.k,
    cells: [
      `${row.k}`,
      ...ALL_SERIES.map((series) => (row[series] === undefined ? '–' : formatCount(row[series]))),
    ],
  };
}

export function sizeViews(sizes: readonly Sizes[]): [ChartView, TableView] {
  const points = sizes.flatMap(pointsOf);
  return [
    {
      kind: 'chart',
      title: 'States against the bound',
      style: 'line',
      xLabel: 'k',
      yLabel: 'states',
      logY: true,
      place: 'stage',
      points,
    },
    { kind: 'table', title: 'States', columns: ['k', ...Object.values(SERIES)], rows: sizes.map(rowOf) },
  ];
}

export function sizesText(row: Sizes): string {
  const known = ALL_SERIES.filter((series) => row[series] !== undefined);
  const nouns = { countingSet: 'counting sets', spheres: 'spheres', dfa: 'the minimal DFA' };
  const tooLarge =
    row.dfa === undefined ? ` The DFA is past the limit of ${formatCount(LARGEST_CHARTED)} states.` : '';
  return `For k = ${row.k} the number of states is ${listText(known, (series) => `${formatCount(row[series] ?? 0)} for ${nouns[series]}`)}.${tooLarge}`;
}

const chart = new ChartPanel('chart');
const table = new TablePanel('sizes');
const graph = new GraphPanel('sets');

function started(loop: string, automaton: CountingAutomaton | undefined): Step {
  const [chartView, tableView] = sizeViews([]);
  return {
    line: sizeChartCode.start,
    text: `The bound of \`${loop}\` becomes k, and three deterministic automata are built for each k.`,
    changes: [
      chart.open(chartView.title, 'k', 'states', chartView),
      table.open(tableView.title, tableView.columns),
      automaton && graph.open('Counting automaton', countingGraph(automaton)),
    ],
  };
}

function measured(row: Sizes, sets: CountingSetAutomaton | undefined): Step {
  return {
    line: sizeChartCode.bound,
    text: sizesText(row),
    changes: [
      ...pointsOf(row).map((point) => chart.add(point)),
      table.put(row.k, rowOf(row).cells),
      table.focus([row.k]),
      sets && graph.open(`Counting-set automaton for k = ${row.k}`, graphOf(countingSetSource(sets))),
    ],
  };
}
