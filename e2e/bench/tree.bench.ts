// Tree automata against libvata's recorded times, and the VATA paper's table of which inclusion variant wins.
import { isOutOfBudget } from '../../engine/core/errors';
import { Run } from '../../engine/core/run';
import { execute, type Request } from '../../engine/operations/execute';
import type { Value } from '../../engine/operations/kind';
import { readValue } from '../../engine/operations/read';
import { type Case, casesOf, sourcesOf } from './corpus';
import { type Sample, timeEveryAlgorithm } from './every-algorithm';
import { geometricMean, printTable, printTarget, time } from './measure';

const LIMIT_MS = 20_000;
const VARIANT_LIMIT_MS = Number(process.env.NERODE_VARIANT_MS ?? 3_000);

const VARIANTS: Record<string, Omit<Request, 'operation'>> = {
  down: { algorithm: 'downward', options: { simulation: false, cache: false } },
  'down+s': { algorithm: 'downward', options: { simulation: true, cache: false } },
  'down-opt': { algorithm: 'downward', options: { simulation: false, cache: true } },
  'down-opt+s': { algorithm: 'downward', options: { simulation: true, cache: true } },
  up: { algorithm: 'upward', options: { simulation: false } },
  'up+s': { algorithm: 'upward', options: { simulation: true } },
};

function readInputs(testCase: Case): Promise<Value[]> {
  return Promise.all(sourcesOf('tree', testCase).map((source) => readValue(source, { run: new Run() })));
}

/** Processor time without parsing, as libvata's is; Infinity if the limit ends the run. */
async function timeOn(
  testCase: Case,
  values: Value[],
  request: Omit<Request, 'operation'>,
  timeoutMs: number,
): Promise<number> {
  const inputs = values.map((value) => ({ value: () => value }));
  try {
    const { ms, value } = await time(() =>
      execute({ operation: testCase.op, ...request }, inputs, new Run({ timeoutMs })),
    );
    if (value.outcome.verdict !== testCase.expect?.verdict)
      throw new Error(`${testCase.id} got a wrong verdict.`);
    return ms;
  } catch (error) {
    if (isOutOfBudget(error)) return Infinity;
    throw error;
  }
}

async function passOver(
  cases: Case[],
): Promise<{ id: string; algorithm: string; ms: number; peerMs: number }[]> {
  const timings = [];
  for (const testCase of cases) {
    const { id, peerMs, options, algorithms = [undefined] } = testCase;
    if (peerMs === undefined) continue;
    const values = await readInputs(testCase);
    for (const algorithm of algorithms) {
      const ms = Math.min(LIMIT_MS, await timeOn(testCase, values, { algorithm, options }, LIMIT_MS));
      timings.push({ id, algorithm: algorithm ?? 'default', ms, peerMs });
    }
  }
  return timings;
}

/** In the first pass, the cases that come first pay for compiling the engine. The second shows what is theirs. */
async function againstLibvata(cases: Case[]): Promise<void> {
  const [first, second] = [await passOver(cases), await passOver(cases)];
  printTable(
    'Tree automata against libvata',
    ['Case', 'Algorithm', 'First pass, ms', 'Second pass, ms', 'libvata, ms', 'Ratio of the second'],
    second.map(({ id, algorithm, ms, peerMs }, at) => [id, algorithm, first[at].ms, ms, peerMs, ms / peerMs]),
  );
  for (const [name, pass] of Object.entries({ first, second }))
    printTarget(
      `Geometric mean of the ratios, ${name} pass`,
      geometricMean(pass.map(({ ms, peerMs }) => ms / peerMs)),
      1,
    );
  printTarget('Peak memory, MB', process.resourceUsage().maxRSS / 1024, 1024);
}

async function winners(cases: Case[]): Promise<void> {
  const isFromModelChecking = ({ op, inputs }: Case): boolean =>
    op === 'included' && inputs.every((input) => typeof input === 'string' && input.startsWith('artmc/'));
  const pairs = new Map(
    cases.filter(isFromModelChecking).map((testCase) => [JSON.stringify(testCase.inputs), testCase]),
  );
  for (const holds of [false, true]) {
    const timings: number[][] = [];
    for (const testCase of pairs.values()) {
      if (testCase.expect?.verdict !== holds) continue;
      const values = await readInputs(testCase);
      const row: number[] = [];
      for (const variant of Object.values(VARIANTS))
        row.push(await timeOn(testCase, values, variant, VARIANT_LIMIT_MS));
      timings.push(row);
    }
    const shares = (counts: (row: number[], variant: number) => boolean): string[] =>
      Object.keys(VARIANTS).map(
        (_, variant) =>
          `${Math.round((100 * timings.filter((row) => counts(row, variant)).length) / timings.length)}%`,
      );
    const means = Object.keys(VARIANTS).map((_, variant) =>
      geometricMean(timings.map((row) => Math.min(row[variant], VARIANT_LIMIT_MS))),
    );
    printTable(
      `Inclusions that ${holds ? 'hold' : 'fail'}: ${timings.length} pairs, ${VARIANT_LIMIT_MS} ms each`,
      ['', ...Object.keys(VARIANTS)],
      [
        ['Winner', ...shares((row, variant) => row[variant] < Infinity && row[variant] === Math.min(...row))],
        ['Timeouts', ...shares((row, variant) => row[variant] === Infinity)],
        ['Geometric mean, ms', ...means],
      ],
    );
  }
}

const SAMPLES: Sample[] = [
  {
    name: 'A0120',
    inputs: ['artmc/A0120.timbuk'],
    runs: { empty: [], universal: [], trim: [], determinize: [], minimize: [], simulation: [], reduce: [] },
  },
  {
    name: 'A0120, to `bdd-bu`',
    inputs: ['artmc/A0120.timbuk'],
    runs: { convert: ['encode'] },
    options: { encoding: 'bdd-bu' },
  },
  { name: 'A0053', inputs: ['artmc/A0053.timbuk'], runs: { complement: [] } },
  {
    name: 'A0053 and A0055',
    inputs: ['artmc/A0053.timbuk', 'artmc/A0055.timbuk'],
    runs: { included: [], equivalent: [], union: [], intersect: [], difference: [] },
  },
  {
    name: '`bool-true`, 10,000 deep',
    inputs: ['small/bool-true.timbuk'],
    runs: { accepts: [] },
    options: { word: `${'not('.repeat(10_000)}true${')'.repeat(10_000)}` },
  },
];

export async function benchmark(): Promise<void> {
  const cases = casesOf('tree');
  if (cases.length === 0) return;
  await againstLibvata(cases);
  await winners(cases);
  await timeEveryAlgorithm('tree', ['tree'], SAMPLES);
}
