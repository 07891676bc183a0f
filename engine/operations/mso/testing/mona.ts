import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const hasMona = spawnSync('mona').error === undefined;

export interface Verdict {
  verdict: string;
  exampleLength?: number;
  counterLength?: number;
}

/** What `mona -o0` answers. It crashes on a few programs, such as some with `min empty` in a restriction. */
export function askMona(program: string): Verdict | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'nerode-'));
  const file = join(folder, 'program.mona');
  writeFileSync(file, program);
  const { stdout, signal } = spawnSync('mona', ['-q', '-o0', file], { encoding: 'utf8' });
  rmSync(folder, { recursive: true });
  if (signal) return undefined;
  if (/error|aborted/i.test(stdout)) throw new Error(stdout);
  const [exampleLength, counterLength] = [/satisfying example.*\((\d+)\)/, /counter-example.*\((\d+)\)/].map(
    (pattern) => {
      const length = pattern.exec(stdout)?.[1];
      return length === undefined ? undefined : Number(length);
    },
  );
  return { verdict: /Formula is (\w+)/.exec(stdout)?.[1] ?? 'satisfiable', exampleLength, counterLength };
}
