import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { rangesMembers } from '../../engine/algebra/ranges';
import { Run } from '../../engine/core/run';
import { readText, type Source } from '../../engine/core/source';
import { readCapture } from '../../engine/formats/capture/read';
import { readPatterns } from '../../engine/formats/snort/read-patterns';
import { byteSets, END_MARK } from '../../engine/fpga/bytes';
import { compileRules } from '../../engine/fpga/compile/rule-set';
import { labelStates } from '../../engine/fpga/label';
import { keep, type Traffic, trafficOf } from '../../engine/fpga/traffic';
import type { Nfa } from '../../engine/word/nfa';
import { casesOf, corpusPath, sourcesOf } from './corpus';
import { printTable, printTarget, time } from './measure';

const RULES = 'rules/l7-all.patterns';
const SYMBOLS = END_MARK + 1;
const LARGE_CAPTURE_BYTES = 500e6;
const COMMAND = 'dist/cli/nerode.js';

/** The peer: state sets in typed arrays, with one table look-up for each edge that leaves an active state. */
function plainLabels(nfa: Nfa, traffic: Traffic): Float64Array {
  const { stateCount, edgeStart, label, target, alphabet, initial } = nfa;
  const reads = new Uint8Array(alphabet.guards.length * SYMBOLS);
  for (const [index, guard] of alphabet.guards.entries())
    for (const symbol of rangesMembers(byteSets.ranges(guard))) reads[index * SYMBOLS + symbol] = 1;
  const labels = new Float64Array(stateCount);
  const [lastStep, lastPacket] = [new Int32Array(stateCount), new Int32Array(stateCount)];
  const sets = [new Int32Array(stateCount), new Int32Array(stateCount)];
  let steps = 0;
  traffic.forEach(new Run(), ({ bytes, start, end, packet }) => {
    let [current, next] = sets;
    let count = initial.length;
    current.set(initial);
    for (const state of initial) {
      lastPacket[state] = packet;
      labels[state]++;
    }
    for (let at = start; at <= end && count > 0; at++) {
      const symbol = at < end ? bytes[at] : END_MARK;
      const step = ++steps;
      let found = 0;
      for (let index = 0; index < count; index++) {
        for (
          let edge = edgeStart[current[index]], last = edgeStart[current[index] + 1];
          edge < last;
          edge++
        ) {
          const state = target[edge];
          if (reads[label[edge] * SYMBOLS + symbol] === 0 || lastStep[state] === step) continue;
          lastStep[state] = step;
          next[found++] = state;
          if (lastPacket[state] !== packet) labels[state]++;
          lastPacket[state] = packet;
        }
      }
      const done = current;
      current = next;
      next = done;
      count = found;
    }
  });
  return labels;
}

async function compareLabelling(
  name: string,
  nfa: Nfa,
  payloads: Uint8Array[],
): Promise<[string, ...number[]]> {
  // A new Traffic each time, so that nothing is remembered and the DFA starts empty.
  const ours = await time(() => labelStates(nfa, trafficOf(payloads), new Run()).labels);
  const plain = await time(() => plainLabels(nfa, trafficOf(payloads)));
  if (ours.value.some((label, state) => label !== plain.value[state])) throw new Error('The labels differ.');
  return [name, payloads.length, ours.ms, plain.ms, plain.ms / ours.ms, (1000 * payloads.length) / ours.ms];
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

export async function benchmark(): Promise<void> {
  if (casesOf('fpga').length === 0) return;
  const [rules, train, test] = sourcesOf('fpga', {
    inputs: [RULES, 'traffic/train.pcap', 'traffic/test.pcap'],
  });
  const { nfa } = compileRules(readPatterns(readText(rules), new Run()), new Run());
  const distinct = [...payloadsOf(train), ...payloadsOf(test)];
  await compareLabelling('warm-up', nfa, distinct);
  const rows = [
    await compareLabelling('train and test, once', nfa, distinct),
    await compareLabelling('the same, 20 times over', nfa, Array.from({ length: 20 }, () => distinct).flat()),
  ];
  const columns = ['traffic', 'payloads', 'Nerode, ms', 'plain, ms', 'speed-up', 'payloads a second'];
  printTable(`Labelling the ${nfa.stateCount} states of l7-all`, columns, rows);
  for (const [name, , ours, plain] of rows)
    printTarget(`Our time ÷ plain simulation's, ${name}`, ours / plain, 1 / 20);
  measureLargeCapture(train);
}
