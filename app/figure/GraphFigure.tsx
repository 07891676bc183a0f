import { Crosshair, Maximize } from 'lucide-react';
import {
  type CSSProperties,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { GraphEdge, GraphNode, GraphView, Point } from '../../engine/core/trace/views';
import { reportError } from '../shell/notices';
import { useSettings } from '../shell/settings';
import { IconButton } from '../ui/IconButton';
import { Canvas } from './canvas';
import type { Layout } from './geometry';
import { layOut, layoutKey } from './lay-out';
import { type Box, edgeKey, nodeKey, type Size, withEmptyWordAs } from './shapes';

export interface Scene {
  canvas: Canvas;
  layout: Layout;
  graph: GraphView;
}

export interface GraphFigureProps {
  graph: GraphView;
  /** What to lay out, if the graph is a stage of a larger one. */
  everything?: GraphView;
  lit: ReadonlySet<string>;
  onPick?: (item: GraphNode | GraphEdge | undefined) => void;
  onDoubleTap?: (point: Point, scene: Scene) => void;
  onSize?: (size: Size) => void;
  /** Replaces the plain buttons over the states. It is drawn in the graph's coordinates. */
  overlay?: (scene: Scene) => ReactNode;
}

const MAX_STATE_BUTTONS = 120;

export function boxStyle({ x, y, width, height }: Box): CSSProperties {
  return { left: x - width / 2, top: y - height / 2, width, height };
}

export function stateDescription({ label, initial, accepting, focus, group }: GraphNode): string {
  const traits = [
    initial && 'initial',
    accepting && 'accepting',
    focus && 'highlighted',
    group !== undefined && `group ${group}`,
  ];
  return [`State ${label}`, ...traits.filter(Boolean)].join(', ');
}

/** The graph with its layout. Until a new layout arrives, the last pair stays, so the picture never flickers. */
function useLaidOut(
  graph: GraphView,
  everything: GraphView,
): { graph: GraphView; layout: Layout } | undefined {
  const key = useMemo(() => layoutKey(everything), [everything]);
  const [done, setDone] = useState<{ key: string; graph: GraphView; layout: Layout }>();
  const isWaiting = useRef(false);
  // One request at a time: scrubbing through a long trace must not queue a layout for each step that it passes.
  useEffect(() => {
    if (done?.key === key || isWaiting.current) return;
    isWaiting.current = true;
    layOut(everything).then((layout) => {
      isWaiting.current = false;
      setDone({ key, graph, layout });
    }, reportError);
  }, [key, done, graph, everything]);
  return done?.key === key ? { graph, layout: done.layout } : done;
}

/** Cytoscape draws the picture. Buttons over the states let the keyboard and screen readers reach them. */
export function GraphFigure({
  graph: wanted,
  everything,
  lit,
  onPick,
  onDoubleTap,
  onSize,
  overlay,
}: GraphFigureProps): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const layer = useRef<HTMLDivElement>(null);
  const [canvas, setCanvas] = useState<Canvas>();
  const [canFollow, setCanFollow] = useState(false);
  const { theme, emptyWord } = useSettings();
  const { graph, layout } = useLaidOut(wanted, everything ?? wanted) ?? {};
  const scene = canvas && graph && layout && { canvas, graph, layout };

  const pickEdge = useEffectEvent((key?: string) =>
    onPick?.(graph?.edges.find((edge) => edgeKey(edge) === key)),
  );
  const doubleTap = useEffectEvent((point: Point) => scene && onDoubleTap?.(point, scene));
  const reportSize = useEffectEvent((size: Size) => onSize?.(size));

  useEffect(() => {
    if (!container.current) return undefined;
    const created = new Canvas(container.current, {
      viewport(pan, zoom) {
        layer.current?.style.setProperty('transform', `translate(${pan.x}px, ${pan.y}px) scale(${zoom})`);
        layer.current?.style.setProperty('--zoom', String(zoom));
      },
      canFollow: setCanFollow,
      tapEdge: (key) => pickEdge(key),
      tapBackground: () => pickEdge(),
      doubleTapBackground: (point) => doubleTap(point),
    });
    const observer = new ResizeObserver(() => created.camera.reframe());
    observer.observe(container.current);
    setCanvas(created);
    return () => {
      observer.disconnect();
      created.destroy();
    };
  }, []);

  const styledFor = useRef(theme);
  useEffect(() => {
    if (styledFor.current !== theme) canvas?.restyle();
    styledFor.current = theme;
  }, [canvas, theme]);

  useLayoutEffect(() => {
    if (!layout || !canvas) return;
    canvas.setLayout(layout);
    reportSize(layout.bounds);
  }, [canvas, layout]);

  useLayoutEffect(() => {
    if (graph && layout) canvas?.show(withEmptyWordAs(emptyWord, graph), lit);
  }, [canvas, graph, layout, lit, emptyWord]);

  const states = graph?.nodes.filter((node) => node.label !== '') ?? [];
  return (
    <div className="figure" aria-busy={graph !== wanted} data-states={graph?.nodes.length}>
      <div ref={container} className="figure-canvas" />
      <div ref={layer} className="figure-layer">
        {scene && overlay?.(scene)}
        {!overlay &&
          states.length <= MAX_STATE_BUTTONS &&
          states.map((node) => {
            const box = layout?.boxes.get(nodeKey(node));
            return (
              box && (
                <button
                  key={node.id}
                  type="button"
                  className="state-button"
                  style={boxStyle(box)}
                  aria-label={stateDescription(node)}
                  aria-pressed={lit.has(nodeKey(node))}
                  title={node.label.length > 20 ? node.label : undefined}
                  onClick={() => onPick?.(node)}
                />
              )
            );
          })}
      </div>
      <div className="figure-camera" data-needed={canFollow ? '' : undefined}>
        {canFollow && (
          <IconButton
            label="Follow the steps from close by"
            icon={Crosshair}
            onClick={() => canvas?.camera.follow(true)}
          />
        )}
        <IconButton
          label="Show the whole picture"
          icon={Maximize}
          onClick={() => canvas?.camera.follow(false)}
        />
      </div>
    </div>
  );
}
