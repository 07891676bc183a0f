// The paper's tools are not to be had, so the default is held against our own single settings.
import { basename } from 'node:path';
import type { Request } from '../../engine/operations/execute';
import { casesOf, sourcesOf, timeOperation } from './corpus';
import { type Sample, timeEveryAlgorithm } from './every-algorithm';
import { printTable, printTarget } from './measure';

const AREA = 'regular-model-checking';
const TIMEOUT_MS = Number(process.env.NERODE_VARIANT_MS ?? 4_000);
const FAST_ENOUGH_MS = 200;

type Setting = Omit<Request, 'operation'>;

const FROM_BAD = { direction: 'backward' };
const BOTH: Record<string, Setting> = {
  predicate: { algorithm: 'predicate' },
  bounded: { algorithm: 'finite-length' },
};
const BACKWARDS: Record<string, Setting> = {
  'predicate, from bad': { algorithm: 'predicate', options: FROM_BAD },
  'bounded, from bad': { algorithm: 'finite-length', options: FROM_BAD },
};
const SETTINGS: Record<string, Record<string, Setting>> = {
  words: {
    F_P: BOTH.predicate,
    B_P: { algorithm: 'predicate', options: { languages: 'backward' } },
    'F^L': BOTH.bounded,
    'B^L': { algorithm: 'finite-length', options: { languages: 'backward' } },
    'F^T': { algorithm: 'finite-length', options: { languages: 'forward-trace' } },
    'B^T': { algorithm: 'finite-length', options: { languages: 'backward-trace' } },
    ...BACKWARDS,
  },
  trees: { ...BOTH, ...BACKWARDS },
  programs: BOTH,
};

interface Timing {
  /** Infinity where there is no verdict. */
  ms: number;
  text: string;
}

async function timeSetting(
  path: string,
  setting: Setting,
  expected: unknown,
  timeoutMs: number,
): Promise<Timing> {
  const sources = sourcesOf(AREA, { inputs: [path] });
  const { ms, answer } = await timeOperation({ operation: 'check', ...setting }, sources, timeoutMs);
  if (answer.error) return { ms: Infinity, text: answer.error.kind };
  if (answer.verdict !== expected)
    throw new Error(`${path} is answered wrongly by ${JSON.stringify(setting)}.`);
  return { ms, text: `${ms.toFixed(ms < 10 ? 1 : 0)} (${Number(answer.refinements)})` };
}

/** Plain iteration and the search of small configurations end only on a model with a bug, or with a finite fixpoint. */
const SAMPLES: Sample[] = [
  { name: '`token-late-bug`', inputs: ['words/token-late-bug.rmc'], runs: { check: [] } },
  { name: '`readers-writers-bug`', inputs: ['words/readers-writers-bug.rmc'], runs: { check: [] } },
  { name: '`token-two-way-bug`', inputs: ['trees/token-two-way-bug.rmc'], runs: { check: [] } },
];

export async function benchmark(): Promise<void> {
  const verdicts = new Map(
    casesOf(AREA).flatMap(({ inputs: [input], expect }) =>
      typeof input === 'string' ? [[input, expect?.verdict] as const] : [],
    ),
  );
  if (verdicts.size === 0) return;
  let worst = 0;
  for (const [folder, settings] of Object.entries(SETTINGS)) {
    const rows: (string | number)[][] = [];
    for (const [path, expected] of verdicts) {
      if (!path.startsWith(folder)) continue;
      const singles: Timing[] = [];
      for (const setting of Object.values(settings))
        singles.push(await timeSetting(path, setting, expected, TIMEOUT_MS));
      const byDefault = await timeSetting(path, {}, expected, 20_000);
      const ratio = byDefault.ms / Math.min(...singles.map(({ ms }) => ms));
      if (folder === 'words') worst = Math.max(worst, Math.min(ratio / 5, byDefault.ms / FAST_ENOUGH_MS));
      rows.push([basename(path, '.rmc'), ...singles.map(({ text }) => text), byDefault.text, ratio]);
    }
    printTable(
      `Regular model checking, ${folder}: ms (refinements)`,
      ['Model', ...Object.keys(settings), 'default', 'default / best'],
      rows,
    );
  }
  printTarget(
    `The default's largest share of its allowance (5 times the best setting, or ${FAST_ENOUGH_MS} ms) on a word model`,
    worst,
    1,
  );
  await timeEveryAlgorithm(AREA, [AREA], SAMPLES);
}
