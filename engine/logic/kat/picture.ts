import type { TreeNode, TreeView } from '../../core/trace/views';
import { childrenOf, type KatSyntax } from './syntax';

const SIGNS = { not: '!', star: '*', sum: '+', product: '·' };
const MAX_DRAWN_NODES = 60;
const MAX_NODES = 2_000;

function labelOf(syntax: KatSyntax): string {
  if (syntax.type === 'constant') return syntax.value ? '1' : '0';
  return 'name' in syntax ? syntax.name : SIGNS[syntax.type];
}

export function syntaxTree(root: KatSyntax): TreeView {
  const nodes: TreeNode[] = [];
  const stack: [KatSyntax, number | undefined][] = [[root, undefined]];
  for (let next = stack.pop(); next && nodes.length < MAX_NODES; next = stack.pop()) {
    const [syntax, parent] = next;
    const id = nodes.length;
    nodes.push({ id, parent, label: labelOf(syntax), spans: [syntax.span] });
    for (const child of childrenOf(syntax).toReversed()) stack.push([child, id]);
  }
  const clipped = stack.length > 0 ? 'Only the start of the expression is shown.' : undefined;
  return { kind: 'tree', title: 'Expression', nodes, drawn: nodes.length <= MAX_DRAWN_NODES, clipped };
}
