import { formatCount, plural } from '../../core/prose';
import { graphOf } from '../../core/trace/graph-source';
import type { GraphView } from '../../core/trace/views';
import { estimateLuts } from '../../fpga/circuit';
import type { PacketAutomaton } from '../../fpga/packet-nfa';
import { heatMarks, percent, sourceWith } from '../../fpga/pictures';
import { approximate, type Method, type Reduction } from '../../fpga/reduce/approximate';
import { mergeCode } from '../../fpga/reduce/merge';
import { depthCode, errorBound, pruneCode } from '../../fpga/reduce/prune-steps';
import { acceptanceOf } from '../../fpga/scan';
import type { Traffic } from '../../fpga/traffic';
import { type Context, defineOperation, type Outcome } from '../operation';
import type { Option } from '../options';
import { captureKind, packetKind, reductionKind, tableOf } from './kinds';
import { borderOption, mergeOptions, PAPER, tuningOf } from './shared';

const ratioOption = {
  type: 'number',
  id: 'ratio',
  title: 'Ratio',
  help: 'The share of the states that may stay: above 0, and at most 1.',
  default: 0.5,
  min: 0,
  max: 1,
  sliderStep: 0.01,
} as const satisfies Option;

/** A border state that this share of the payloads reaches is named in the answer. */
const HOT_SHARE = 0.5;

function hotBorderText({ ranked, labelling, pruning, settings }: Reduction): string {
  const state = pruning.border.find((candidate) => !ranked.accepting[candidate]);
  if (state === undefined || !labelling?.payloads || settings.border !== 'accept') return '';
  const share = labelling.labels[state] / labelling.payloads;
  return share < HOT_SHARE
    ? ''
    : ` The border state ${ranked.name(state)} alone lets ${percent(share)} of them pass.`;
}

function cutPicture({ ranked, labelling, pruning: { kept, border } }: Reduction): GraphView {
  const onBorder = new Set(border);
  const source = sourceWith(ranked, (state) => ({
    ...(labelling && heatMarks(labelling.labels[state], labelling.payloads)),
    ...(onBorder.has(state) && { label: `${ranked.name(state)}*` }),
    tone: kept[state] ? undefined : 'faded',
  }));
  return {
    kind: 'graph',
    title: 'Before the cut: * on the border, removed states faded',
    ...graphOf(source),
  };
}

function reducing(method: Method): (inputs: [PacketAutomaton, Traffic], context: Context) => Outcome {
  return ([{ nfa: exact }, training], { run, options }) => {
    const reduction = approximate(
      exact,
      training,
      { ...tuningOf(options), method, ratio: options.get(ratioOption) },
      run,
    );
    const { nfa, ranked, labelling, pruning } = reduction;
    const { accepted: matches, payloads } = acceptanceOf(exact, training, run);
    const { accepted } = acceptanceOf(nfa, training, run);
    const [luts, exactLuts, falsePositives] = [estimateLuts(nfa), estimateLuts(exact), accepted - matches];
    const figures = [
      ['Exact', exact.stateCount, exactLuts, matches, 0],
      ['Reduced', nfa.stateCount, luts, accepted, falsePositives],
    ].map((row) => ({ cells: row.map((cell) => (typeof cell === 'number' ? formatCount(cell) : cell)) }));
    return {
      result: reductionKind.of(reduction),
      summary: `${formatCount(nfa.stateCount)} of ${plural(exact.stateCount, 'state')} remain, in about ${formatCount(luts)} of ${plural(exactLuts, 'LUT')}, with ${plural(falsePositives, 'false positive')} among ${plural(payloads, 'training payload')}.${hotBorderText(reduction)}`,
      details: {
        exactStates: exact.stateCount,
        luts,
        falsePositives,
        border: pruning.border.map((state) => ranked.name(state)),
        // After merging, the border no longer accounts for all the error.
        ...(method === 'prune' && labelling && { errorBound: errorBound(pruning.border, labelling) }),
      },
      views: () => [
        cutPicture(reduction),
        tableOf(
          'On the training traffic',
          ['NFA', 'States', 'LUTs, estimated', 'Accepts', 'False positives'],
          figures,
        ),
      ],
    };
  };
}

export const approximateOperation = defineOperation({
  id: 'approximate',
  title: 'Reduce approximately',
  summary: 'A smaller NFA that loses no match, fitted to training traffic.',
  inputs: [packetKind, captureKind],
  gives: reductionKind,
  options: [ratioOption, borderOption],
  next: ['accuracy', 'stages', 'vhdl'],
  algorithms: [
    {
      id: 'prune',
      title: 'Prune',
      description:
        'Keeps the states that the most training packets reach. A state that loses an edge accepts.',
      complexity: 'one labelling, and O(n log n) for each ratio before the exact clean-up',
      citation: PAPER,
      pseudocode: pruneCode,
      run: reducing('prune'),
    },
    {
      id: 'merge',
      title: 'Merge, then prune',
      description:
        'Collapses stretches of states that nearly the same packets pass into loops, labels again, and prunes. It wins at low ratios.',
      complexity: 'two labellings, and O(n log n) for each ratio before the exact clean-up',
      citation: PAPER,
      pseudocode: mergeCode,
      options: mergeOptions,
      run: reducing('merge'),
    },
    {
      id: 'bfs',
      title: 'Prune by depth',
      description:
        'The baseline: keeps the states nearest to the start. The traffic only measures the result.',
      complexity: 'O(n log n) before the exact clean-up',
      citation: PAPER,
      pseudocode: depthCode,
      run: reducing('bfs'),
    },
  ],
});
