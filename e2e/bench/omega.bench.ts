import { range } from '../../engine/core/int-list';
import { sourceOf } from '../../engine/core/source';
import { michelAutomaton } from '../../engine/omega/testing/michel';
import type { Answer } from '../../engine/operations/answer';
import { type Case, casesOf, sourcesOf, timeOperation } from './corpus';
import { type Sample, timeEveryAlgorithm } from './every-algorithm';
import { geometricMean, printTable, printTarget, time } from './measure';
import { parseNamedBuchi, stringKeyedFribourg } from './peers/string-keyed-fribourg';

/** The sizes that GOAL's plug-in gives for Michel's automata 1 to 4. */
const MICHEL_SIZES = {
  plain: [57, 843, 14_535, 287_907],
  merge: [44, 448, 5506, 81_765],
  prune: [33, 467, 8271, 168_291],
};

const CUTS = ['', 'direct', 'early', 'gfee', 'direct,early', 'direct,early,gfee'];
const LIMIT_MS = 30_000;

export async function benchmark(): Promise<void> {
  await michel();
  const cases = casesOf('omega');
  if (cases.length === 0) return;
  await againstRecordedPeers(cases);
  await subsumptions(cases);
  await hyperproperties(cases);
  await timeEveryAlgorithm('omega', ['omega', 'hyperltl'], samplesOf(cases));
}

function checkVerdict({ id, expect }: Case, answer: Answer): void {
  if (!answer.error && expect?.verdict !== undefined && answer.verdict !== expect.verdict)
    throw new Error(`The verdict on ${id} is wrong.`);
}

async function michel(): Promise<void> {
  const rows = [];
  let plainMs = Number.NaN;
  for (const [variant, sizes] of Object.entries(MICHEL_SIZES)) {
    let ms = 0;
    for (const [index, size] of sizes.entries()) {
      const source = sourceOf('michel.ba', michelAutomaton(index + 1));
      const timed = await timeOperation(
        { operation: 'complement', algorithm: 'fribourg', options: { variant } },
        [source],
        2 * LIMIT_MS,
      );
      if (timed.answer.states !== size)
        throw new Error(`Michel ${index + 1}, ${variant}: ${timed.answer.states} states, not ${size}.`);
      ms = timed.ms;
    }
    if (variant === 'plain') plainMs = ms;
    rows.push([variant, ...sizes, ms]);
  }
  const baseline = await time(() => stringKeyedFribourg(parseNamedBuchi(michelAutomaton(4))));
  if (baseline.value.states !== MICHEL_SIZES.plain[3])
    throw new Error('The baseline builds another automaton.');
  rows.push(['plain, string keys', undefined, undefined, undefined, baseline.value.states, baseline.ms]);
  printTable('Fribourg states on Michel’s automata', ['variant', '1', '2', '3', '4', 'ms for 4'], rows);
  printTarget('Time on michel4, relative to string keys', plainMs / baseline.ms, 0.2);
}

/** The peers' times come with the corpus. They were taken on another machine, so they are only a guide. */
async function againstRecordedPeers(cases: readonly Case[]): Promise<void> {
  const rows = [];
  const ratios: number[] = [];
  for (const entry of cases) {
    if (entry.peerMs === undefined) continue;
    const request = { operation: entry.op, algorithm: entry.algorithms?.[0], options: entry.options };
    const { ms, answer } = await timeOperation(request, sourcesOf('omega', entry), LIMIT_MS);
    checkVerdict(entry, answer);
    const ratio = answer.error ? Infinity : ms / entry.peerMs;
    if (entry.op === 'included') ratios.push(ratio);
    rows.push([entry.id, answer.error?.kind ?? ms, entry.peerMs, ratio]);
  }
  printTable('Against the recorded peers', ['case', 'ms', 'peer ms', 'ratio'], rows);
  printTarget('Inclusion, geometric mean of the ratios', geometricMean(ratios), 1);
  printTarget('Inclusion, worst ratio', Math.max(...ratios), 1);
}

async function subsumptions(cases: readonly Case[]): Promise<void> {
  const rows = [];
  for (const entry of cases) {
    const [first] = entry.inputs;
    const isChosen =
      typeof first === 'string' && /^(autohyper|termination)\//.test(first) && entry.op === 'included';
    if (!isChosen || entry.tier !== 'core' || entry.options) continue;
    const visited = [];
    for (const subsumption of CUTS) {
      const request = { operation: 'included', algorithm: 'modular', options: { subsumption } };
      const { answer } = await timeOperation(request, sourcesOf('omega', entry), LIMIT_MS);
      checkVerdict(entry, answer);
      visited.push(answer.error?.kind ?? Number(answer.visited));
    }
    rows.push([entry.id.replace('included-', ''), entry.expect?.verdict === true ? 'yes' : 'no', ...visited]);
  }
  printTable(
    'Product states visited by `modular`',
    ['case', 'included', ...CUTS.map((cut) => cut || 'no cut')],
    rows,
  );
}

const FAIRNESS = range(40).map((index) => `GFp${index}`);

function inputsOf(cases: readonly Case[], caseId: string): Case['inputs'] {
  const entry = cases.find(({ id }) => id === caseId);
  if (!entry) throw new Error(`The corpus has no case ${caseId}.`);
  return entry.inputs;
}

function samplesOf(cases: readonly Case[]): Sample[] {
  const sample = (name: string, caseId: string, runs: Sample['runs']): Sample => ({
    name,
    inputs: inputsOf(cases, caseId),
    runs,
  });
  return [
    sample('`symbol3`', 'complement-symbol3', { complement: [] }),
    sample('`urban`', 'complement-termination-urban', { complement: ['modular', 'fribourg', 'ncsb'] }),
    sample('`michel2`', 'complement-michel2', { complement: ['modular', 'fribourg', 'rank'] }),
    sample('a long chain', 'empty-long-chain', { empty: [], trim: [] }),
    sample('random, 20 states', 'universal-random20-2.0-0.3-1', { universal: [] }),
    sample('`philsV2`', 'reduce-philsV2', { reduce: [], simulation: [], convert: ['degeneralize'] }),
    {
      name: '`peterson`',
      inputs: ['rabit/petersonA.ba', 'rabit/petersonB.ba'],
      runs: { included: [], equivalent: [], intersect: [], union: [], difference: [] },
    },
    {
      name: '`example1`, 10,000 letters',
      inputs: ['fribourg/example1.ba'],
      runs: { accepts: [] },
      options: { word: `cycle{${'a b '.repeat(5_000).trim()}}` },
    },
    {
      name: '40 conjuncts `G F p`',
      inputs: [{ name: 'fairness.ltl', text: FAIRNESS.join(' & ') }],
      runs: { decide: [], convert: ['tableau'] },
    },
    sample('`NI_correct`', 'check-ni-correct', { check: [] }),
    {
      name: 'a system, 10,000 letters',
      inputs: ['hyper/thesis.sys'],
      runs: { accepts: [] },
      options: { word: `a a cycle{${'a a&b '.repeat(5_000).trim()}}` },
    },
  ];
}

async function hyperproperties(cases: readonly Case[]): Promise<void> {
  const rows = [];
  for (const entry of cases.filter(({ op, tier }) => op === 'check' && tier === 'hard')) {
    const { ms, answer } = await timeOperation({ operation: 'check' }, sourcesOf('omega', entry), LIMIT_MS);
    checkVerdict(entry, answer);
    rows.push([entry.id, answer.error?.kind ?? ms]);
  }
  printTable('HyperLTL, with the exploration of the model', ['case', 'ms'], rows);
}
