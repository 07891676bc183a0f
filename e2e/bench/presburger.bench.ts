// Presburger arithmetic beside z3 and cvc5. NERODE_LIMIT sets the seconds of processor time that each side gets for a file.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { failureOf } from '../../engine/core/errors';
import { formatCount } from '../../engine/core/prose';
import { readText } from '../../engine/core/source';
import { readSmtLib } from '../../engine/formats/smtlib/read';
import { DEFAULT_METHOD } from '../../engine/logic/presburger/backends';
import { decide } from '../../engine/logic/presburger/decide';
import { casesOf, sourcesOf } from './corpus';
import { type Sample, timeEveryAlgorithm } from './every-algorithm';
import { hasPeer, printTable, printTarget, processorMs, runFor, time, timeCommand } from './measure';

const LIMIT_SECONDS = Number(process.env.NERODE_LIMIT ?? 20);
const CORPUS_LIMIT_SECONDS = 20;
const WARM_UP_ROUNDS = 40;
const COIN_RATIO = 0.01;
/** On the coins a solver gets at least this long, and always a little more than the target's multiple of our time. */
const LEAST_COIN_SECONDS = 5;
const COIN_MARGIN = 1.25;
const COINS = [
  [3, 5],
  [7, 11],
  [11, 13],
  [29, 31],
  [101, 103],
  [251, 257],
];
const VERIFICATION = /^(?:automizer|psyco)/;

/** With no verdict, it gave up after `ms`. */
interface Result {
  ms: number;
  verdict?: string;
  /** The limit ended a solver, which might have answered later. */
  wasStopped?: boolean;
}

/** With parsing and the check of the model. */
function askOurs(script: string, limitSeconds: number): Result {
  const started = processorMs();
  const run = runFor(limitSeconds);
  let verdict: string | undefined;
  try {
    verdict = decide(readSmtLib(script, 'integers', run), DEFAULT_METHOD, run) ? 'sat' : 'unsat';
  } catch (error) {
    // This throws a bug on, and lets a refusal pass.
    failureOf(error);
  }
  return { ms: processorMs() - started, verdict };
}

function askPeer(peer: string, script: string, limitSeconds = LIMIT_SECONDS): Result {
  const folder = mkdtempSync(join(tmpdir(), 'nerode-'));
  const file = join(folder, 'formula.smt2');
  writeFileSync(file, script.replace(/\(set-info :status \w+\)/, ''));
  const { ms, output, timedOut } = timeCommand(peer, [file], limitSeconds);
  rmSync(folder, { recursive: true });
  return { ms, verdict: /^(?:sat|unsat)$/m.exec(output)?.[0], wasStopped: timedOut };
}

function coinScript(first: number, second: number): string {
  const unpayable = (sum: string): string =>
    `(forall ((a Int) (b Int)) (=> (and (>= a 0) (>= b 0)) (distinct ${sum} (+ (* ${first} a) (* ${second} b)))))`;
  return `(set-logic LIA)(declare-const p Int)
    (assert (and (>= p 0) ${unpayable('p')} (forall ((r Int)) (=> ${unpayable('r')} (<= r p)))))(check-sat)`;
}

function cell({ ms, verdict, wasStopped }: Result): string | number {
  return verdict ? ms : `${wasStopped ? 'stopped' : 'gave up'} at ${formatCount(Math.round(ms))}`;
}

async function benchmarkCoins(peers: string[]): Promise<void> {
  const rows: (string | number)[][] = [];
  // Compiling the engine would otherwise be charged to the smallest instances.
  for (let round = 0; round < WARM_UP_ROUNDS; round++) askOurs(coinScript(13, 17), CORPUS_LIMIT_SECONDS);
  const ratios: number[] = [];
  let largestMs = Number.NaN;
  for (const [first, second] of COINS) {
    const script = coinScript(first, second);
    const { ms, value } = await time(() => askOurs(script, CORPUS_LIMIT_SECONDS));
    const limitSeconds = Math.max(LEAST_COIN_SECONDS, (COIN_MARGIN * ms) / 1000 / COIN_RATIO);
    const theirs = peers.map((peer) => askPeer(peer, script, limitSeconds));
    if ([value, ...theirs].some(({ verdict }) => verdict === 'unsat'))
      throw new Error(`Wrong verdict for coins of ${first} and ${second}.`);
    // A solver that was stopped would have taken longer still, so the ratio to it is an upper bound.
    const fastest = theirs
      .filter(({ verdict, wasStopped }) => verdict !== undefined || wasStopped)
      .toSorted((one, other) => one.ms - other.ms)
      .at(0);
    const ratio = value.verdict ? ms / (fastest?.ms ?? Number.NaN) : Infinity;
    if (first >= 7) ratios.push(ratio);
    largestMs = value.verdict ? ms : Infinity;
    const ratioText = `${fastest?.wasStopped ? 'under ' : ''}${ratio.toPrecision(2)}`;
    rows.push([`${first}, ${second}`, cell({ ms, verdict: value.verdict }), ...theirs.map(cell), ratioText]);
  }
  printTable('Frobenius coins (ms)', ['coins', 'Nerode', ...peers, 'ratio'], rows);
  printTarget('Coins from 7 and 11 up, worst ratio to the faster solver', Math.max(...ratios), COIN_RATIO);
  printTarget('Coins of 251 and 257, in seconds', largestMs / 1000, CORPUS_LIMIT_SECONDS);
}

function benchmarkFiles(peers: string[]): void {
  const measured = casesOf('presburger')
    .filter(({ id, tier }) => VERIFICATION.test(id) || (tier === 'hard' && !id.startsWith('frobenius')))
    .map((entry) => {
      const script = readText(sourcesOf('presburger', entry)[0]);
      const results = [askOurs(script, LIMIT_SECONDS), ...peers.map((peer) => askPeer(peer, script))];
      if (results.some(({ verdict }) => verdict && verdict !== entry.expect?.verdict))
        throw new Error(`Wrong verdict for ${entry.id}.`);
      return {
        id: entry.id,
        group: `${VERIFICATION.test(entry.id) ? 'verification' : 'other'}, ${entry.tier}`,
        results,
      };
    });
  if (measured.length === 0) return;
  const names = ['Nerode', ...peers];
  const hard = measured.filter(({ group }) => group.endsWith('hard'));
  printTable(
    'Hard files (ms)',
    ['file', ...names],
    hard.map(({ id, results }) => [id, ...results.map(cell)]),
  );
  const counts = [...new Set(measured.map(({ group }) => group))].map((name) => {
    const files = measured.filter(({ group }) => group === name);
    const cells = names.map((_, side) => {
      const times = files
        .flatMap(({ results }) => (results[side].verdict ? [results[side].ms] : []))
        .sort((one, other) => one - other);
      return `${times.length} (${Math.round(times[times.length >> 1] ?? 0)})`;
    });
    return [name, files.length, ...cells];
  });
  printTable(
    `Files solved within ${LIMIT_SECONDS} s (and their median ms)`,
    ['set', 'files', ...names],
    counts,
  );
  const real = hard.filter(({ id }) => VERIFICATION.test(id));
  printTarget(
    'Share of the hard verification files left open',
    real.filter(({ results }) => !results[0].verdict).length / real.length,
    0.5,
  );
}

const SUM = {
  name: 'sum.smt2',
  text: '(declare-const x Int)(declare-const y Int)(declare-const z Int)(assert (and (= (+ (* 29 x) (* 31 y)) z) (<= x y)))',
};

const SAMPLES: Sample[] = [
  { name: 'coins of 11 and 13', inputs: ['frobenius/fcp_11_13.smt2'], runs: { decide: [], convert: [] } },
  { name: '29x + 31y = z, x ≤ y', inputs: [SUM], runs: { convert: [] } },
  {
    name: 'the same, on 1,000 bits',
    inputs: [SUM],
    runs: { accepts: [] },
    options: { word: `x=${2n ** 994n} y=${2n ** 994n} z=${60n * 2n ** 994n}` },
  },
];

export async function benchmark(): Promise<void> {
  const peers = ['z3', 'cvc5'].filter((peer) => hasPeer(peer, peer));
  await benchmarkCoins(peers);
  benchmarkFiles(peers);
  await timeEveryAlgorithm('presburger', ['presburger'], SAMPLES);
}
