import type { ReactNode } from 'react';
import type { Id, TreeNode, TreeView } from '../../engine/core/trace/views';
import { useFollow } from '../ui/scroll';
import { itemAt, markAttributes } from './marks';

const MAX_INDENT = 14;

/** The nodes in reading order with their depths. One whose parent is out of view counts as a root. */
function flatten(nodes: readonly TreeNode[]): [TreeNode, number][] {
  const children = new Map<Id | undefined, TreeNode[]>(nodes.map((node) => [node.id, []]));
  const roots: TreeNode[] = [];
  for (const node of nodes) (children.get(node.parent) ?? roots).push(node);
  const below = (node: TreeNode, depth: number): [TreeNode, number][] => [
    [node, depth],
    ...(children.get(node.id) ?? []).flatMap((child) => below(child, depth + 1)),
  ];
  return roots.flatMap((root) => below(root, 0));
}

interface OutlineProps {
  view: TreeView;
  cursor?: number;
  onPick?: (node: TreeNode) => void;
}

export function Outline({ view, cursor, onPick }: OutlineProps): ReactNode {
  const box = useFollow('[data-focus]', view);
  const lit = itemAt(view.nodes, cursor);
  return (
    <div ref={box} className="view-scroll">
      <ul className="outline">
        {flatten(view.nodes).map(([node, depth]) => (
          <li key={node.id} {...markAttributes(node, node === lit)}>
            <button
              type="button"
              style={{ paddingLeft: `${0.5 + 0.8 * Math.min(depth, MAX_INDENT)}em` }}
              onClick={() => onPick?.(node)}
            >
              <span>{node.label}</span> {node.detail && <span className="hint">{node.detail}</span>}
            </button>
          </li>
        ))}
      </ul>
      {view.nodes.length === 0 && <p className="view-empty">Empty</p>}
    </div>
  );
}
