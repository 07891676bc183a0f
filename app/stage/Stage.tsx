import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { ShownView } from '../../engine/core/trace/recorder';
import type { Size } from '../figure/shapes';
import { GraphPanel, type GraphPanelProps } from '../views/GraphPanel';
import { asGraph, PlainView, type Pointing } from '../views/PlainView';

interface StageProps extends Pointing {
  views: ShownView[];
  /** Further settings for the graph of that name. */
  graphProps?: (name: string) => Partial<GraphPanelProps>;
}

const ASSUMED_SIZE: Size = { width: 400, height: 200 };
const CHROME: Size = { width: 50, height: 75 };

/** Sets figures side by side or one above the other, whichever lets them be drawn larger. */
function arrange(sizes: readonly Size[], room: Size): { direction: 'row' | 'column'; shares: number[] } {
  const total = (side: keyof Size): number => sizes.reduce((sum, size) => sum + size[side], 0);
  const largest = (side: keyof Size): number => Math.max(...sizes.map((size) => size[side]));
  const zoomAlong = (side: keyof Size, across: keyof Size): number =>
    Math.min(
      1.2,
      (room[side] - sizes.length * CHROME[side]) / total(side),
      (room[across] - CHROME[across]) / largest(across),
    );
  const [rowZoom, columnZoom] = [zoomAlong('width', 'height'), zoomAlong('height', 'width')];
  const side = rowZoom >= columnZoom ? 'width' : 'height';
  const shares = sizes.map((size) => size[side] * Math.max(rowZoom, columnZoom, 0.2) + CHROME[side]);
  return { direction: side === 'width' ? 'row' : 'column', shares };
}

/** Tapes on top, figures in the middle, and anything else below. */
export function Stage({ views, graphProps, ...pointing }: StageProps): ReactNode {
  const figures = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState(ASSUMED_SIZE);
  const [sizes, setSizes] = useState<Record<string, Size>>({});
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setRoom({ width: contentRect.width, height: contentRect.height }),
    );
    if (figures.current) observer.observe(figures.current);
    return () => observer.disconnect();
  }, []);

  const graphs = views.flatMap(({ name, content, everything }) => {
    const graph = asGraph(content);
    return graph ? [{ name, graph, everything: everything && asGraph(everything) }] : [];
  });
  const plain = (isTape: boolean): ReactNode[] =>
    views
      .filter(({ content }) => !asGraph(content) && (content.kind === 'tape') === isTape)
      .map(({ name, content }) => <PlainView key={name} view={content} {...pointing} />);
  // The neighbourhood of a large graph changes at each step, and the panels should not.
  const sizeOf = ({ name, graph }: (typeof graphs)[number]): Size =>
    graph.clipped ? ASSUMED_SIZE : (sizes[name] ?? ASSUMED_SIZE);
  const { direction, shares } = arrange(graphs.map(sizeOf), room);
  const others = plain(false);
  return (
    <div className="stage">
      {plain(true)}
      <div ref={figures} className="stage-figures" data-direction={direction} hidden={graphs.length === 0}>
        {graphs.map(({ name, graph, everything }, index) => (
          <GraphPanel
            key={name}
            graph={graph}
            everything={everything}
            style={{ flexGrow: shares[index] }}
            onSize={(size) => setSizes((known) => ({ ...known, [name]: size }))}
            {...pointing}
            {...graphProps?.(name)}
          />
        ))}
      </div>
      {others.length > 0 && <div className="stage-others">{others}</div>}
    </div>
  );
}
