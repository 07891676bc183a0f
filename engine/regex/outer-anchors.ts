import { concatOf, findNode, isAssertion, type Regex } from './syntax';

/**
 * Drops each `^` before which nothing can be read, and each `$` after which nothing can: a whole word must match,
 * so they always hold. Most real regexes then have no assertion left.
 */
export function withoutOuterAnchors(node: Regex, isFirst = true, isLast = true): Regex {
  if (!isFirst && !isLast) return node;
  switch (node.type) {
    case 'anchor': {
      const holds = (isFirst && node.anchor.endsWith('start')) || (isLast && node.anchor.endsWith('end'));
      return holds ? { type: 'empty', span: node.span } : node;
    }
    case 'union':
      return { ...node, items: node.items.map((item) => withoutOuterAnchors(item, isFirst, isLast)) };
    case 'repeat':
      return node.max <= 1 ? { ...node, body: withoutOuterAnchors(node.body, isFirst, isLast) } : node;
    case 'concat': {
      const firstReading = node.items.findIndex((item) => !isAssertion(item));
      const lastReading = node.items.findLastIndex((item) => !isAssertion(item));
      const items = node.items.flatMap((item, index) => {
        const opens = isFirst && (firstReading < 0 || index <= firstReading);
        const stripped = withoutOuterAnchors(item, opens, isLast && index >= lastReading);
        return item.type === 'anchor' && stripped.type === 'empty' ? [] : [stripped];
      });
      return concatOf(items, node.span);
    }
    default:
      return node;
  }
}

export function hasInnerAssertions(tree: Regex): boolean {
  return findNode(withoutOuterAnchors(tree), isAssertion) !== undefined;
}
