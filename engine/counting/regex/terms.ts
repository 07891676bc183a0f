import { PairTable } from '../../core/pair-table';
import { quantifierText } from '../../regex/print';
import type { AnchorKind, Regex, Repeat } from '../../regex/syntax';
import { lettersText } from '../letters';
import { unfoldedRepeat } from './normalize';

/** A remaining regex as a list of factors; `undefined` is ε. Equal lists are the same object. */
export interface Term {
  id: number;
  head: Regex;
  rest: Term | undefined;
}

export class Terms {
  private readonly nodeIds = new Map<Regex, number>();
  private readonly pairs = new PairTable();
  private readonly terms: Term[] = [];
  private readonly remainders = new Map<Regex, Map<string, Repeat>>();

  /** The node followed by the rest. */
  join(node: Regex, rest: Term | undefined): Term | undefined {
    if (node.type === 'empty') return rest;
    if (node.type === 'concat') return node.items.reduceRight((tail, item) => this.join(item, tail), rest);
    return this.prefix(node, rest);
  }

  prefix(head: Regex, rest: Term | undefined): Term {
    const nodeId = this.nodeIds.get(head) ?? this.nodeIds.size;
    this.nodeIds.set(head, nodeId);
    const id = this.pairs.intern(nodeId, rest?.id ?? -1);
    this.terms[id] ??= { id, head, rest };
    return this.terms[id];
  }

  /** What is left after one turn of a loop without a counter, which still owed `min` turns. */
  afterOneTurn(loop: Repeat, min: number, rest: Term | undefined): Term | undefined {
    if (loop.max === 1) return rest;
    if (loop.min === 0 && loop.max === Infinity) return this.prefix(loop, rest);
    const [low, high] = [Math.max(0, min - 1), loop.max - 1];
    const known = this.remainders.get(loop.body) ?? new Map<string, Repeat>();
    const remainder = known.get(`${low},${high}`) ?? unfoldedRepeat(loop.body, low, high);
    this.remainders.set(loop.body, known.set(`${low},${high}`, remainder));
    return this.prefix(remainder, rest);
  }
}

const LONGEST_TEXT = 60;

const ANCHOR_TEXTS: Record<AnchorKind, string> = {
  start: '^',
  end: '$',
  'line-start': '^',
  'line-end': '$',
  'last-line-end': '\\Z',
  boundary: '\\b',
  'no-boundary': '\\B',
};

/** For captions. Unlike `printRegex` it keeps every loop as it is counted, and stops early on a long term. */
export function termText(term: Term | undefined): string {
  let text = '';
  for (let cell = term; cell; cell = cell.rest) {
    if (text.length > LONGEST_TEXT) return `${text}…`;
    text += factorText(cell.head);
  }
  return text || 'ε';
}

export function factorText(node: Regex, room = LONGEST_TEXT): string {
  if (room <= 0) return '…';
  switch (node.type) {
    case 'set':
      return lettersText(node.characters);
    case 'concat':
      return joinedText(node.items, '', room);
    case 'union':
      return `(${joinedText(node.items, '|', room - 1)})`;
    case 'repeat': {
      const body = factorText(node.body, room - 1);
      return `${node.body.type === 'set' || node.body.type === 'union' ? body : `(${body})`}${quantifierText(node)}`;
    }
    case 'anchor':
      return ANCHOR_TEXTS[node.anchor];
    default:
      return node.type === 'empty' ? 'ε' : '(?…)';
  }
}

function joinedText(items: readonly Regex[], separator: string, room: number): string {
  let text = '';
  for (const item of items) {
    if (text.length >= room) return `${text}…`;
    text += `${text && separator}${factorText(item, room - text.length)}`;
  }
  return text;
}
