// How a regex is shown: as a small automaton and as its syntax tree, both linked to the text.

import { LetterAlgebra } from '../algebra/letters';
import { addTo } from '../core/collections';
import { formatCount, shorten } from '../core/prose';
import type { Run } from '../core/run';
import type { Span } from '../core/scanner';
import type { GraphSource } from '../core/trace/graph-source';
import { edgeKey } from '../core/trace/items';
import type { TreeNode, TreeView } from '../core/trace/views';
import { hasEpsilon } from '../word/nfa';
import { nfaSource } from '../word/picture';
import { hasInnerAssertions } from './outer-anchors';
import { quantifierText } from './print';
import { childrenOf, type Regex, type RegexDocument, unrolledSize } from './syntax';
import { regexToNfa } from './to-nfa';

const LARGEST_LINKED_REGEX = 2000;
const LARGEST_SHOWN_TREE = 2000;
const LARGEST_DRAWN_TREE = 40;

export function regexSource(regex: RegexDocument, run: Run): GraphSource {
  const spansOf = new Map<string, Span[]>();
  const link = (from: number, to: number, { span }: Regex): void => {
    if (span) addTo(spansOf, edgeKey(from, to), span);
  };
  const isLinked = unrolledSize(regex.tree) <= LARGEST_LINKED_REGEX && !hasInnerAssertions(regex.tree);
  const nfa = regexToNfa(regex, run, isLinked ? link : undefined);
  if (hasEpsilon(nfa)) spansOf.clear();
  const source = nfaSource(nfa);
  return {
    ...source,
    edgesFrom: (state) =>
      source.edgesFrom(state).map((edge) => ({ ...edge, spans: spansOf.get(edgeKey(edge.from, edge.to)) })),
  };
}

/** The node as its author wrote it, shortened. */
function nodeText({ text }: RegexDocument, { span }: Regex, length = 40): string {
  return (span && shorten(text.slice(span.start, span.end), length)) || 'ε';
}

function nodeLabel(regex: RegexDocument, node: Regex): string {
  switch (node.type) {
    case 'concat':
      return '·';
    case 'union':
      return regex.notation === 'textbook' ? '+' : '|';
    case 'repeat':
      return quantifierText(node);
    case 'look':
      return `?${node.behind ? '<' : ''}${node.negated ? '!' : '='}`;
    case 'set': {
      if (node.span) return nodeText(regex, node, 16).replace(/^ $/, '␣');
      const algebra = new LetterAlgebra();
      return algebra.describe(algebra.of(node.characters));
    }
    default:
      return nodeText(regex, node, 16);
  }
}

/** The tree of `root`, a part or a rewrite of the regex, and the id that each node has in it. */
export function syntaxTree(
  regex: RegexDocument,
  root = regex.tree,
): { view: TreeView; ids: Map<Regex, number> } {
  const nodes: TreeNode[] = [];
  const ids = new Map<Regex, number>();
  let leftOut = 0;
  const visit = (node: Regex, parent?: number): void => {
    const id = nodes.length;
    if (id < LARGEST_SHOWN_TREE) {
      ids.set(node, id);
      nodes.push({ id, parent, label: nodeLabel(regex, node), spans: node.span && [node.span] });
    } else leftOut++;
    for (const child of childrenOf(node)) visit(child, id);
  };
  visit(root);
  const clipped = leftOut > 0 ? `${formatCount(leftOut)} more nodes are not shown.` : undefined;
  return {
    view: { kind: 'tree', title: 'Syntax tree', nodes, drawn: nodes.length <= LARGEST_DRAWN_TREE, clipped },
    ids,
  };
}
