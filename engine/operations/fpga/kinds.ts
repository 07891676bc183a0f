import { formatCount, plural, shorten } from '../../core/prose';
import type { Run } from '../../core/run';
import type { Span } from '../../core/scanner';
import type { GraphSource } from '../../core/trace/graph-source';
import type { Row, TableView } from '../../core/trace/views';
import { payloadText } from '../../fpga/bytes';
import { compileRules } from '../../fpga/compile/rule-set';
import { toNumber } from '../../fpga/fraction';
import { heatMap, type Labelling } from '../../fpga/label';
import type { PacketAutomaton } from '../../fpga/packet-nfa';
import { hexDump, percent, sourceWith } from '../../fpga/pictures';
import type { Reduction } from '../../fpga/reduce/approximate';
import { type Rule, regexText } from '../../fpga/rules';
import type { Candidate, Chain } from '../../fpga/stages';
import { funnelOf } from '../../fpga/stages-steps';
import { type KeptPayload, keep, type Traffic } from '../../fpga/traffic';
import type { Nfa } from '../../word/nfa';
import { nfaSource } from '../../word/picture';
import { usefulSize } from '../../word/useful';
import { defineKind } from '../kind';

export function tableOf(title: string, columns: string[], rows: Omit<Row, 'id'>[]): TableView {
  return { kind: 'table', title, columns, rows: rows.map((row, id) => ({ ...row, id })) };
}

const compiled = new WeakMap<readonly Rule[], PacketAutomaton>();

/** The same rules give the same object, by which labellings are remembered. */
export function automatonOf(rules: readonly Rule[], run: Run): PacketAutomaton {
  const automaton = compiled.get(rules) ?? run.quietly(() => compileRules(rules, run));
  compiled.set(rules, automaton);
  return automaton;
}

function rulesGraph(rules: readonly Rule[], run: Run): GraphSource {
  const { nfa, origins } = automatonOf(rules, run);
  return sourceWith(nfa, (state) => {
    const rule = rules[origins?.ruleOf[state] ?? -1] as Rule | undefined;
    return { spans: rule && [rule.span] };
  });
}

export const rulesKind = defineKind<readonly Rule[]>({
  id: 'packet-rules',
  title: 'set of packet rules',
  describe: (rules) => plural(rules.length, 'packet rule'),
  graph: rulesGraph,
  views: (rules) => {
    const hasHeaders = rules.some((rule) => rule.header !== '');
    const rows = rules.map((rule) => ({
      cells: [
        shorten(rule.name, 32),
        shorten(regexText(rule)),
        ...(hasHeaders ? [shorten(rule.header)] : []),
      ],
      spans: [rule.span],
    }));
    return [tableOf('Rules', ['Rule', 'Regex', ...(hasHeaders ? ['Header, not tested'] : [])], rows)];
  },
});

function sizeText(nfa: Nfa): string {
  return `${plural(nfa.stateCount, 'state')} and ${plural(nfa.target.length, 'edge')}`;
}

interface FittedAutomaton extends PacketAutomaton {
  /** The traffic that it was labelled or reduced on. */
  traffic?: Traffic;
  labelling?: Labelling;
}

export const packetKind = defineKind<FittedAutomaton>({
  id: 'packet-nfa',
  title: 'packet NFA',
  extension: 'mata',
  describe: ({ nfa }) => `Packet NFA with ${sizeText(nfa)}`,
  size: ({ nfa }) => usefulSize(nfa),
  graph: ({ nfa, labelling }) => (labelling ? heatMap(nfa, labelling) : nfaSource(nfa)),
});

/** A packet NFA that knows what it was made from, so that the next operations need not ask. */
export const reductionKind = defineKind<Reduction>({
  id: 'reduced-nfa',
  title: 'reduced packet NFA',
  extension: 'mata',
  describe: ({ nfa }) => `Reduced packet NFA with ${sizeText(nfa)}`,
  size: ({ nfa }) => usefulSize(nfa),
  graph: ({ nfa }) => nfaSource(nfa),
});

const PREVIEWED_PAYLOADS = 100;

export function payloadTable(title: string, payloads: readonly KeptPayload[]): TableView {
  const rows = payloads.map(({ packet, bytes }) => ({
    cells: [formatCount(packet), formatCount(bytes.length), payloadText(bytes, 60)],
  }));
  return tableOf(title, ['Packet', 'Bytes', 'Payload'], rows);
}

export const captureKind = defineKind<Traffic>({
  id: 'capture',
  title: 'packet capture',
  describe: (traffic) => `Packet capture of ${plural(traffic.byteCount, 'byte')}`,
  views(traffic, run) {
    const first: KeptPayload[] = [];
    traffic.forEach(
      run,
      (payload) => first.push(keep(payload)),
      () => first.length >= PREVIEWED_PAYLOADS,
    );
    return [
      ...first.slice(0, 1).map((payload) => hexDump(payload)),
      payloadTable('The first payloads', first),
    ];
  },
});

export const costsKind = defineKind<readonly Candidate[]>({
  id: 'stage-costs',
  title: 'table of costs',
  extension: 'csv',
  describe: (candidates) => `Costs of ${plural(candidates.length, 'NFA')}`,
  views: (candidates) => {
    const rows = candidates.map(({ name, luts, acceptance, span }) => ({
      cells: [shorten(name, 32), formatCount(luts), percent(toNumber(acceptance))],
      spans: span && [span],
    }));
    return [tableOf('NFAs for the stages', ['Name', 'LUTs', 'Accepts'], rows)];
  },
});

export const planKind = defineKind<Chain>({
  id: 'stage-plan',
  title: 'multi-stage design',
  extension: 'csv',
  describe: (chain) => `Design of ${plural(chain.length, 'stage')} in ${plural(chain.luts, 'LUT')}`,
  views: (chain) => [funnelOf(chain)],
});

export interface Design {
  text: string;
  /** The automaton that is drawn, and each of its states' lines in the text. */
  nfa: Nfa;
  spans: Span[];
}

export const designKind = defineKind<Design>({
  id: 'vhdl-design',
  title: 'VHDL design',
  extension: 'vhd',
  describe: ({ nfa }) => `VHDL for an NFA with ${sizeText(nfa)}`,
  graph: ({ nfa, spans }) => sourceWith(nfa, (state) => ({ spans: [spans[state]] })),
});
