// Brings a regex into the form that derivatives need: every counted loop is S{l,h} with 2 ≤ h < ∞.
import { uniteAllRanges } from '../../algebra/ranges';
import { limitError } from '../../core/errors';
import { formatCount } from '../../core/prose';
import { childrenOf, concatOf, findNode, type Regex, type Repeat, setOf, unionOf } from '../../regex/syntax';
import { MAX_BOUND } from '../automaton';

/** A loop that gets no counter. Its bounds go down by one with each turn, as in plain partial derivatives. */
export interface UnfoldedRepeat extends Repeat {
  isUnfolded: true;
}

export function repeatOf(body: Regex, min: number, max: number): Repeat {
  return { type: 'repeat', body, min, max };
}

export function unfoldedRepeat(body: Regex, min: number, max: number): UnfoldedRepeat {
  return { type: 'repeat', body, min, max, isUnfolded: true };
}

export function isCounted(node: Regex): boolean {
  return node.type === 'repeat' && node.max > 1 && node.max < Infinity && !('isUnfolded' in node);
}

export function countedLoops(node: Regex): Repeat[] {
  const inner = childrenOf(node).flatMap(countedLoops);
  return node.type === 'repeat' && isCounted(node) ? [node, ...inner] : inner;
}

/** Anchors that look at one character on each side are part of the derivatives; these assertions see further. */
export function looksFar(tree: Regex): boolean {
  const isFar = (node: Regex): boolean =>
    node.type === 'look' || (node.type === 'anchor' && node.anchor === 'last-line-end');
  return findNode(tree, isFar) !== undefined;
}

/** Whether it matches the empty word, given which assertions hold. */
export function isNullable(node: Regex, holds: (assertion: Regex) => boolean): boolean {
  switch (node.type) {
    case 'empty':
      return true;
    case 'set':
      return false;
    case 'concat':
      return node.items.every((item) => isNullable(item, holds));
    case 'union':
      return node.items.some((item) => isNullable(item, holds));
    case 'repeat':
      return node.min === 0 || isNullable(node.body, holds);
    default:
      return holds(node);
  }
}

export function mapChildren(node: Regex, map: (child: Regex) => Regex): Regex {
  if (node.type === 'concat' || node.type === 'union')
    return { ...node, items: node.items.map((item) => map(item)) };
  return node.type === 'repeat' ? { ...node, body: map(node.body) } : { ...node };
}

const MAX_COPIED_NODES = 1_000_000;

/** Every node of the result is a fresh object, so that identity tells occurrences apart. */
export function normalize(tree: Regex): Regex {
  if (copiedSize(tree) > MAX_COPIED_NODES) {
    throw limitError(
      `Written without open bounds, the regex grows past the limit of ${formatCount(MAX_COPIED_NODES)} nodes.`,
    );
  }
  return closeBounds(simplify(tree));
}

function copiedSize(node: Regex): number {
  const copies = node.type === 'repeat' && node.min > 1 && node.max === Infinity ? 2 : 1;
  return 1 + copies * childrenOf(node).reduce((sum, child) => sum + copiedSize(child), 0);
}

function simplify(original: Regex): Regex {
  const node = mapChildren(original, simplify);
  switch (node.type) {
    case 'concat':
      return concatOf(
        node.items.flatMap((item) =>
          item.type === 'concat' ? item.items : item.type === 'empty' ? [] : [item],
        ),
      );
    case 'union': {
      const sets = node.items.flatMap((item) => (item.type === 'set' ? [item.characters] : []));
      return sets.length === node.items.length ? setOf(uniteAllRanges(sets)) : node;
    }
    case 'repeat':
      return simplifyRepeat(node.body, node.min, node.max);
    default:
      return node;
  }
}

function simplifyRepeat(body: Regex, written: number, max: number): Regex {
  if (max === 0 || body.type === 'empty') return concatOf([]);
  if (Math.max(written, max === Infinity ? 0 : max) > MAX_BOUND) {
    throw limitError(`A bound of the regex is past the limit of ${formatCount(MAX_BOUND)}.`);
  }
  const min = isNullable(body, () => false) ? 0 : written;
  if (min === 1 && max === 1) return body;
  return (body.type === 'repeat' && multiplied(body, min, max)) || repeatOf(body, min, max);
}

/** (S{a,b}){c,d} is S{ac,bd} where the ranges of c and c+1 turns leave no gap; later gaps are only smaller. */
function multiplied(inner: Repeat, min: number, max: number): Regex | undefined {
  const [low, high] = [inner.min * min, inner.max * max];
  if (low > MAX_BOUND || (high > MAX_BOUND && high < Infinity)) return undefined;
  const reach = min === 0 ? 0 : inner.max * min;
  if (min === max || inner.min * (min + 1) <= reach + 1) return repeatOf(inner.body, low, high);
  const atLeastOnce = min === 0 && max > 1 ? multiplied(inner, 1, max) : undefined;
  return atLeastOnce && unionOf([atLeastOnce, concatOf([])]);
}

function closeBounds(original: Regex): Regex {
  const node = mapChildren(original, closeBounds);
  if (node.type !== 'repeat' || original.type !== 'repeat') return node;
  const { body, min, max } = node;
  // In `(^|a){3}` an empty turn counts at some places only, which a counter cannot express.
  if (min > 0 && isNullable(body, () => true)) return unfoldedRepeat(body, min, max);
  if (min < 2 || max < Infinity) return node;
  return concatOf([repeatOf(body, min, min), repeatOf(closeBounds(original.body), 0, Infinity)]);
}
