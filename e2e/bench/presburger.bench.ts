// Presburger arithmetic beside z3 and cvc5. NERODE_LIMIT sets the seconds of processor time that each side gets for a file.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { failureOf, limitError } from '../../engine/core/errors';
import { Run } from '../../engine/core/run';
import { readText } from '../../engine/core/source';
import { readSmtLib } from '../../engine/formats/smtlib/read';
import { DEFAULT_METHOD } from '../../engine/logic/presburger/backends';
import { decide } from '../../engine/logic/presburger/decide';
import { casesOf, sourcesOf } from './corpus';
import { hasPeer, printTable, printTarget, time, timeCommand } from './measure';

const LIMIT_SECONDS = Number(process.env.NERODE_LIMIT ?? 20);
const CORPUS_LIMIT_SECONDS = 20;
const WARM_UP_ROUNDS = 40;
const COIN_RATIO = 0.01;
const MAX_EXTENDED_SECONDS = 5;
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
}

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** With parsing and the check of the model. */
function askOurs(script: string, limitSeconds: number): Result {
  const started = processorSeconds();
  const run = new Run({
    onProgress() {
      if (processorSeconds() - started > limitSeconds) throw limitError('The processor time is used up.');
    },
  });
  let verdict: string | undefined;
  try {
    verdict = decide(readSmtLib(script, 'integers', run), DEFAULT_METHOD, run) ? 'sat' : 'unsat';
  } catch (error) {
    // This throws a bug on, and lets a refusal pass.
    failureOf(error);
  }
  return { ms: 1000 * (processorSeconds() - started), verdict };
}

function askPeer(peer: string, script: string, limitSeconds = LIMIT_SECONDS): Result {
  const folder = mkdtempSync(join(tmpdir(), 'nerode-'));
  const file = join(folder, 'formula.smt2');
  writeFileSync(file, script.replace(/\(set-info :status \w+\)/, ''));
  const { ms, output } = timeCommand(peer, [file], limitSeconds);
  rmSync(folder, { recursive: true });
  return { ms, verdict: /^(?:sat|unsat)$/m.exec(output)?.[0] };
}

function coinScript(first: number, second: number): string {
  const unpayable = (sum: string): string =>
    `(forall ((a Int) (b Int)) (=> (and (>= a 0) (>= b 0)) (distinct ${sum} (+ (* ${first} a) (* ${second} b)))))`;
  return `(set-logic LIA)(declare-const p Int)
    (assert (and (>= p 0) ${unpayable('p')} (forall ((r Int)) (=> ${unpayable('r')} (<= r p)))))(check-sat)`;
}

function cell({ ms, verdict }: Result): string | number {
  return verdict ? ms : `none after ${Math.round(ms)}`;
}

async function benchmarkCoins(peers: string[]): Promise<void> {
  const rows: (string | number)[][] = [];
  // Compiling the engine would otherwise be charged to the smallest instances.
  for (let round = 0; round < WARM_UP_ROUNDS; round++) askOurs(coinScript(13, 17), CORPUS_LIMIT_SECONDS);
  for (const [first, second] of COINS) {
    const script = coinScript(first, second);
    const { ms, value } = await time(() => askOurs(script, CORPUS_LIMIT_SECONDS));
    if (value.verdict === 'unsat') throw new Error(`Wrong verdict for coins of ${first} and ${second}.`);
    // Long enough to show the target met, where the limit allows that.
    const needed = Math.ceil((1.25 * ms) / 1000 / COIN_RATIO);
    const limitSeconds = needed <= MAX_EXTENDED_SECONDS ? Math.max(LIMIT_SECONDS, needed) : LIMIT_SECONDS;
    const theirs = peers.map((peer) => askPeer(peer, script, limitSeconds));
    // A peer that reached the limit would have taken longer still, so the ratio is then an upper bound.
    const fastest = Math.min(...theirs.map((result) => result.ms));
    const ratio = `${theirs.some(({ verdict }) => verdict) ? '' : '< '}${(ms / fastest).toPrecision(2)}`;
    rows.push([`${first}, ${second}`, cell({ ms, verdict: value.verdict }), ...theirs.map(cell), ratio]);
    if (first === 7) printTarget('Coins of 7 and 11, against the faster solver', ms / fastest, COIN_RATIO);
    if (first === 251) printTarget('Coins of 251 and 257, in seconds', ms / 1000, CORPUS_LIMIT_SECONDS);
  }
  printTable('Frobenius coins (ms)', ['coins', 'Nerode', ...peers, 'ratio'], rows);
}

function benchmarkFiles(peers: string[]): void {
  const measured = casesOf('presburger')
    .filter(({ id, tier }) => VERIFICATION.test(id) || (tier === 'hard' && !id.startsWith('frobenius')))
    .map((entry) => {
      const script = readText(sourcesOf('presburger', entry)[0]);
      const results = [askOurs(script, LIMIT_SECONDS), ...peers.map((peer) => askPeer(peer, script))];
      if (results[0].verdict && results[0].verdict !== entry.expect?.verdict)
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

export async function benchmark(): Promise<void> {
  const peers = ['z3', 'cvc5'].filter((peer) => hasPeer(peer, peer));
  await benchmarkCoins(peers);
  benchmarkFiles(peers);
}
