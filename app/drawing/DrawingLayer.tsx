import { MoveRight } from 'lucide-react';
import { type KeyboardEvent, type PointerEvent, type ReactNode, useState } from 'react';
import type { GraphNode, Marks, Point } from '../../engine/core/trace/views';
import { boxStyle, type Scene, stateDescription } from '../figure/GraphFigure';
import { isInside, midpoint } from '../figure/points';
import { type Box, edgeKey, nodeKey, textSize } from '../figure/shapes';
import { wrapLabel } from '../figure/wrap';
import { followDrag } from './drag';
import { placing } from './edits';
import type { Gestures } from './gestures';
import { InlineField } from './InlineField';

const LABEL_HINT =
  '`a, b` a list · `[0-9]` a range · `[^a]` any other · `ε` or `eps` empty · blank removes the edge';
const NUDGES: Record<string, Point> = {
  ArrowLeft: { x: -20, y: 0 },
  ArrowRight: { x: 20, y: 0 },
  ArrowUp: { x: 0, y: -20 },
  ArrowDown: { x: 0, y: 20 },
};

interface LayerProps {
  scene: Scene;
  gestures: Gestures;
  onPick: (item: Marks) => void;
}

/** Real buttons over the canvas, so that mouse, touch and keyboard share one set of handlers. */
export function DrawingLayer({ scene: { canvas, layout, graph }, gestures, onPick }: LayerProps): ReactNode {
  const { mode, setMode, edit, apply, label } = gestures;
  const [band, setBand] = useState<[Point, Point]>();
  const states = graph.nodes.flatMap((node) => {
    const box = layout.boxes.get(nodeKey(node));
    return box ? [{ node, box }] : [];
  });
  const boxNamed = (name: string): Box | undefined => states.find(({ node }) => node.label === name)?.box;
  const nameOf = (id: GraphNode['id']): string => graph.nodes.find((node) => node.id === id)?.label ?? '';

  const dragEdge = (press: PointerEvent<HTMLElement>, from: string, box: Box): void =>
    followDrag(press, canvas, {
      move: (point) => setBand([box, point]),
      drop(point) {
        setBand(undefined);
        if (point)
          label(
            from,
            states.find((state) => isInside(state.box, point, 8))?.node.label ??
              gestures.addState(layout, point),
          );
      },
    });

  const dragState = (press: PointerEvent<HTMLElement>, node: GraphNode, box: Box): void => {
    const grip = canvas.toModel(press.clientX, press.clientY);
    const moved = ({ x, y }: Point): Point => ({ x: box.x + x - grip.x, y: box.y + y - grip.y });
    followDrag(press, canvas, {
      move: (point) => canvas.moveNode(nodeKey(node), moved(point)),
      drop: (point) =>
        point ? edit(placing(layout, node.label, moved(point))) : canvas.moveNode(nodeKey(node), box),
    });
  };

  const onStateKey = (event: KeyboardEvent, state: string, box: Box): void => {
    const nudge = NUDGES[event.key];
    if (event.ctrlKey || event.metaKey) return;
    if (nudge) edit(placing(layout, state, { x: box.x + nudge.x, y: box.y + nudge.y }));
    else if (event.key === 'Delete' || event.key === 'Backspace') edit({ type: 'remove', state });
    else if (event.key === 'i' || event.key === 'a')
      edit({ type: 'toggle', state, flag: event.key === 'i' ? 'initial' : 'accepting' });
    else if (event.key === 'F2' || event.key === 'r') setMode({ type: 'renaming', state });
    else if (event.key === 'e') setMode({ type: 'connecting', state });
    else return;
    event.preventDefault();
  };

  const field = (): ReactNode => {
    const close = (state: string): void => {
      setMode({ type: 'selected', state });
      // The keyboard goes back to where it was, unless a click has taken it elsewhere.
      if (document.activeElement?.closest('.inline-field'))
        document.getElementById(`state-${state}`)?.focus();
    };
    if (mode.type === 'renaming') {
      const { state } = mode;
      const box = boxNamed(state);
      const commit = (name: string): Promise<void> => apply({ type: 'rename', state, name });
      return (
        box && (
          <InlineField
            at={box}
            label="Name of the state"
            initial={state}
            hint="Enter renames it everywhere"
            commit={commit}
            onClose={() => close(state)}
          />
        )
      );
    }
    if (mode.type !== 'labelling') return null;
    const { from, to, text } = mode;
    const [source, target] = [boxNamed(from), boxNamed(to)];
    if (!source || !target) return null;
    const edge = graph.edges.find(
      (candidate) => nameOf(candidate.from) === from && nameOf(candidate.to) === to,
    );
    const at =
      (edge && layout.routes.get(edgeKey(edge))?.label) ??
      (from === to ? { x: source.x, y: source.y - 60 } : midpoint(source, target));
    const commit = (typed: string): Promise<void> => apply({ type: 'label', from, to, label: typed });
    return (
      <InlineField
        key={`${from} ${to}`}
        at={at}
        label="Label of the edge"
        initial={text}
        hint={LABEL_HINT}
        commit={commit}
        onClose={() => close(from)}
      />
    );
  };

  return (
    <>
      {states.map(({ node, box }) => {
        const state = node.label;
        const isSelected = 'state' in mode && mode.state === state;
        return (
          <div
            key={state}
            className="drawn-state"
            style={boxStyle(box)}
            data-selected={isSelected ? '' : undefined}
          >
            <button
              id={`state-${state}`}
              type="button"
              className="state-button"
              aria-label={stateDescription(node)}
              aria-pressed={isSelected}
              onPointerDown={(press) =>
                press.shiftKey ? dragEdge(press, state, box) : dragState(press, node, box)
              }
              onClick={() => {
                if (mode.type === 'connecting') return label(mode.state, state);
                setMode({ type: 'selected', state });
                onPick(node);
              }}
              onDoubleClick={() => edit({ type: 'toggle', state, flag: 'accepting' })}
              onKeyDown={(event) => onStateKey(event, state, box)}
            />
            <button
              type="button"
              className="edge-handle"
              tabIndex={-1}
              aria-label={`Draw an edge from ${state}`}
              title="Drag to a state to make an edge"
              onPointerDown={(press) => dragEdge(press, state, box)}
              onClick={() => setMode({ type: 'connecting', state })}
            >
              <MoveRight size={11} aria-hidden />
            </button>
          </div>
        );
      })}
      {graph.edges.map((edge) => {
        const [from, to, route] = [nameOf(edge.from), nameOf(edge.to), layout.routes.get(edgeKey(edge))];
        return (
          route && (
            <button
              key={edgeKey(edge)}
              type="button"
              className="label-button"
              style={boxStyle({
                ...route.label,
                width: textSize(wrapLabel(edge.label)).width + 12,
                height: 22,
              })}
              aria-label={`Edge from ${from} to ${to} on ${edge.label}`}
              title="Click to edit the label"
              onClick={() => {
                onPick(edge);
                label(from, to);
              }}
              onKeyDown={(event) => event.key === 'Delete' && edit({ type: 'label', from, to, label: '' })}
            />
          )
        );
      })}
      {band && (
        <svg className="rubber-band" aria-hidden>
          <line x1={band[0].x} y1={band[0].y} x2={band[1].x} y2={band[1].y} />
        </svg>
      )}
      {field()}
    </>
  );
}
