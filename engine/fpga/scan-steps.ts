import { rangesContain } from '../algebra/ranges';
import { formatCount, listText, plural, setText, shorten } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel, type IdPair, show, TablePanel, TapePanel } from '../core/trace/changes';
import { type Change, pseudocode } from '../core/trace/step';
import type { Nfa } from '../word/nfa';
import { nfaGraph } from '../word/picture';
import { byteSets, END_MARK, payloadText, symbolText } from './bytes';
import type { SymbolListener } from './lazy-dfa';
import { hexDump } from './pictures';
import { type KeptPayload, keep, type Payload, type Totals } from './traffic';

export const scanCode = pseudocode('Scan', {
  start: 'count ← 0',
  packet: 'for each payload: S ← the initial states',
  symbol: '  for each byte, then ⊣: S ← δ(S, byte), cached',
  match: '    if S has an accepting state: count it; next',
  reject: '    if S = ∅ or ⊣ was read: next',
  end: 'return count',
});

/** Packets get steps until this many of their bytes have been shown. */
const WATCHED_BYTES = 6000;

const automaton = new GraphPanel('automaton');
const dump = new TapePanel('payload');
const table = new TablePanel('hits');

export class ScanSteps {
  private bytesLeft = WATCHED_BYTES;
  private watched: KeptPayload | undefined;
  private lastWatched = 0;
  private states: Int32Array;
  private index = 0;

  constructor(
    private readonly nfa: Nfa,
    private readonly watchedFrom: number,
    private readonly run: Run,
  ) {
    this.states = nfa.initial;
    run.trace?.step({
      line: scanCode.start,
      text: `Each payload runs through these ${plural(nfa.stateCount, 'state')}, followed by the end mark \`⊣\`. It matches as soon as an accepting state is active.`,
      changes: [automaton.open('NFA', nfaGraph(nfa)), table.open('Hits', ['First to match', 'Packets'])],
    });
  }

  /** Returns the listener for this payload, if it is one to show. */
  begin(payload: Payload): SymbolListener | undefined {
    const isWatched = payload.packet >= this.watchedFrom && this.bytesLeft > 0;
    this.watched = isWatched ? keep(payload) : undefined;
    if (!this.watched) return undefined;
    const { bytes, packet } = this.watched;
    this.bytesLeft -= bytes.length;
    this.lastWatched = packet;
    this.states = this.nfa.initial;
    this.index = 0;
    this.run.trace?.step({
      line: scanCode.packet,
      text: `Packet ${formatCount(packet)} carries ${plural(bytes.length, 'byte')}, \`${payloadText(bytes)}\`. The run starts in ${setText(this.states, this.nfa.name)}.`,
      changes: [show(dump.view, hexDump(this.watched)), automaton.focus(this.states)],
    });
    return (index, states) => this.moved(index, bytes[index] ?? END_MARK, states);
  }

  private moved(index: number, symbol: number, states: Int32Array): void {
    const { edgeStart, label, target, alphabet, name } = this.nfa;
    const taken: IdPair[] = [];
    for (const source of this.states.subarray(0, 50)) {
      for (let edge = edgeStart[source]; edge < edgeStart[source + 1]; edge++)
        if (rangesContain(byteSets.ranges(alphabet.guards[label[edge]]), symbol))
          taken.push([source, target[edge]]);
    }
    const [from, to] = [setText(this.states, name), setText(states, name)];
    const read = `${symbol === END_MARK ? 'the end mark ' : ''}\`${symbolText(symbol)}\``;
    const question = {
      prompt: `Which states does ${from} reach on ${read}?`,
      view: automaton.view,
      nodes: [...states],
    };
    this.run.trace?.step({
      line: scanCode.symbol,
      depth: 1,
      text: from === to ? `On ${read}, ${from} stays as it is.` : `On ${read}, ${from} moves to ${to}.`,
      question: from === to ? undefined : question,
      changes: [automaton.focus(states), automaton.focusEdges(taken), dump.head(index, 2)],
    });
    this.states = states;
    this.index = index;
  }

  matched(causes: string[], hits: ReadonlyMap<string, number>): void {
    if (!this.watched) return;
    const accepting = this.states.filter((state) => this.nfa.accepting[state] === 1);
    this.run.trace?.step({
      line: scanCode.match,
      text: `The accepting state ${this.nfa.name(accepting[0])} is active, so packet ${formatCount(this.watched.packet)} matches (${listText(causes, (cause) => shorten(cause, 40))}) and the rest of it is skipped.`,
      changes: [
        automaton.focus(accepting, 'good'),
        dump.head(this.index, 2, 'good'),
        ...causes.map((cause) => hitRow(cause, hits)),
        table.focus(causes, 'good'),
      ],
    });
  }

  rejected(): void {
    if (!this.watched) return;
    const reason = this.index < this.watched.bytes.length ? 'No state is left' : 'The payload is over';
    this.run.trace?.step({
      line: scanCode.reject,
      text: `${reason} and no accepting state was reached, so packet ${formatCount(this.watched.packet)} does not match.`,
      changes: [dump.head(this.index, 2, 'bad')],
    });
  }

  ended(count: number, { packets, payloads }: Totals, hits: ReadonlyMap<string, number>): void {
    const isCut = this.bytesLeft <= 0 && this.lastWatched < packets;
    const rest = isCut ? `The packets after number ${formatCount(this.lastWatched)} run without steps. ` : '';
    this.run.trace?.step({
      line: scanCode.end,
      text: `${rest}In all, ${formatCount(count)} of ${plural(payloads, 'payload')} ${count === 1 ? 'matches' : 'match'}.`,
      changes: [...Array.from(hits.keys(), (cause) => hitRow(cause, hits)), table.focus(hits.keys(), 'good')],
    });
  }
}

function hitRow(cause: string, hits: ReadonlyMap<string, number>): Change {
  return table.put(cause, [shorten(cause, 32), formatCount(hits.get(cause) ?? 0)]);
}
