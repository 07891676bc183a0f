import { ImageDown } from 'lucide-react';
import { type CSSProperties, type ReactNode, useMemo } from 'react';
import type { GraphEdge, GraphNode, GraphView } from '../../engine/core/trace/views';
import { FigureMenuItems } from '../export/FigureMenuItems';
import { GraphFigure, type GraphFigureProps } from '../figure/GraphFigure';
import { edgeKey, nodeKey } from '../figure/shapes';
import { IconButton } from '../ui/IconButton';
import { Menu } from '../ui/Menu';
import { itemAt } from './marks';
import { type Pointing, ViewHeading } from './PlainView';

export interface GraphPanelProps extends Pointing, Omit<GraphFigureProps, 'lit' | 'onPick'> {
  /** Keys to light besides what the cursor is on. */
  chosen?: readonly string[];
  onPickNode?: (node: GraphNode) => void;
  /** The student is to click states in this graph. */
  isAsking?: boolean;
  style?: CSSProperties;
}

export function useLit(
  graph: GraphView,
  cursor: number | undefined,
  chosen: readonly string[] | undefined,
): ReadonlySet<string> {
  return useMemo(() => {
    const item = itemAt<GraphNode | GraphEdge>([...graph.nodes, ...graph.edges], cursor);
    return new Set([...(chosen ?? []), ...(item ? ['id' in item ? nodeKey(item) : edgeKey(item)] : [])]);
  }, [graph, cursor, chosen]);
}

export function GraphPanel({
  cursor,
  chosen,
  onPick,
  onPickNode,
  isAsking,
  style,
  ...figure
}: GraphPanelProps): ReactNode {
  const { graph, everything } = figure;
  const lit = useLit(graph, cursor, chosen);
  const pick = (item: GraphNode | GraphEdge | undefined): void => {
    if (item) onPick?.(item);
    if (item && 'id' in item) onPickNode?.(item);
  };
  return (
    <div
      className="view"
      data-kind="graph"
      data-asking={isAsking ? '' : undefined}
      style={style}
      role="group"
      aria-label={graph.title || 'Automaton'}
    >
      <ViewHeading view={graph}>
        {graph.title && (
          <Menu trigger={<IconButton label={`Save the figure ${graph.title}`} icon={ImageDown} />}>
            <FigureMenuItems name={graph.title} graph={graph} everything={everything} />
          </Menu>
        )}
      </ViewHeading>
      <GraphFigure {...figure} lit={lit} onPick={pick} />
      {graph.nodes.length === 0 && (
        <p className="view-empty">{everything?.nodes.length ? 'Nothing is built yet' : 'No states'}</p>
      )}
    </div>
  );
}
