import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Nfa } from '../../../engine/word/nfa';
import { timeCommand } from '../measure';

const LIMIT_SECONDS = 4;

export interface OpenFstTimes {
  determinizeMs: number;
  minimizeMs: number;
  minimalStates: number;
}

/** OpenFst has one start state, so a new one takes over the edges of all initial states. Label 0 would be ε. */
function acceptorText({ stateCount, initial, accepting, edgeStart, label, target }: Nfa): string {
  const lines: string[] = [];
  const describe = (state: number, as: number): void => {
    for (let edge = edgeStart[state]; edge < edgeStart[state + 1]; edge++)
      lines.push(`${as} ${target[edge]} ${label[edge] + 1}`);
    if (accepting[state]) lines.push(String(as));
  };
  for (const state of initial) describe(state, initial.length > 1 ? stateCount : state);
  for (let state = 0; state < stateCount; state++)
    if (initial.length > 1 || state !== initial[0]) describe(state, state);
  return `${lines.join('\n')}\n`;
}

/**
 * Determinizes a trimmed NFA over disjoint labels, and minimizes the result. From each time it takes what `fstconvert`
 * needs to copy the DFA, which stands for starting up, reading and writing. Gives nothing if determinizing takes too long.
 */
export function timeOpenFst(nfa: Nfa): OpenFstTimes | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'nerode-openfst-'));
  const [text, input, dfa, output] = ['nfa.txt', 'nfa.fst', 'dfa.fst', 'out.fst'].map((name) =>
    join(folder, name),
  );
  const call = (command: string, ...args: string[]): { ms: number; output: string } => {
    const result = timeCommand(command, args, 60);
    if (result.status !== 0) throw new Error(`${command} failed: ${result.output}`);
    return result;
  };
  try {
    writeFileSync(text, acceptorText(nfa));
    call('fstcompile', '--acceptor', text, input);
    const {
      ms: determinizeMs,
      timedOut,
      status,
    } = timeCommand('fstdeterminize', [input, dfa], LIMIT_SECONDS);
    if (timedOut) return undefined;
    if (status !== 0) throw new Error('fstdeterminize failed.');
    const copyMs = call('fstconvert', dfa, output).ms;
    const minimizeMs = call('fstminimize', dfa, output).ms;
    const minimalStates = Number(
      /# of states\s+(\d+)/.exec(call('fstinfo', '--test_properties=false', output).output)?.[1],
    );
    return { determinizeMs: determinizeMs - copyMs, minimizeMs: minimizeMs - copyMs, minimalStates };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
