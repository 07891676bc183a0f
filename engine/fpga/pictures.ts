import { formatCount } from '../core/prose';
import { tapeOf } from '../core/trace/changes';
import type { GraphSource } from '../core/trace/graph-source';
import type { GraphNode, TapeView } from '../core/trace/views';
import type { Nfa } from '../word/nfa';
import { nfaSource } from '../word/picture';
import { END_MARK, hexOf, isPrintable, symbolText } from './bytes';
import type { KeptPayload } from './traffic';

export function sourceWith(nfa: Nfa, marks: (state: number) => Partial<GraphNode>): GraphSource {
  const source = nfaSource(nfa);
  return { ...source, node: (state) => ({ ...source.node(state), ...marks(state) }) };
}

/** On a logarithmic scale, since labels fall by a large factor with each byte of a keyword. */
export function heatMarks(label: number, payloads: number): Partial<GraphNode> {
  return {
    heat: Math.log1p(label) / Math.log1p(Math.max(payloads, 1)),
    caption: `ℓ = ${formatCount(label)}`,
  };
}

export function hexDump({ packet, bytes }: KeptPayload, remark = ''): TapeView {
  const character = (byte: number): string => (isPrintable(byte) || byte === 32 ? symbolText(byte) : '·');
  const tracks = [
    { label: 'hex', letters: [...Array.from(bytes, hexOf), symbolText(END_MARK)] },
    { label: 'text', letters: [...Array.from(bytes, character), ''] },
  ];
  return tapeOf(`Packet ${formatCount(packet)}${remark}`, tracks, { wrap: 16 });
}

/** To three or four digits, without trailing zeros. */
export function rounded(value: number): string {
  return String(Number(value.toPrecision(4)));
}

export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(3))}%`;
}
