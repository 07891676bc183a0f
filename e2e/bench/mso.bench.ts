// NERODE_PEER_SECONDS shortens the 20 s that MONA gets for a file.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { range } from '../../engine/core/int-list';
import { readText, type Source, sourceOf } from '../../engine/core/source';
import type { Request } from '../../engine/operations/execute';
import { casesOf, sourcesOf, timeOperation } from './corpus';
import { type Sample, timeEveryAlgorithm } from './every-algorithm';
import { geometricMean, hasPeer, printTable, printTarget, timeCommand } from './measure';

const PEER_SECONDS = Number(process.env.NERODE_PEER_SECONDS ?? 20);
const SLOW_MS = 100;
/** Wall time, so it leaves room for a busy machine. The targets are judged on processor time. */
const OWN_TIMEOUT_MS = 120_000;

interface Comparison {
  name: string;
  ownMs: number;
  isAnswered: boolean;
  /** Absent where MONA gave up. */
  monaMs?: number;
}

function askMona(source: Source): { ms: number; verdict: string } | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'nerode-'));
  const file = join(folder, 'input.mona');
  writeFileSync(file, readText(source));
  // Some files export automata into the working folder.
  const { ms, output, status } = timeCommand('mona', ['-q', file], PEER_SECONDS, folder);
  rmSync(folder, { recursive: true });
  const verdict = /Formula is (\w+)/.exec(output)?.[1] ?? 'satisfiable';
  return status === 0 ? { ms, verdict } : undefined;
}

async function compare(source: Source): Promise<Comparison> {
  const mona = askMona(source);
  const { ms, answer } = await timeOperation({ operation: 'decide' }, [source], OWN_TIMEOUT_MS);
  if (mona && !answer.error && answer.verdict !== mona.verdict)
    throw new Error(`MONA disagrees on ${source.name}.`);
  return { name: source.name, ownMs: ms, isAnswered: !answer.error, monaMs: mona?.ms };
}

function printComparisons(title: string, comparisons: readonly Comparison[]): void {
  const rows = comparisons.map(({ name, ownMs, isAnswered, monaMs }) => [
    name,
    isAnswered ? ownMs : 'gave up',
    monaMs ?? 'gave up',
    isAnswered && monaMs ? ownMs / monaMs : undefined,
  ]);
  printTable(title, ['file', 'Nerode, ms', 'MONA, ms', 'ratio'], rows);
}

function chain(length: number, isFree: boolean): Source {
  const names = range(length).map((index) => `x${index}`);
  const body = range(length - 1).map((index) => `${names[index]} < ${names[index + 1]}`);
  const text = isFree
    ? `var1 ${names.join()}; ${body.join(' & ')};`
    : `ex1 ${names.join()}: ${body.join(' & ')};`;
  return sourceOf(`${isFree ? 'free' : 'bound'}-${length}.mona`, text);
}

const BACK_ENDS: [title: string, request: Omit<Request, 'operation'>][] = [
  ['mtbdd', {}],
  ['three values', { options: { values: 'three' } }],
  ['bitwise', { algorithm: 'bitwise' }],
  ['brzozowski', { algorithm: 'bitwise', options: { minimizer: 'brzozowski' } }],
  ['symbolic', { algorithm: 'symbolic' }],
  ['ite', { algorithm: 'symbolic', options: { algebra: 'ite' } }],
];

async function compareBackEnds(sources: readonly Source[]): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const source of sources) {
    const row = [source.name, askMona(source)?.ms ?? '–'];
    for (const [, request] of BACK_ENDS) {
      const { ms, answer } = await timeOperation({ operation: 'decide', ...request }, [source]);
      row.push(answer.error ? 'gave up' : ms);
    }
    rows.push(row);
  }
  printTable('The back ends, in ms', ['file', 'MONA', ...BACK_ENDS.map(([title]) => title)], rows);
}

async function besideMona(): Promise<void> {
  const files = casesOf('mso')
    .filter(
      ({ op, inputs: [input] }) => op === 'decide' && typeof input === 'string' && input.endsWith('.mona'),
    )
    .flatMap((entry) => sourcesOf('mso', entry));
  const comparisons: Comparison[] = [];
  for (const source of files) {
    if (!/^\s*(?:ws2s|m2l-tree|alphabet|include)\b/m.test(readText(source)))
      comparisons.push(await compare(source));
  }
  const slow = comparisons.filter(({ monaMs = Infinity }) => monaMs >= SLOW_MS);
  printComparisons(
    `Of ${comparisons.length} files, those on which MONA needs ${SLOW_MS} ms or more (its limit: ${PEER_SECONDS} s)`,
    slow,
  );
  const ratios = slow.flatMap(({ ownMs, monaMs }) => (monaMs ? ownMs / monaMs : []));
  printTarget('Geometric mean of the ratios', geometricMean(ratios), 1);
  const missed = comparisons.filter(
    ({ ownMs, isAnswered, monaMs }) => monaMs !== undefined && (!isAnswered || ownMs > 20_000),
  );
  printTarget('Files that only MONA answers in 20 s', comparisons.length > 0 ? missed.length : NaN, 0);
  printTarget('Peak memory of this process so far, MB', process.resourceUsage().maxRSS / 1000, 1000);

  const chains: Comparison[] = [];
  for (const source of [chain(12, false), chain(100, false), chain(100, true)])
    chains.push(await compare(source));
  printComparisons('Chains x0 < x1 & x1 < x2 & …', chains);
  printTarget('Chains left open', chains.filter(({ isAnswered }) => !isAnswered).length, 0);
  await compareBackEnds(
    files.filter(({ name }) => /nadder|lift_b_3|euclid|digit-runs|residues-clash/.test(name)),
  );
}

/** MONA's times come with the corpus. It read a first-order translation, and listed no transitions. */
async function convertLtlf(): Promise<void> {
  const rows = [];
  for (const entry of casesOf('mso')) {
    if (entry.op !== 'convert' || !entry.id.startsWith('ltlf') || entry.peerMs === undefined) continue;
    const { ms, answer } = await timeOperation({ operation: 'convert' }, sourcesOf('mso', entry));
    if (answer.states !== entry.expect?.states) throw new Error(`The DFA of ${entry.id} is wrong.`);
    rows.push([entry.id, answer.states, answer.transitions, ms, entry.peerMs]);
  }
  printTable('LTLf to minimal DFAs', ['case', 'states', 'transitions', 'ms', 'MONA’s recorded ms'], rows);
}

const SAMPLES: Sample[] = [
  { name: '`nadder`', inputs: ['mona-examples/nadder.mona'], runs: { decide: [], convert: [] } },
  { name: 'LTLf `counter_03`', inputs: ['ltlf/counter_03.ltlf'], runs: { decide: [], convert: [] } },
  {
    name: 'a response, 10,000 letters',
    inputs: [{ name: 'response.ltlf', text: 'G(request -> F grant)' }],
    runs: { accepts: [] },
    options: { word: '{request} {grant} '.repeat(5_000).trim() },
  },
];

export async function benchmark(): Promise<void> {
  if (hasPeer('mona', 'mona')) await besideMona();
  await convertLtlf();
  await timeEveryAlgorithm('mso', ['mso'], SAMPLES);
}
