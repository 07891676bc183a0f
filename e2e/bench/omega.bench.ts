import { type Source, sourceOf } from '../../engine/core/source';
import { michelAutomaton } from '../../engine/omega/testing/michel';
import type { Answer } from '../../engine/operations/answer';
import { type Case, casesOf, sourcesOf, timeOperation } from './corpus';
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
  await everyAlgorithm(cases);
  await hyperproperties(cases);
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

/** Algorithms for one question, each as the others' peer. */
const RIVALS: [operation: string, caseId: string, algorithms: string[]][] = [
  ['complement', 'complement-symbol3', ['modular', 'fribourg', 'rank', 'ncsb', 'miyano-hayashi']],
  ['complement', 'complement-termination-urban', ['modular', 'fribourg', 'ncsb']],
  ['complement', 'complement-michel2', ['modular', 'fribourg', 'rank']],
  ['complement', 'complement-random20-1.6-0.1-4', ['modular', 'fribourg']],
  ['empty', 'empty-long-chain', ['scc', 'nested-dfs']],
  ['included', 'included-peterson', ['portfolio', 'modular', 'fribourg', 'forklift']],
  ['universal', 'universal-random20-2.0-0.3-1', ['portfolio', 'modular', 'fribourg', 'forklift']],
  ['reduce', 'reduce-fischerV3', ['simulation', 'bisimulation']],
  ['simulation', 'reduce-philsV2', ['direct', 'delayed']],
  ['decide', 'ltl-fairness-12', ['tableau']],
  ['convert', 'convert-random-5', ['tableau']],
  ['check', 'check-ni-correct', ['inclusion', 'complement']],
];

async function timedRow(
  entry: Case,
  operation: string,
  algorithm: string,
  sources: Source[],
): Promise<(string | number | undefined)[]> {
  const { ms, answer } = await timeOperation({ operation, algorithm }, sources, LIMIT_MS);
  checkVerdict(entry, answer);
  return [entry.id, `${operation} ${algorithm}`, answer.error?.kind ?? ms, answer.states];
}

async function everyAlgorithm(cases: readonly Case[]): Promise<void> {
  const rows = [];
  for (const [operation, id, algorithms] of RIVALS) {
    const entry = cases.find((candidate) => candidate.id === id);
    if (!entry) continue;
    for (const algorithm of algorithms)
      rows.push(await timedRow(entry, operation, algorithm, sourcesOf('omega', entry)));
  }
  printTable('Algorithms side by side', ['case', 'algorithm', 'ms', 'states'], rows);
}

async function hyperproperties(cases: readonly Case[]): Promise<void> {
  const rows = [];
  for (const entry of cases.filter(({ op, tier }) => op === 'check' && tier === 'hard'))
    rows.push((await timedRow(entry, 'check', 'inclusion', sourcesOf('omega', entry))).slice(0, 3));
  printTable('HyperLTL, with the exploration of the model', ['case', 'algorithm', 'ms'], rows);
}
