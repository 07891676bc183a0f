// Both sides of a comparison are timed in processor time, which other load on the machine disturbs least.

import { spawnSync } from 'node:child_process';
import { limitError } from '../../engine/core/errors';
import { Run } from '../../engine/core/run';

export function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** A run that is limited in processor time, as `timeCommand` limits a peer, so that other load costs neither an answer. */
export function runFor(seconds: number): Run {
  const deadline = processorMs() + 1000 * seconds;
  return new Run({
    onProgress() {
      if (processorMs() > deadline) throw limitError('The processor time is used up.');
    },
  });
}

const REPEAT_WITHIN_MS = 400;
const MAX_REPEATS = 5;

/** The best of a few runs, in milliseconds. A slow body runs once. */
export async function time<T>(body: () => T | Promise<T>): Promise<{ ms: number; value: T }> {
  let best = Infinity;
  for (let spent = 0, repeats = 1; ; repeats++) {
    const started = processorMs();
    const value = await body();
    const ms = processorMs() - started;
    best = Math.min(best, ms);
    spent += ms;
    if (spent > REPEAT_WITHIN_MS || repeats === MAX_REPEATS) return { ms: best, value };
  }
}

export interface CommandRun {
  ms: number;
  output: string;
  status: number | null;
  timedOut: boolean;
}

/** Runs a program with a limit on its processor time. */
export function timeCommand(
  command: string,
  args: readonly string[],
  limitSeconds = 20,
  cwd?: string,
): CommandRun {
  const script = `ulimit -t ${Math.ceil(limitSeconds)}; TIMEFORMAT='%3U %3S'; time "$@" 2>&1`;
  const { stdout, stderr, status } = spawnSync('bash', ['-c', script, 'bash', command, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const [user, system] = (stderr.trim().split('\n').at(-1) ?? '').split(' ').map(Number);
  const ms = (user + system) * 1000;
  return { ms, output: stdout, status, timedOut: status !== 0 && ms >= limitSeconds * 950 };
}

/** Says so where a peer is missing, since its comparison is then left out. */
export function hasPeer(command: string, debianPackage: string): boolean {
  const isInstalled = spawnSync('bash', ['-c', 'command -v "$1"', 'bash', command]).status === 0;
  if (!isInstalled) console.log(`\nSkipped: \`${command}\` is not installed (Debian: ${debianPackage}).`);
  return isInstalled;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

type TableCell = string | number | undefined;

function cellText(cell: TableCell): string {
  if (typeof cell !== 'number') return cell?.replaceAll('|', '\\|') ?? '–';
  return Number.isInteger(cell) || Math.abs(cell) >= 100
    ? Math.round(cell).toLocaleString('en-US')
    : cell.toPrecision(3);
}

export function printTable(
  title: string,
  columns: readonly string[],
  rows: readonly (readonly TableCell[])[],
): void {
  const lines = [columns, columns.map(() => '---'), ...rows].map(
    (cells) => `| ${cells.map(cellText).join(' | ')} |`,
  );
  console.log(`\n### ${title}\n\n${lines.join('\n')}`);
}

export function printTarget(what: string, measured: number, atMost: number): void {
  const standing = Number.isNaN(measured) ? 'not measured' : measured <= atMost ? 'met' : 'missed';
  console.log(`\n${what}: ${cellText(measured)} (target: at most ${atMost}; ${standing})`);
}
