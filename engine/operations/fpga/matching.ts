import { range } from '../../core/int-list';
import { formatCount, listText, plural, shorten } from '../../core/prose';
import type { View } from '../../core/trace/views';
import { payloadText } from '../../fpga/bytes';
import { compileCode, compileRules } from '../../fpga/compile/rule-set';
import { labelCode, labelStates } from '../../fpga/label';
import { hexDump } from '../../fpga/pictures';
import { type Scan, scan } from '../../fpga/scan';
import { scanCode } from '../../fpga/scan-steps';
import { defineOperation } from '../operation';
import type { Option } from '../options';
import { captureKind, packetKind, rulesKind, tableOf } from './kinds';
import { PAPER } from './shared';

const convertOperation = defineOperation({
  id: 'convert',
  title: 'Rules to NFA',
  summary: 'One automaton over bytes for all the rules.',
  inputs: [rulesKind],
  gives: packetKind,
  next: ['scan', 'approximate', 'vhdl'],
  algorithms: [
    {
      id: 'shared-prefixes',
      title: 'Glushkov, with shared prefixes',
      description:
        'Gives each byte of a rule a state, intersects the tests of a rule, and lets rules share equal prefixes and one leading loop.',
      complexity: 'quadratic in a pattern; exponential in the independent tests of one rule',
      citation: PAPER,
      pseudocode: compileCode,
      run: ([rules], { run }) => ({ result: packetKind.of(compileRules(rules, run)) }),
    },
  ],
});

const fromOption = {
  type: 'number',
  id: 'from',
  title: 'Steps from packet',
  help: 'The steps show a few thousand bytes, starting at this packet. The count always covers the whole capture.',
  default: 1,
  min: 1,
  integer: true,
} as const satisfies Option;

function scanViews({ hits, firstMatches }: Scan): View[] {
  const byRule = [...hits]
    .sort((a, b) => b[1] - a[1])
    .map(([cause, count]) => ({ cells: [shorten(cause), formatCount(count)] }));
  const matches = firstMatches.map(({ packet, bytes, causes }) => ({
    cells: [formatCount(packet), shorten(listText(causes), 40), payloadText(bytes, 48)],
  }));
  return [
    ...firstMatches.slice(0, 1).map((match) => hexDump(match, ', the first that matches')),
    tableOf('Hits', ['First to match', 'Packets'], byRule),
    tableOf('The first matching packets', ['Packet', 'Matches', 'Payload'], matches),
  ];
}

const scanOperation = defineOperation({
  id: 'scan',
  title: 'Scan traffic',
  summary: 'Which packets of a capture match the rules?',
  inputs: [packetKind, captureKind],
  options: [fromOption],
  next: ['approximate', 'label'],
  algorithms: [
    {
      id: 'lazy-dfa',
      title: 'Lazy DFA',
      description:
        'Follows all runs at once and caches each set of states with its successors. It steps the NFA while the cache thrashes.',
      complexity: 'O(1) a byte once cached; at worst O(edges) a byte',
      citation: PAPER,
      pseudocode: scanCode,
      run([automaton, traffic], { run, options }) {
        const found = scan(automaton, traffic, run, options.get(fromOption));
        const { count, packets, payloads } = found;
        return {
          count,
          details: { packets, payloads },
          summary: `${plural(count, 'packet matches', 'packets match')}, of ${formatCount(payloads)} with a payload${packets > payloads ? ` and ${formatCount(packets)} in all` : ''}.`,
          views: () => scanViews(found),
        };
      },
    },
  ],
});

const labelOperation = defineOperation({
  id: 'label',
  title: 'Heat map',
  summary: 'How many packets of a capture make each state active?',
  inputs: [packetKind, captureKind],
  gives: packetKind,
  next: ['approximate'],
  algorithms: [
    {
      id: 'significance',
      title: 'Significance',
      description:
        'Counts for each state the payloads on which it is ever active. A cached set of states is walked only once a payload.',
      complexity: 'O(1) a byte once cached, and the size of each set once a payload',
      citation: PAPER,
      pseudocode: labelCode,
      run([automaton, traffic], { run }) {
        const { nfa } = automaton;
        const labelling = labelStates(nfa, traffic, run);
        const { labels, payloads } = labelling;
        const warm = labels.filter((label) => label > 0).length;
        return {
          result: packetKind.of({ ...automaton, labelling, traffic }),
          details: {
            payloads,
            labels: range(nfa.stateCount).map((state) => [nfa.name(state), labels[state]]),
          },
          summary: `On ${plural(payloads, 'payload')}, ${formatCount(warm)} of ${plural(nfa.stateCount, 'state')} were ever active.`,
        };
      },
    },
  ],
});

export const matchingOperations = [convertOperation, scanOperation, labelOperation];
