import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { range } from '../../engine/core/int-list';
import { Run } from '../../engine/core/run';
import { readText, type Source } from '../../engine/core/source';
import { readCapture } from '../../engine/formats/capture/read';
import { readPatterns } from '../../engine/formats/snort/read-patterns';
import { compileRules } from '../../engine/fpga/compile/rule-set';
import { labelStates } from '../../engine/fpga/label';
import { keep, trafficOf } from '../../engine/fpga/traffic';
import type { Nfa } from '../../engine/word/nfa';
import { casesOf, corpusPath, sourcesOf } from './corpus';
import { type Sample, type SampleInput, timeEveryAlgorithm } from './every-algorithm';
import { printTable, printTarget, time } from './measure';
import { plainLabels, successorTable, tunedLabels } from './peers/state-sets';

const RULES = 'rules/l7-all.patterns';
const TRAIN = 'traffic/train.pcap';
const TEST = 'traffic/test.pcap';
const LARGE_CAPTURE_BYTES = 500e6;
const COMMAND = 'dist/cli/nerode.js';

async function compareLabelling(nfa: Nfa, table: number[][], payloads: Uint8Array[]): Promise<number[]> {
  // A new Traffic each time, so that nothing is remembered and the DFA starts empty.
  const ours = await time(() => labelStates(nfa, trafficOf(payloads), new Run()).labels);
  const plain = await time(() => plainLabels(nfa, table, trafficOf(payloads)));
  const tuned = await time(() => tunedLabels(nfa, trafficOf(payloads)));
  if (ours.value.some((label, state) => label !== plain.value[state] || label !== tuned.value[state]))
    throw new Error('The labels differ.');
  return [ours.ms, plain.ms, tuned.ms];
}

function payloadsOf(source: Source): Uint8Array[] {
  const payloads: Uint8Array[] = [];
  readCapture(source, new Run()).forEach(new Run(), (payload) => payloads.push(keep(payload).bytes));
  return payloads;
}

/** Runs the built command on a capture that repeats a small one, and reports its peak memory. */
function measureLargeCapture(small: Source): void {
  if (!existsSync(COMMAND)) return console.log('\nSkipped: the large capture needs `npm run build:cli`.');
  const folder = mkdtempSync(join(tmpdir(), 'nerode-bench-'));
  try {
    const [path, hook] = [join(folder, 'large.pcap'), join(folder, 'usage.cjs')];
    writeFileSync(path, small.read(0, 24));
    while (statSync(path).size < LARGE_CAPTURE_BYTES) appendFileSync(path, small.read(24, small.size));
    writeFileSync(hook, "process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())));");
    const args = ['--require', hook, COMMAND, 'run', 'label', corpusPath('fpga', RULES), path, '--json'];
    const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    const { payloads } = JSON.parse(stdout) as { payloads: number };
    const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr) as NodeJS.ResourceUsage;
    const seconds = (userCPUTime + systemCPUTime) / 1e6;
    printTable(
      '`nerode run label` on 500 MB',
      ['payloads', 'seconds', 'payloads a second'],
      [[payloads, seconds, payloads / seconds]],
    );
    printTarget('Peak memory, MB', (maxRSS * 1024) / 1e6, 500);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const NFA: SampleInput = { operation: 'convert', algorithm: 'shared-prefixes', inputs: [RULES] };
const pruned = (ratio: number): SampleInput => ({
  operation: 'approximate',
  algorithm: 'prune',
  inputs: [NFA, TRAIN],
  options: { ratio },
});
const REDUCTIONS = [0.1, 0.3, 0.5].map(pruned);
const COSTS = range(200).map((at) => `A${at},${100 * (at + 1)},${(1 / (at + 2)).toFixed(4)}`);
const SAMPLES: Sample[] = [
  { name: 'l7-all', inputs: [RULES], runs: { convert: ['shared-prefixes'] } },
  { name: 'its NFA', inputs: [NFA], runs: { vhdl: [] } },
  {
    name: 'with traffic',
    inputs: [NFA, TRAIN],
    runs: { scan: [], label: [], approximate: [], vhdl: [], stages: ['from-rules'] },
  },
  { name: 'with two captures', inputs: [NFA, TRAIN, TEST], runs: { accuracy: ['curves'] } },
  { name: 'beside its half', inputs: [NFA, pruned(0.5), TEST], runs: { accuracy: ['compare'] } },
  { name: 'its half, with traffic', inputs: [pruned(0.5), TEST], runs: { accuracy: ['with-curves'] } },
  { name: 'three reductions', inputs: REDUCTIONS, runs: { stages: ['from-reductions'] } },
  {
    name: 'their design',
    inputs: [{ operation: 'stages', inputs: REDUCTIONS, options: { maxLuts: 737_000 } }],
    runs: { vhdl: [] },
  },
  {
    name: '200 costs',
    inputs: [{ name: 'costs.csv', text: ['name,luts,acceptance', ...COSTS].join('\n') }],
    runs: { stages: [] },
  },
];

export async function benchmark(): Promise<void> {
  if (casesOf('fpga').length === 0) return;
  const [rules, train, test] = sourcesOf('fpga', {
    inputs: [RULES, TRAIN, TEST],
  });
  const { nfa } = compileRules(readPatterns(readText(rules), new Run()), new Run());
  const distinct = [...payloadsOf(train), ...payloadsOf(test)];
  const table = successorTable(nfa);
  await compareLabelling(nfa, table, distinct);
  for (const repeats of [1, 20]) {
    const payloads = Array.from({ length: repeats }, () => distinct).flat();
    const [ours, plain, tuned] = await compareLabelling(nfa, table, payloads);
    printTable(
      `Labelling the ${nfa.stateCount} states of l7-all on ${repeats} × ${distinct.length} payloads`,
      ['Nerode, ms', 'payloads a second', 'plain, ms', 'speed-up', 'tuned, ms', 'speed-up'],
      [[ours, (1000 * payloads.length) / ours, plain, plain / ours, tuned, tuned / ours]],
    );
    printTarget('Our time ÷ that of plain simulation', ours / plain, 1 / 20);
  }
  measureLargeCapture(train);
  await timeEveryAlgorithm('fpga', ['fpga'], SAMPLES);
}
