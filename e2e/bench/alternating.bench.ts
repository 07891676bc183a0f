import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Afa } from '../../engine/alternating/afa';
import { counterexamplesTo, type Question } from '../../engine/alternating/emptiness/questions';
import { fromWord } from '../../engine/alternating/from-word';
import { failureOf } from '../../engine/core/errors';
import { range } from '../../engine/core/int-list';
import { Run } from '../../engine/core/run';
import { type Source, sourceOf } from '../../engine/core/source';
import { alternatingKind } from '../../engine/operations/alternating/kind';
import { type Answer, answerOf } from '../../engine/operations/answer';
import { execute, type Request } from '../../engine/operations/execute';
import { readValue } from '../../engine/operations/read';
import { writeValue } from '../../engine/operations/write';
import type { Nfa } from '../../engine/word/nfa';
import { type Case, casesOf, sourcesOf } from './corpus';
import { type Sample, timeEveryAlgorithm } from './every-algorithm';
import { geometricMean, hasPeer, printTable, printTarget, runFor, time, timeCommand } from './measure';

const ABC = 'berkeley-abc';
/** The processor time that each side gets for a case. */
const SECONDS = Number(process.env.NERODE_BENCH_SECONDS ?? 20);
const COUNTED_FROM_MS = 50;
const QUESTIONS = ['empty', 'universal', 'included', 'equivalent'];

interface Comparison {
  id: string;
  algorithm?: string;
  ms: number;
  /** Absent where ABC ran out of time. */
  abcMs?: number;
}

const SAMPLES: Sample[] = [
  {
    name: '`random-20-2`',
    inputs: ['families/random-20-2.mata'],
    runs: { empty: [], universal: [], convert: ['dealternate'] },
  },
  {
    name: '`true-T135`',
    inputs: ['armc/true-T135-lhs.mata', 'armc/true-T135-rhs.mata'],
    runs: { included: ['antichain-forward', 'antichain-backward', 'iic', 'ic3'] },
  },
  {
    name: '`random-12-1`, twice',
    inputs: ['families/random-12-1.mata', 'families/random-12-1.mata'],
    runs: { included: [], equivalent: [] },
  },
  {
    name: '`declare-400-260`',
    inputs: ['families/declare-400-260.mata'],
    runs: { complement: ['dual'], convert: ['aig'] },
  },
  {
    name: 'with `declare-100-100`',
    inputs: ['families/declare-400-260.mata', 'families/declare-100-100.mata'],
    runs: { union: [], intersect: [], difference: [] },
  },
  {
    name: '`declare-8-14`',
    inputs: ['families/declare-8-14.mata'],
    runs: { convert: ['minterms', 'flatten'] },
  },
  {
    name: '`request-grant`, 10,000 letters',
    inputs: ['small/request-grant.mata'],
    runs: { accepts: [] },
    options: { word: '{areq} {agrant} '.repeat(5_000).trim() },
  },
];

export async function benchmark(): Promise<void> {
  if (hasPeer(ABC, ABC)) await compareWithAbc();
  await chartPrimes();
  await timeEveryAlgorithm('alternating', ['alternating'], SAMPLES);
}

async function compareWithAbc(): Promise<void> {
  const cases = casesOf('alternating').filter(
    ({ op, options, expect }) => QUESTIONS.includes(op) && !options && expect?.verdict !== undefined,
  );
  const distinct = [...new Map(cases.map((each) => [JSON.stringify([each.op, each.inputs]), each])).values()];
  if (distinct.length === 0) return;
  const folder = mkdtempSync(join(tmpdir(), 'nerode-aiger-'));
  const rows: Comparison[] = [];
  try {
    for (const each of distinct) rows.push(await compare(each, join(folder, 'case.aig')));
  } finally {
    rmSync(folder, { recursive: true });
  }
  const startUpMs = Math.min(...range(5).map(() => timeCommand(ABC, ['-c', 'quit']).ms));
  const answered = rows.flatMap(({ abcMs, ...row }) => (abcMs === undefined ? [] : [{ ...row, abcMs }]));
  const ratios = (lessMs: number): number[] =>
    answered
      .filter((row) => row.algorithm && row.abcMs - lessMs >= COUNTED_FROM_MS)
      .map((row) => row.ms / (row.abcMs - lessMs));

  printTable(
    `The default beside ABC's pdr, in ms (limit: ${SECONDS} s)`,
    ['case', 'answered by', 'Nerode', 'ABC'],
    rows.map(({ id, algorithm, ms, abcMs }) => [id, algorithm, algorithm && ms, abcMs]),
  );
  console.log(
    `\nOf ${rows.length} cases, Nerode answers ${rows.filter((row) => row.algorithm).length} and ABC ${answered.length}.`,
  );
  printTarget('Cases that only ABC answers', answered.filter((row) => !row.algorithm).length, 0);
  printTarget(`Time against ABC, geometric mean of ${ratios(0).length} cases`, geometricMean(ratios(0)), 1);
  printTarget(
    `The same without ABC's ${startUpMs} ms of start-up, ${ratios(startUpMs).length} cases`,
    geometricMean(ratios(startUpMs)),
    1,
  );
}

async function compare(each: Case, path: string): Promise<Comparison> {
  const sources = sourcesOf('alternating', each);
  const { ms, answer } = await timeNerode({ operation: each.op, algorithm: 'portfolio' }, sources);
  const abc = await timeAbc(each.op as Question, sources, path);
  for (const verdict of [answer.verdict, abc?.verdict])
    if (verdict !== undefined && verdict !== each.expect?.verdict)
      throw new Error(`${each.id} was answered wrongly.`);
  return { id: each.id, algorithm: answer.algorithm, ms, abcMs: abc?.ms };
}

/** As `timeOperation`, but limited in processor time as ABC is. */
async function timeNerode(request: Request, sources: Source[]): Promise<{ ms: number; answer: Answer }> {
  const { ms, value } = await time(() => {
    const run = runFor(SECONDS);
    const inputs = sources.map((source) => ({ value: () => readValue(source, { run }) }));
    return execute(request, inputs, run).catch(failureOf);
  });
  return { ms, answer: 'outcome' in value ? answerOf(value, []) : { error: value } };
}

/** ABC gets the very automata whose emptiness answers the question. Exporting them is not counted. */
async function timeAbc(
  question: Question,
  sources: Source[],
  path: string,
): Promise<{ ms: number; verdict: boolean } | undefined> {
  const run = new Run();
  const values = await Promise.all(sources.map((source) => readValue(source, { run })));
  const inputs = values.map(({ kind, data }) =>
    kind === alternatingKind ? (data as Afa) : fromWord(data as Nfa, run),
  );
  let ms = 0;
  for (const afa of counterexamplesTo(question, inputs, run)) {
    writeFileSync(path, await writeValue(alternatingKind.of(afa), 'aig', run));
    const result = timeCommand(ABC, ['-c', `read_aiger ${path}; pdr`], SECONDS);
    ms += result.ms;
    if (result.output.includes('was asserted')) return { ms, verdict: false };
    if (!result.output.includes('Property proved')) return undefined;
  }
  return { ms, verdict: true };
}

const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71];
const PRIME_COUNTS = [2, 3, 4, 5, 6, 7, 8, 10, 15, 20];
const PRIMES_ALGORITHMS = ['antichain-forward', 'antichain-backward', 'iic'];
/** The next size costs an antichain ten times as much or more, so an algorithm that needs this long is done. */
const PRIMES_STOP_MS = 400;
const BLOCKS_PER_DECADE = 8;

/** One cycle for each of the first primes, all run at once. Each may leave for a final state, but for the last. */
function primesAutomaton(count: number): Source {
  const primes = PRIMES.slice(0, count);
  const lines = primes.flatMap((prime) =>
    range(prime).map(
      (at) => `q${prime}_${at} ${at + 1 < prime ? `q${prime}_${at + 1}` : `q${prime}_0 | q${prime}_end`}`,
    ),
  );
  const keys = [
    '%Alphabet-enum a',
    `%Initial ${primes.map((prime) => `q${prime}_0`).join(' & ')}`,
    `%Final ${primes
      .slice(0, -1)
      .map((prime) => `q${prime}_end`)
      .join(' ')}`,
  ];
  return sourceOf('primes.mata', ['@AFA-explicit', ...keys, ...lines].join('\n'));
}

async function chartPrimes(): Promise<void> {
  console.log('\n### Primes(n) without simplification, on a logarithmic scale\n\n```');
  for (const algorithm of PRIMES_ALGORITHMS) {
    console.log(algorithm);
    for (const count of PRIME_COUNTS) {
      const request = { operation: 'empty', algorithm, options: { simplify: false } };
      const { ms, answer } = await timeNerode(request, [primesAutomaton(count)]);
      const bar = '█'.repeat(Math.max(1, Math.round(BLOCKS_PER_DECADE * Math.log10(ms * 10))));
      const result = answer.error
        ? 'no answer'
        : `${ms.toFixed(1)} ms, invariant of ${Number(answer.invariantSize)}`;
      console.log(`  n = ${String(count).padStart(2)}  ${bar} ${result}`);
      if (answer.error || ms > PRIMES_STOP_MS) break;
    }
  }
  console.log('```');
}
