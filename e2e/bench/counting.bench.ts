import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openFile } from '../../app/cli/files';
import { sourceOf } from '../../engine/core/source';
import { casesOf, corpusPath, sourcesOf, timeOperation } from './corpus';
import { regexInput, type Sample, type SampleInput, timeEveryAlgorithm } from './every-algorithm';
import { geometricMean, hasPeer, printTable, printTarget, timeCommand } from './measure';

const PEER_SECONDS = Number(process.env.NERODE_PEER_SECONDS ?? 4);
/** Takes every n-th ordinary regex. */
const STRIDE = Number(process.env.NERODE_BENCH_STRIDE ?? 1);
const WALL_LIMIT_MS = 120_000;
const BOUNDS = [100, 1_000, 16_000, 64_000];
const LARGE_TEXT_BYTES = 50_000_000;
/** The shell's status for a process that the limit on processor time has ended. */
const KILLED = 137;
const PEERS = ['ripgrep', 'grep', 'V8', 're2js'] as const;

type Peer = (typeof PEERS)[number];
type PeerTime = number | 'refuses' | 'time limit';

/** Runs in a process of its own, which a time limit can end. It prints the count, and the time without start-up. */
const SCRIPT = `
const [engine, pattern, file] = process.argv.slice(1);
const lines = require('fs').readFileSync(file, 'utf8').replace(/\\n$/, '').split('\\n');
const library = engine === 're2js' && require('re2js');
const before = process.cpuUsage();
const regex = library ? library.RE2JS.compile(pattern) : new RegExp(pattern, 'u');
const count = lines.filter((line) => regex.test(line)).length;
const { user, system } = process.cpuUsage(before);
console.log(count, (user + system) / 1000);`;

function timePeer(
  peer: Peer,
  pattern: string,
  file: string,
  expected: unknown,
  flags: string[] = [],
): PeerTime {
  const commands: Record<Peer, string[]> = {
    ripgrep: ['rg', '--count', '--include-zero', '--threads=1', ...flags, '-e', pattern, file],
    grep: ['grep', '-cE', '-e', pattern, file],
    V8: [process.execPath, '-e', SCRIPT, 'V8', pattern, file],
    re2js: [process.execPath, '-e', SCRIPT, 're2js', pattern, file],
  };
  const [command, ...args] = commands[peer];
  const { ms, output, status, timedOut } = timeCommand(command, args, PEER_SECONDS);
  // On a busy machine the limit can strike before the reported time reaches it.
  if (timedOut || status === KILLED) return 'time limit';
  if (!/^\d+( [\d.]+)?\s*$/.test(output)) return 'refuses';
  const [count, own] = output.trim().split(' ').map(Number);
  if (count !== expected)
    console.log(`\n${peer} counts ${count} lines for \`${pattern}\`, and Nerode ${String(expected)}.`);
  return own ?? ms;
}

function timeMatch(regex: string, file: string): ReturnType<typeof timeOperation> {
  return timeOperation({ operation: 'match' }, [sourceOf('a.re', regex), openFile(file)], WALL_LIMIT_MS);
}

/** About 500 KB in four lines, in which k copies of `_a` come again and again, and never one more. */
function nearMisses(k: number, separator: string): string {
  return `${`${'_a'.repeat(k)}${separator}`.repeat(Math.floor(64_000 / k))}\n`.repeat(4);
}

async function timeFamily(
  title: string,
  patternOf: (k: number) => string,
  fileOf: (k: number) => string,
): Promise<void> {
  const rows: (string | number)[][] = [];
  const ours: number[] = [];
  const shares: number[] = [];
  const given = new Set<Peer>();
  // Every bound is run once before any is timed, so that none is charged for compiling our code.
  for (const k of BOUNDS) await timeMatch(patternOf(k), fileOf(k));
  for (const k of BOUNDS) {
    const { ms, answer } = await timeMatch(patternOf(k), fileOf(k));
    // A peer that ran out of time is not tried on larger bounds.
    const times = PEERS.map((peer) =>
      given.has(peer) ? 'time limit' : timePeer(peer, patternOf(k), fileOf(k), answer.count),
    );
    for (const [index, time] of times.entries()) if (time === 'time limit') given.add(PEERS[index]);
    const fastest = Math.min(PEER_SECONDS * 1000, ...times.filter((time) => typeof time === 'number'));
    rows.push([k, ms, ...times, ms / fastest]);
    ours.push(ms);
    if (k >= 1_000) shares.push(ms / fastest);
  }
  printTable(
    `${title} (ms; peers stop at ${PEER_SECONDS} s)`,
    ['k', 'Nerode', ...PEERS, 'Nerode ÷ fastest'],
    rows,
  );
  printTarget('k = 64,000 against k = 100', ours[ours.length - 1] / ours[0], 1.5);
  printTarget('Largest share of the fastest peer, from k = 1,000', Math.max(...shares), 0.1);
}

async function timeOrdinary(folder: string): Promise<void> {
  const texts = ['text/sherlock.txt', 'text/user-agents.txt', 'text/fields.txt'];
  const rows: (string | number)[][] = [];
  const ratios: number[] = [];
  for (const text of texts) {
    const content = readFileSync(corpusPath('counting', text));
    const file = join(folder, 'large.txt');
    writeFileSync(
      file,
      Buffer.concat(Array<Buffer>(Math.round(LARGE_TEXT_BYTES / content.length)).fill(content)),
    );
    const cases = casesOf('counting').filter(({ op, inputs }) => op === 'match' && inputs[1] === text);
    for (const { id, inputs } of cases.filter((_, index) => index % STRIDE === 0)) {
      const [source] = sourcesOf('counting', { inputs: inputs.slice(0, 1) });
      const regex = new TextDecoder().decode(source.read(0, source.size)).replace(/\n$/, '');
      const { ms, answer } = await timeMatch(regex, file);
      const ignoringCase = /^\/(.*)\/i$/.exec(regex)?.[1];
      // ripgrep 13 refuses escaped punctuation that needs no escape.
      const pattern = (ignoringCase ?? regex).replace(/\\([^\w\\.+*?()|[\]{}^$#&~-])/g, '$1');
      const peer = timePeer('ripgrep', pattern, file, answer.count, [
        '--no-unicode',
        ...(ignoringCase ? ['-i'] : []),
      ]);
      const ratio =
        peer === 'refuses' ? undefined : ms / (peer === 'time limit' ? PEER_SECONDS * 1000 : peer);
      rows.push([id, answer.tier as string, ms, peer, ratio ?? '–']);
      if (ratio !== undefined) ratios.push(ratio);
    }
  }
  printTable('Ordinary regexes on 50 MB (ms)', ['case', 'tier', 'Nerode', 'ripgrep', 'ratio'], rows);
  printTarget('Geometric mean of the ratios', geometricMean(ratios), 3);
  printTarget('Largest ratio', Math.max(...ratios), 3);
}

const KTH = regexInput('.*a.{100}');
const LONG_WORD = { word: 'ab'.repeat(10_000) };
const automatonOf = (regex: string): SampleInput => ({
  operation: 'convert',
  algorithm: 'conditional',
  inputs: [regexInput(regex)],
});
const SAMPLES: Sample[] = [
  { name: '`a.{100}$` on 490 KB', inputs: [regexInput('a.{100}$'), 'text/ab-long.txt'], runs: { match: [] } },
  {
    name: '`.*a.{100}`',
    inputs: [KTH],
    runs: { 'stress-text': [], convert: ['conditional'], empty: ['monadic'], 'size-chart': [] },
  },
  {
    name: 'the same, 20,000 letters',
    inputs: [KTH],
    runs: { accepts: ['configurations', 'counting-set'] },
    options: LONG_WORD,
  },
  {
    name: 'its automaton',
    inputs: ['ca/kth-100.ca'],
    runs: { determinize: ['counting-set', 'sphere'], empty: ['monadic'] },
  },
  { name: 'the same, 20,000 letters', inputs: ['ca/kth-100.ca'], runs: { accepts: [] }, options: LONG_WORD },
  {
    name: 'determinized, 20,000 letters',
    inputs: [{ operation: 'determinize', algorithm: 'counting-set', inputs: [KTH] }],
    runs: { accepts: [] },
    options: LONG_WORD,
  },
  {
    name: 'the automaton of `.*a.{12}`',
    inputs: [automatonOf('.*a.{12}')],
    runs: { determinize: ['subset'] },
  },
  {
    name: '44 as a sum of 6, 9 and 20',
    inputs: ['ca/sum-44.ca'],
    runs: { empty: ['looping', 'advanced-looping', 'unfold'] },
  },
  {
    name: '`.*a.{8}` and `.*a.{7,}`',
    inputs: [regexInput('.*a.{8}'), regexInput('.*a.{7,}')],
    runs: { included: ['monadic'], equivalent: ['monadic'] },
  },
  {
    name: 'the automata of `.*a.{100}` and `.*a.`',
    inputs: ['ca/kth-100.ca', 'ca/kth-1.ca'],
    runs: { included: ['monadic'], equivalent: ['monadic'] },
  },
];

export async function benchmark(): Promise<void> {
  if (!hasPeer('rg', 'ripgrep') || casesOf('counting').length === 0) return;
  const folder = mkdtempSync(join(tmpdir(), 'nerode-'));
  try {
    await timeOrdinary(folder);
    const written = (k: number, separator: string): string => {
      writeFileSync(join(folder, 'pairs.txt'), nearMisses(k, separator));
      return join(folder, 'pairs.txt');
    };
    await timeFamily(
      '`a.{k}$` on ab-long',
      (k) => `a.{${k}}$`,
      () => corpusPath('counting', 'text/ab-long.txt'),
    );
    // The stretch filter skips what `-` separates. What `aa` separates is left to the counting sets.
    for (const separator of ['-', 'aa']) {
      await timeFamily(
        `\`(_a){k}_a\` on near misses between \`${separator}\``,
        (k) => `(_a){${k}}_a`,
        (k) => written(k, separator),
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  await timeEveryAlgorithm('counting', ['counting'], SAMPLES);
}
