// The syntax tree of every regex. Flags and dialects are gone from it: a set lists all that it matches.
import { ALL_CHARACTERS } from '../algebra/character-text';
import { type Ranges, subtractRanges } from '../algebra/ranges';
import type { Span } from '../core/scanner';

interface Located {
  /** Where the node stands in the text that was parsed. Nodes that a rewrite makes may have none. */
  span?: Span;
}

export interface EmptyWord extends Located {
  type: 'empty';
}

/** One character out of a set. With no characters it is the empty language. */
export interface CharacterSet extends Located {
  type: 'set';
  characters: Ranges;
}

export interface Concatenation extends Located {
  type: 'concat';
  items: Regex[];
}

export interface Union extends Located {
  type: 'union';
  items: Regex[];
}

/** Also `*`, `+` and `?`. Counted repetition is never unrolled in the tree. */
export interface Repeat extends Located {
  type: 'repeat';
  body: Regex;
  min: number;
  /** Infinity where there is no bound. */
  max: number;
}

/** `last-line-end` is `\Z`: the end, or before a final line feed. */
export type AnchorKind =
  'start' | 'end' | 'last-line-end' | 'line-start' | 'line-end' | 'boundary' | 'no-boundary';

export interface Anchor extends Located {
  type: 'anchor';
  anchor: AnchorKind;
  /** The word characters for the two boundaries, and the line ends for the rest. */
  characters: Ranges;
}

export interface Lookaround extends Located {
  type: 'look';
  behind: boolean;
  negated: boolean;
  body: Regex;
}

/** It reads nothing, and holds or fails at a position. */
export type Assertion = Anchor | Lookaround;

export type Regex = EmptyWord | CharacterSet | Concatenation | Union | Repeat | Assertion;

export type Notation = 'programmer' | 'textbook';

/** A regex with the text that its spans refer to. */
export interface RegexDocument {
  tree: Regex;
  text: string;
  /** The regex's place, where `text` is a larger file. */
  within?: Span;
  notation: Notation;
  /** The dialect that `text` is in, where that is not ECMAScript. */
  dialect?: string;
}

export function patternOf({ text, within }: RegexDocument): string {
  return text.slice(within?.start, within?.end);
}

export function setOf(characters: Ranges, span?: Span): CharacterSet {
  return { type: 'set', characters, span };
}

export function concatOf(items: Regex[], span?: Span): Regex {
  if (items.length === 0) return { type: 'empty', span };
  return items.length === 1 ? items[0] : { type: 'concat', items, span };
}

export function unionOf(items: Regex[], span?: Span): Regex {
  if (items.length === 0) return setOf([], span);
  return items.length === 1 ? items[0] : { type: 'union', items, span };
}

export function childrenOf(node: Regex): readonly Regex[] {
  if (node.type === 'concat' || node.type === 'union') return node.items;
  return node.type === 'repeat' || node.type === 'look' ? [node.body] : [];
}

/** The first node, from the left and the outside, that passes the test. */
export function findNode(node: Regex, test: (node: Regex) => boolean): Regex | undefined {
  if (test(node)) return node;
  for (const child of childrenOf(node)) {
    const found = findNode(child, test);
    if (found) return found;
  }
  return undefined;
}

export function isAssertion(node: Regex): node is Assertion {
  return node.type === 'anchor' || node.type === 'look';
}

/** The number of nodes once every counted repetition is written out. */
export function unrolledSize(node: Regex): number {
  const inner = childrenOf(node).reduce((sum, child) => sum + unrolledSize(child), 0);
  return 1 + inner * copiesOf(node);
}

/** How often the node's children are written out. */
export function copiesOf(node: Regex): number {
  return node.type === 'repeat' ? Math.max(1, node.max === Infinity ? node.min : node.max) : 1;
}

/** Every anchor is a lookaround in disguise, so one construction serves them all. */
export function asLookaround(node: Assertion): Lookaround {
  if (node.type === 'look') return node;
  const look = (behind: boolean, negated: boolean, body: Regex): Lookaround => ({
    type: 'look',
    behind,
    negated,
    body,
  });
  const any = setOf(ALL_CHARACTERS);
  const own = setOf(node.characters);
  const other = setOf(subtractRanges(ALL_CHARACTERS, node.characters));
  switch (node.anchor) {
    case 'start':
    case 'end':
      return look(node.anchor === 'start', true, any);
    case 'line-start':
    case 'line-end':
      return look(node.anchor === 'line-start', true, other);
    case 'last-line-end':
      return look(false, true, unionOf([other, concatOf([own, any])]));
    default: {
      const wordEnd = concatOf([look(true, false, own), look(false, true, own)]);
      const wordStart = concatOf([look(true, true, own), look(false, false, own)]);
      return look(false, node.anchor === 'no-boundary', unionOf([wordEnd, wordStart]));
    }
  }
}
