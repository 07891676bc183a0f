import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { ShownView } from '../../engine/core/trace/recorder';
import type { View } from '../../engine/core/trace/views';
import type { Size } from '../figure/shapes';
import { GraphPanel, type GraphPanelProps } from '../views/GraphPanel';
import { asGraph, PlainView, type Pointing } from '../views/PlainView';
import { arrange } from './arrange';

interface StageProps extends Pointing {
  views: ShownView[];
  /** What stands below the figures grows from step to step, so it gets a fixed height that lets them hold still. */
  isStepping?: boolean;
  /** They take their room unseen, for the same reason. */
  comingTapes?: View[];
  /** Further settings for the graph of that name. */
  graphProps?: (name: string) => Partial<GraphPanelProps>;
}

const ASSUMED_SIZE: Size = { width: 400, height: 200 };

/** Rounded down, so that the panels of a row never add up to more than the row. */
const percent = (fraction: number): string => `${Math.floor(fraction * 10_000) / 100}%`;

/** Tapes on top, figures in the middle, and anything else below. */
export function Stage({
  views,
  isStepping,
  comingTapes = [],
  graphProps,
  ...pointing
}: StageProps): ReactNode {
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

  // A figure fits itself anew only when its panel differs between two frames, so panels change once a frame at most.
  const noteSize = (name: string, size: Size): void => {
    requestAnimationFrame(() => setSizes((known) => ({ ...known, [name]: size })));
  };

  const graphs = views.flatMap(({ name, content, everything }) => {
    const graph = asGraph(content);
    return graph ? [{ name, graph, everything: everything && asGraph(everything) }] : [];
  });
  const plain = (isTape: boolean): ReactNode[] =>
    views
      .filter(({ content }) => !asGraph(content) && (content.kind === 'tape') === isTape)
      .map(({ name, content, everything }) => (
        <PlainView key={name} view={content} everything={everything} {...pointing} />
      ));
  // The neighbourhood of a large graph changes at each step, and the panels should not.
  const sizeOf = ({ name, graph }: (typeof graphs)[number]): Size =>
    graph.room ?? (graph.clipped ? ASSUMED_SIZE : (sizes[name] ?? ASSUMED_SIZE));
  const panels = arrange(graphs.map(sizeOf), room);
  const others = plain(false);
  return (
    <div className="stage" data-stepping={isStepping ? '' : undefined}>
      {plain(true)}
      {comingTapes.map((tape, index) => (
        <div key={index} className="stage-reserved">
          <PlainView view={tape} />
        </div>
      ))}
      <div ref={figures} className="stage-figures" hidden={graphs.length === 0}>
        {graphs.map(({ name, graph, everything }, index) => (
          <GraphPanel
            key={name}
            graph={graph}
            everything={everything}
            style={{ width: percent(panels[index].width), height: percent(panels[index].height) }}
            onSize={(size) => noteSize(name, size)}
            {...pointing}
            {...graphProps?.(name)}
          />
        ))}
      </div>
      {others.length > 0 && <div className="stage-others">{others}</div>}
    </div>
  );
}
