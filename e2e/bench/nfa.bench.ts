import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { failureOf, unlessTooLarge } from '../../engine/core/errors';
import { range } from '../../engine/core/int-list';
import { Random } from '../../engine/core/random';
import { Run } from '../../engine/core/run';
import { readText } from '../../engine/core/source';
import { readMataNfa } from '../../engine/formats/mata/read-nfa';
import { execute, type Request } from '../../engine/operations/execute';
import { wordKind } from '../../engine/operations/word/kind';
import { overMinterms } from '../../engine/word/alphabets';
import { determinize } from '../../engine/word/determinize';
import { minimize } from '../../engine/word/minimize/minimize';
import type { Nfa } from '../../engine/word/nfa';
import { trimmedWithoutEpsilon } from '../../engine/word/remove-epsilon';
import { usefulSize } from '../../engine/word/useful';
import { casesOf, sourcesOf } from './corpus';
import { type Sample, timeEveryAlgorithm } from './every-algorithm';
import { geometricMean, hasPeer, printTable, printTarget, time } from './measure';
import { timeOpenFst } from './peers/openfst';

const CLI = 'dist/cli/nerode.js';
const MIN_PEER_MS = 50;
const TIMEOUT_MS = 10_000;
/** OpenFst can need minutes for larger DFAs, and is far below the threshold on those with few transitions. */
const MAX_DFA_STATES = 140_000;
const MIN_DFA_TRANSITIONS = 5000;

const mataText = (initial: string, final: string, edges: string[]): string =>
  ['@NFA-explicit', `%Initial ${initial}`, `%Final ${final}`, ...edges, ''].join('\n');
const parsed = (text: string): Nfa => readMataNfa(text, new Run());
const corpusNfa = (input: Parameters<typeof sourcesOf>[1]['inputs'][number]): Nfa =>
  parsed(readText(sourcesOf('nfa', { inputs: [input] })[0]));

/** The n-th letter from the end is an a, beside a cycle that counts letters: the DFA has `cycle` × 2ⁿ states. */
function nthFromEnd(position: number, cycle = 1): string {
  const onBoth = (from: string, to: string): string[] => [`${from} a ${to}`, `${from} b ${to}`];
  return mataText('q0 c0', `q${position}`, [
    ...onBoth('q0', 'q0'),
    'q0 a q1',
    ...range(position - 1).flatMap((index) => onBoth(`q${index + 1}`, `q${index + 2}`)),
    ...range(cycle).flatMap((index) => onBoth(`c${index}`, `c${(index + 1) % cycle}`)),
  ]);
}

/** Tabakov and Vardi's model: `density` edges a state on each letter. */
function randomNfa(stateCount: number, letterCount: number, density: number): string {
  const random = new Random(stateCount);
  const edges = range(Math.round(stateCount * density) * letterCount).map(
    (index) => `q${random.below(stateCount)} a${index % letterCount} q${random.below(stateCount)}`,
  );
  const final = range(stateCount >> 1).map((index) => `q${2 * index}`);
  return mataText('q0 q1 q2', final.join(' '), edges);
}

function armcFiles(): string[] {
  const inputs = casesOf('nfa').flatMap((entry) => entry.inputs);
  return [
    ...new Set(inputs.filter((input) => typeof input === 'string' && input.startsWith('armc'))),
  ] as string[];
}

async function besideOpenFst(): Promise<void> {
  if (!hasPeer('fstdeterminize', 'libfst-tools')) return;
  const inputs: [string, Nfa][] = [
    ...[15, 17].map((n): [string, Nfa] => [`${n}th letter from the end`, parsed(nthFromEnd(n))]),
    ['random, 55 states, 2 letters', parsed(randomNfa(55, 2, 1.6))],
    ['random, 16 states, 12 letters', parsed(randomNfa(16, 12, 1.5))],
    ...armcFiles().map((file): [string, Nfa] => [file.replace(/^.*\//, ''), corpusNfa(file)]),
  ];
  const ratios = { determinize: [] as number[], minimize: [] as number[] };
  const rows = [];
  for (const [name, given] of inputs) {
    const [nfa] = overMinterms([trimmedWithoutEpsilon(given, new Run())], new Run());
    const trial = unlessTooLarge(() => determinize(nfa, new Run({ maxStates: MAX_DFA_STATES })));
    if (!trial || trial.target.length < MIN_DFA_TRANSITIONS) continue;
    const subsets = await time(() => determinize(nfa, new Run()));
    const minimal = await time(() => minimize(subsets.value, new Run()));
    const peer = timeOpenFst(nfa);
    if (!peer) {
      rows.push([name, subsets.value.stateCount, subsets.ms, 'gave up', minimal.ms, undefined]);
      continue;
    }
    const { determinizeMs, minimizeMs, minimalStates } = peer;
    if (minimalStates !== minimal.value.stateCount) throw new Error(`OpenFst disagrees on ${name}.`);
    if (determinizeMs >= MIN_PEER_MS) ratios.determinize.push(subsets.ms / determinizeMs);
    if (minimizeMs >= MIN_PEER_MS) ratios.minimize.push(minimal.ms / minimizeMs);
    if (Math.max(determinizeMs, minimizeMs) < MIN_PEER_MS) continue;
    rows.push([name, subsets.value.stateCount, subsets.ms, determinizeMs, minimal.ms, minimizeMs]);
  }
  printTable(
    'Beside OpenFst (ms)',
    ['input', 'DFA states', 'determinize', 'OpenFst', 'minimize', 'OpenFst'],
    rows,
  );
  for (const [operation, all] of Object.entries(ratios)) {
    printTarget(`${operation} / OpenFst, over ${all.length} inputs`, geometricMean(all), 1);
  }
}

async function timed(request: Request, nfas: Nfa[]): Promise<{ ms: number; result?: Nfa; failed: boolean }> {
  const inputs = nfas.map((nfa) => ({ value: () => wordKind.of(nfa) }));
  const { ms, value } = await time(() =>
    execute(request, inputs, new Run({ timeoutMs: TIMEOUT_MS })).catch(failureOf),
  );
  return 'outcome' in value
    ? { ms, result: value.outcome.result?.data as Nfa | undefined, failed: false }
    : { ms, failed: true };
}

async function besideMata(): Promise<void> {
  const ratiosOf = new Map<string, number[]>();
  const losses = [];
  for (const entry of casesOf('nfa')) {
    if (entry.peerMs === undefined || entry.peerMs < 20) continue;
    const algorithm = entry.op === 'reduce' ? entry.algorithms?.[0] : undefined;
    const { ms, failed } = await timed({ operation: entry.op, algorithm }, entry.inputs.map(corpusNfa));
    const name = [entry.op, algorithm].join(' ').trim();
    ratiosOf.set(name, [...(ratiosOf.get(name) ?? []), (failed ? TIMEOUT_MS : ms) / entry.peerMs]);
    if (failed || ms > entry.peerMs) losses.push([entry.id, failed ? 'gave up' : ms, entry.peerMs]);
  }
  if (ratiosOf.size === 0) return;
  printTable(
    "Time / Mata's recorded time, where that is 20 ms or more",
    ['operation', 'cases', 'geometric mean', 'worst'],
    Array.from(ratiosOf, ([name, ratios]) => [
      name,
      ratios.length,
      geometricMean(ratios),
      Math.max(...ratios),
    ]),
  );
  if (losses.length > 0) printTable('Slower than Mata (ms)', ['case', 'Nerode', 'Mata'], losses);
  printTarget('Time / Mata', geometricMean([...ratiosOf.values()].flat()), 1);
}

/** The peak resident memory of the command line, in MB. */
function peakMemory(text: string): number {
  if (!existsSync(CLI)) return Number.NaN;
  const folder = mkdtempSync(join(tmpdir(), 'nerode-memory-'));
  const file = join(folder, 'input.mata');
  writeFileSync(file, text);
  const report = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
  const { stderr, status } = spawnSync(
    process.execPath,
    ['--import', report, CLI, 'run', 'determinize', file, '--json'],
    { encoding: 'utf8' },
  );
  rmSync(folder, { recursive: true });
  return status === 0 ? Number(stderr) / 1000 : Number.NaN;
}

async function scaling(): Promise<void> {
  const rows = [];
  for (const cycle of [1, 10]) {
    const nfa = parsed(nthFromEnd(17, cycle));
    const runs = [];
    for (let repeat = 0; repeat < 3; repeat++)
      runs.push(await time(() => determinize(nfa, new Run()).stateCount));
    rows.push([runs[0].value, Math.min(...runs.map(({ ms }) => ms))]);
  }
  printTable('Ten times the states', ['DFA states', 'ms'], rows);
  printTarget('Growth of the time', rows[1][1] / rows[0][1], 15);
  printTarget('MB for 1,048,576 states (after `npm run build`)', peakMemory(nthFromEnd(20)), 400);
}

/** Section 6.1 of Molnárová, "Efficient Reduction of Finite Automata". */
async function reductions(): Promise<void> {
  const nfas = armcFiles().map(corpusNfa);
  if (nfas.length === 0) return;
  const methods: [Request, number][] = [
    [{ operation: 'reduce', algorithm: 'simulation' }, 16.47],
    [{ operation: 'minimize' }, 42.36],
    [{ operation: 'reduce', algorithm: 'residual' }, 61.2],
  ];
  const rows = [];
  for (const [request, published] of methods) {
    const cuts: number[] = [];
    let slowest = 0;
    for (const nfa of nfas) {
      const { ms, result } = await timed(request, [nfa]);
      if (result) cuts.push(100 * (1 - usefulSize(result).states / nfa.stateCount));
      slowest = Math.max(slowest, ms);
    }
    const mean = cuts.reduce((sum, cut) => sum + cut, 0) / cuts.length;
    const median = cuts.toSorted((one, other) => one - other)[cuts.length >> 1];
    rows.push([
      request.algorithm ?? 'minimal DFA',
      cuts.length,
      mean,
      median,
      published,
      cuts.filter((cut) => cut < 0).length,
      slowest,
    ]);
  }
  printTable(
    `States removed from ${nfas.length} model-checking NFAs`,
    ['reduction', 'finished', 'mean %', 'median %', 'thesis mean %', 'grew', 'slowest ms'],
    rows,
  );
}

const SAMPLES: Sample[] = [
  {
    name: 'Bakery, 4 processes',
    inputs: ['armc/IBakery-4P-BinEnc-BwBad-A-0-lhs.mata'],
    runs: {
      determinize: [],
      complement: [],
      star: [],
      reverse: [],
      trim: [],
      empty: [],
      universal: [],
      reduce: ['residual'],
    },
  },
  {
    name: 'its star',
    inputs: [{ operation: 'star', inputs: ['armc/IBakery-4P-BinEnc-BwBad-A-0-lhs.mata'] }],
    runs: { 'remove-epsilon': [] },
  },
  {
    name: 'two such',
    inputs: ['armc/IBakery-4P-BinEnc-BwBad-A-0-lhs.mata', 'armc/IBakery-4P-BinEnc-BwBad-A-0-rhs.mata'],
    runs: { union: [], concat: [], intersect: ['product'], difference: [], included: [], equivalent: [] },
  },
  {
    name: '19th from the end, 100,000 letters',
    inputs: ['small/last-19.mata'],
    runs: { accepts: [] },
    options: { word: 'a b '.repeat(50_000).trim() },
  },
  {
    name: 'e-mail filters 40 and 41',
    inputs: ['email/aut40.mata', 'email/aut41.mata'],
    runs: { disjoint: [], intersect: ['product', 'length', 'parikh', 'combined'] },
  },
  { name: 'random, 5 states', inputs: ['small/random-5-34.mata'], runs: { reduce: ['sat', 'qbf'] } },
];

export async function benchmark(): Promise<void> {
  await besideOpenFst();
  await besideMata();
  await scaling();
  await reductions();
  await timeEveryAlgorithm('nfa', ['word', 'nfa'], SAMPLES);
}
