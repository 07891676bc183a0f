// Rewrites of a normalized regex that decide which loops get counters.
import { childrenOf, concatOf, copiesOf, type Regex, setOf } from '../../regex/syntax';
import { isCounted, mapChildren, repeatOf, unfoldedRepeat } from './normalize';

export interface Flattened {
  tree: Regex;
  /** Its character sets, with the unfolded loops written out. It bounds the states. */
  positions: number;
}

export function unfoldAll(tree: Regex): Regex {
  const node = mapChildren(tree, unfoldAll);
  return node.type === 'repeat' ? unfoldedRepeat(node.body, node.min, node.max) : node;
}

export function unfoldedPositions(node: Regex): number {
  return node.type === 'set'
    ? 1
    : copiesOf(node) * childrenOf(node).reduce((sum, child) => sum + unfoldedPositions(child), 0);
}

/** Of nested loops one keeps its counter: the one that leaves the fewest positions. Loops up to `tiny` keep none. */
export function flatten(node: Regex, tiny = 0): Flattened {
  if (node.type === 'set') return { tree: node, positions: 1 };
  let inside = 0;
  const tree = mapChildren(node, (child) => {
    const flat = flatten(child, tiny);
    inside += flat.positions;
    return flat.tree;
  });
  if (node.type !== 'repeat' || tree.type !== 'repeat') return { tree, positions: inside };
  const { body, min, max } = node;
  const opened = { tree: unfoldedRepeat(tree.body, min, max), positions: copiesOf(node) * inside };
  if (!isCounted(node) || max <= tiny) return opened;
  const positions = unfoldedPositions(body);
  return positions <= opened.positions ? { tree: repeatOf(unfoldAll(body), min, max), positions } : opened;
}

/**
 * Makes every counted class exact or a range from 0, and puts a plain class before it: σ{m,n} becomes
 * σ σ{m−1} (σ σ{0,n−m−1})?. Its derivatives then form a monadic automaton, since a letter enters each loop at 0.
 */
export function monadicForm(node: Regex, followsLetter = false): Regex {
  if (node.type === 'concat') {
    return concatOf(
      node.items.map((item, index) => monadicForm(item, node.items[index - 1]?.type === 'set')),
    );
  }
  if (node.type !== 'repeat' || !isCounted(node) || node.body.type !== 'set')
    return mapChildren(node, monadicForm);
  const { min, max } = node;
  const { characters } = node.body;
  const loop = (low: number, high: number): Regex[] =>
    high > 0 ? [repeatOf(setOf(characters), low, high)] : [];
  if (followsLetter && (min === 0 || min === max)) return node;
  if (min === 1) return concatOf([setOf(characters), ...loop(0, max - 1)]);
  const exact =
    min === 0 ? [] : followsLetter ? loop(min, min) : [setOf(characters), ...loop(min - 1, min - 1)];
  const range = max > min ? [repeatOf(concatOf([setOf(characters), ...loop(0, max - min - 1)]), 0, 1)] : [];
  return concatOf([...exact, ...range]);
}
