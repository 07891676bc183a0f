// Minimizers, simulations and KAT. Each table also checks that the algorithms in it agree.

import { range } from '../../engine/core/int-list';
import { Random } from '../../engine/core/random';
import { Run } from '../../engine/core/run';
import { type Source, sourceOf } from '../../engine/core/source';
import { readFa } from '../../engine/formats/fa/read';
import { type Answer, answerOf } from '../../engine/operations/answer';
import { execute, type Request } from '../../engine/operations/execute';
import { readValue } from '../../engine/operations/read';
import { overMinterms } from '../../engine/word/alphabets';
import { determinize } from '../../engine/word/determinize';
import { minimizeHopcroft } from '../../engine/word/minimize/hopcroft';
import { minimizeIncrementally } from '../../engine/word/minimize/incremental';
import { minimizeMoore } from '../../engine/word/minimize/moore';
import { minimizeSymbolic } from '../../engine/word/minimize/symbolic';
import { type Nfa, NfaBuilder } from '../../engine/word/nfa';
import { trim } from '../../engine/word/trim';
import { casesOf, sourcesOf } from './corpus';
import { type Sample, timeEveryAlgorithm } from './every-algorithm';
import { hasPeer, printTable, printTarget, processorMs, time } from './measure';
import { timeOpenFst } from './peers/openfst';

/** Processor time without parsing. Each repeat parses afresh, so that no cache of an algebra carries over. */
async function timeAnswer(
  request: Request,
  sources: readonly Source[],
  repeats = 1,
): Promise<{ ms: number; answer: Answer }> {
  let best = Infinity;
  for (let repeat = 1; ; repeat++) {
    const run = new Run();
    const values = await Promise.all(sources.map((source) => readValue(source, { run })));
    const before = processorMs();
    const execution = await execute(
      request,
      values.map((value) => ({ value: () => value })),
      run,
    );
    best = Math.min(best, processorMs() - before);
    if (repeat >= repeats || best > 150) return { ms: best, answer: answerOf(execution, []) };
  }
}

function expectSame(what: string, values: readonly unknown[]): void {
  if (new Set(values).size !== 1) throw new Error(`The answers differ on ${what}: ${values.join(', ')}.`);
}

/** D'Antoni and Veanes's M_k: two chains that part on bit 0 and then test the bits 1 to k - 1. */
function twoChains(bits: number): Source {
  const edges = range(bits - 1).flatMap((at) =>
    ['p', 'q'].map((chain) => `${chain}${at + 1} -> ${chain}${at + 2}: a${at + 1}`),
  );
  const header = ['letters: bits', 'start: s', `accept: p${bits}, q${bits}`, 's -> p1: a0', 's -> q1: !a0'];
  return sourceOf('chains.fa', [...header, ...edges].join('\n'));
}

const MOST_BITS_FOR_HOPCROFT = 16;

async function mintermExplosion(): Promise<void> {
  const timeOn = async (algorithm: string, bits: number): Promise<number> => {
    const { ms, answer } = await timeAnswer({ operation: 'minimize', algorithm }, [twoChains(bits)], 15);
    expectSame(`M_${bits}`, [answer.states, bits + 1]);
    return ms;
  };
  for (let round = 0; round < 3; round++) await timeOn('symbolic', 1000);
  const rows: [number, number | undefined, number, number][] = [];
  for (const bits of [8, 10, 12, 14, 16, 31, 250, 500, 1000, 2000]) {
    const hopcroft = bits <= MOST_BITS_FOR_HOPCROFT ? await timeOn('hopcroft', bits) : undefined;
    rows.push([bits, hopcroft, await timeOn('symbolic', bits), await timeOn('incremental', bits)]);
  }
  printTable('M_k: 2^k minterms', ['k', 'hopcroft, ms', 'symbolic, ms', 'incremental, ms'], rows);
  const at = (bits: number, column: 1 | 2): number => rows.find(([k]) => k === bits)?.[column] ?? NaN;
  console.log(
    `\nhopcroft grows by ${((at(16, 1) / at(10, 1)) ** (1 / 6)).toFixed(2)} for each bit, from k = 10 to 16.`,
  );
  printTarget(
    'The exponent of symbolic in k, from 250 to 2,000',
    Math.log2(at(2000, 2) / at(250, 2)) / 3,
    1.25,
  );
}

/** A random partial DFA in which each state has four copies, so that about three quarters merge. */
function redundantDfa(stateCount: number): Nfa {
  const random = new Random(stateCount);
  const classCount = stateCount / 4;
  const builder = new NfaBuilder();
  for (let index = 0; index < classCount; index++) {
    const accepts = random.below(2) === 0;
    const targets = [(index + 1) % classCount, random.below(classCount), random.below(2 * classCount)];
    for (let copy = 0; copy < 4; copy++) {
      const state = builder.addState(accepts);
      for (const [label, target] of targets.entries())
        if (target < classCount)
          builder.addEdge(state, label, 4 * target + (label === 0 ? copy : random.below(4)));
    }
  }
  builder.addInitial(0);
  return trim(builder.build(readFa('start: s\ns -> s: a, b, c', new Run()).alphabet), new Run());
}

/** The words whose letter at that place from the end is an a: a DFA that is minimal already. */
function nthFromEndDfa(place: number): Nfa {
  const edges = range(place - 1).map((at) => `q${at + 1} -> q${at + 2}: a, b`);
  const nfa = readFa(
    ['start: s', `accept: q${place}`, 's -> s: a, b', 's -> q1: a', ...edges].join('\n'),
    new Run(),
  );
  return determinize(overMinterms([nfa], new Run())[0], new Run());
}

const MOST_STATES_FOR_PAIRS = 2_000;

async function minimizers(): Promise<void> {
  const hasOpenFst = hasPeer('fstminimize', 'libfst-tools');
  const inputs: [string, () => Nfa][] = [
    ['random', () => redundantDfa(2_000)],
    ['random', () => redundantDfa(100_000)],
    ['16th from the end', () => nthFromEndDfa(16)],
    ['random', () => redundantDfa(1_000_000)],
  ];
  const rows = [];
  for (const [name, build] of inputs) {
    const dfa = build();
    const isSmall = dfa.stateCount <= MOST_STATES_FOR_PAIRS;
    const bodies = [
      () => minimizeHopcroft(dfa, new Run()),
      () => minimizeSymbolic(dfa, new Run()),
      () => minimizeMoore(dfa, new Run(), 'rounds'),
      ...(isSmall
        ? [() => minimizeMoore(dfa, new Run(), 'table'), () => minimizeIncrementally(dfa, new Run()).dfa]
        : []),
    ];
    const timed: { ms: number; value: number }[] = [];
    for (const body of bodies) timed.push(await time(() => body().stateCount));
    const peer = hasOpenFst && !isSmall && dfa.stateCount <= 100_000 ? timeOpenFst(dfa) : undefined;
    expectSame(name, [...timed.map(({ value }) => value), peer?.minimalStates ?? timed[0].value]);
    rows.push([
      name,
      dfa.stateCount,
      timed[0].value,
      ...range(5).map((column) => timed.at(column)?.ms),
      peer?.minimizeMs,
    ]);
  }
  const columns = ['hopcroft', 'symbolic', 'moore, rounds', 'moore, table', 'incremental', 'OpenFst'];
  printTable('Minimizing a DFA, ms', ['DFA', 'states', 'minimal', ...columns], rows);
}

const SIMULATIONS = ['iny', 'global', 'local', 'no-count', 'partition'];

async function simulations(): Promise<void> {
  const wanted = /sim-(email-(17|6|7)|madwifi-7|horn-in-05|uabe-fib|bubblesort|list-reverse|armc-T218)$/;
  const inputs = ['symbolic', 'nfa'].flatMap((area) =>
    casesOf(area)
      .filter(({ op, id }) => op === 'simulation' && wanted.test(id))
      .map((entry) => ({ name: entry.id.replace(/^.*sim-/, ''), sources: sourcesOf(area, entry) })),
  );
  const rows = [];
  for (const { name, sources } of [...inputs, { name: 'M_14', sources: [twoChains(14)] }]) {
    const timed = [];
    for (const algorithm of SIMULATIONS)
      timed.push(await timeAnswer({ operation: 'simulation', algorithm }, sources, 2));
    expectSame(
      name,
      timed.map(({ answer }) => answer.count),
    );
    rows.push([name, timed[0].answer.count, ...timed.map(({ ms }) => ms)]);
  }
  printTable('Simulation, ms', ['automaton', 'pairs', ...SIMULATIONS], rows);
}

/** Over seven tests and seven actions, as in section 5 of Pous's paper. */
function randomExpression(random: Random, connectives: number): string {
  if (connectives === 0)
    return random.below(2) === 0 ? random.pick('pqrstuv') : random.pick(['', '!']) + random.pick('abcdefg');
  if (random.below(4) === 0) return `(${randomExpression(random, connectives - 1)})*`;
  const left = random.below(connectives);
  return `(${randomExpression(random, left)}${random.pick('+.')}${randomExpression(random, connectives - 1 - left)})`;
}

async function kat(): Promise<void> {
  const random = new Random(2015);
  const saturated = (): Source =>
    sourceOf('saturated.kat', `(p+q+r+s+t+u+v)*+${randomExpression(random, 70)}`);
  const pairs = range(100).map(() => [saturated(), saturated()]);
  const timeAll = async (
    algorithm: string,
    options: Request['options'],
  ): Promise<[ms: number, compared: number]> => {
    let [total, compared] = [0, 0];
    for (const sources of pairs) {
      const { ms, answer } = await timeAnswer({ operation: 'equivalent', algorithm, options }, sources);
      expectSame('a saturated pair', [answer.verdict, true]);
      total += ms;
      compared += Number(answer.compared);
    }
    return [total, compared];
  };
  await timeAll('antimirov', {});
  const rows = [];
  for (const algorithm of ['antimirov', 'ilie-yu', 'brzozowski'])
    rows.push([
      algorithm,
      ...(await timeAll(algorithm, { pairs: 'memo' })),
      ...(await timeAll(algorithm, { pairs: 'forest' })),
    ]);
  printTable(
    'KAT, 100 saturated pairs',
    ['construction', 'memo, ms', 'memo, pairs', 'forest, ms', 'forest, pairs'],
    rows,
  );

  const hardRows = [];
  for (const entry of casesOf('symbolic').filter(({ id }) => id.startsWith('hard-kat'))) {
    const timed = [];
    for (const algorithm of ['antimirov', 'ilie-yu'])
      timed.push(await timeAnswer({ operation: entry.op, algorithm }, sourcesOf('symbolic', entry), 2));
    expectSame(entry.id, [entry.expect?.verdict, ...timed.map(({ answer }) => answer.verdict)]);
    hardRows.push([entry.id.replace('hard-kat-', ''), ...timed.map(({ ms }) => ms), entry.peerMs]);
  }
  printTable(
    'KAT, large cases, ms',
    ['case', 'antimirov', 'ilie-yu', 'symkat, as the corpus records it'],
    hardRows,
  );
}

const SAMPLES: Sample[] = [
  { name: 'RegExLib 1142', inputs: ['re/regexlib-1142.re'], runs: { minimize: [] } },
  {
    name: 'email-7 (bits)',
    inputs: ['bits/email-7.mata'],
    runs: { reduce: ['simulation', 'bisimulation'], simulation: [], minterms: [] },
  },
  {
    name: 'a saturated pair, 70 connectives',
    inputs: ['kat/saturated-70-1-a.kat', 'kat/saturated-70-1-b.kat'],
    runs: { equivalent: [], included: [] },
  },
  {
    name: 'one of them',
    inputs: ['kat/saturated-70-1-a.kat'],
    runs: { convert: ['antimirov', 'brzozowski', 'ilie-yu'] },
  },
  {
    name: 'the same, 1,000 actions',
    inputs: ['kat/saturated-70-1-a.kat'],
    runs: { accepts: [] },
    options: { word: `${'<a> p <b> q '.repeat(500)}<>` },
  },
];

export async function benchmark(): Promise<void> {
  await mintermExplosion();
  await minimizers();
  await simulations();
  await kat();
  await timeEveryAlgorithm('symbolic', ['symbolic', 'kat'], SAMPLES);
}
