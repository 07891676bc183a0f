import { CirclePlus, LayoutGrid, Redo2, Trash2, Undo2 } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useMemo } from 'react';
import type { GraphEdge, GraphNode, GraphView, Marks } from '../../engine/core/trace/views';
import { GraphFigure } from '../figure/GraphFigure';
import { layOut } from '../figure/lay-out';
import { nodeKey } from '../figure/shapes';
import { launch } from '../shell/notices';
import { IconButton } from '../ui/IconButton';
import { useLit } from '../views/GraphPanel';
import { DrawingLayer } from './DrawingLayer';
import { travel } from './edits';
import { type Gestures, useGestures } from './gestures';

interface DrawingProps {
  documentId: string;
  graph: GraphView;
  cursor?: number;
  chosen?: string[];
  onPick: (item: Marks) => void;
}

function StateTools({
  node,
  gestures: { edit, setMode },
}: {
  node: GraphNode;
  gestures: Gestures;
}): ReactNode {
  const state = node.label;
  const tool = (label: string, key: string, perform: () => void, isPressed?: boolean): ReactNode => (
    <button
      type="button"
      className="button small"
      title={`${label} (${key})`}
      aria-pressed={isPressed}
      onClick={perform}
    >
      {label}
    </button>
  );
  return (
    <>
      {tool('Initial', 'I', () => edit({ type: 'toggle', state, flag: 'initial' }), node.initial === true)}
      {tool(
        'Accepting',
        'A',
        () => edit({ type: 'toggle', state, flag: 'accepting' }),
        node.accepting === true,
      )}
      {tool('Edge', 'E', () => setMode({ type: 'connecting', state }))}
      {tool('Rename', 'R', () => setMode({ type: 'renaming', state }))}
      <IconButton
        label="Delete the state"
        shortcut="Delete"
        icon={Trash2}
        onClick={() => edit({ type: 'remove', state })}
      />
    </>
  );
}

/** The picture of a .fa document, which edits its text. */
export function Drawing({ documentId, graph, cursor, chosen, onPick }: DrawingProps): ReactNode {
  const gestures = useGestures(documentId);
  const { mode, setMode } = gestures;
  const selected = graph.nodes.find((node) => 'state' in mode && node.label === mode.state);
  const lit = useLit(
    graph,
    cursor,
    useMemo(() => [...(chosen ?? []), ...(selected ? [nodeKey(selected)] : [])], [chosen, selected]),
  );
  const addState = (): void => launch(layOut(graph).then((layout) => gestures.addState(layout)));

  const onKey = (event: KeyboardEvent): void => {
    const key = event.key.toLowerCase();
    const hasControl = event.ctrlKey || event.metaKey;
    if (hasControl && (key === 'z' || key === 'y'))
      launch(travel(documentId, key === 'y' || event.shiftKey ? 'redo' : 'undo'));
    else if (key === 'escape') setMode({ type: 'idle' });
    else if (key === 'n' && !hasControl) addState();
    else return;
    event.preventDefault();
  };
  const pickOnCanvas = (item: GraphNode | GraphEdge | undefined): void => {
    if (item) onPick(item);
    if (mode.type !== 'labelling') setMode({ type: 'idle' });
  };

  return (
    <div className="drawing" role="group" aria-label="Drawing" tabIndex={-1} onKeyDown={onKey}>
      <GraphFigure
        graph={graph}
        lit={lit}
        onPick={pickOnCanvas}
        onDoubleTap={(point, { layout }) => gestures.addState(layout, point)}
        overlay={(scene) => <DrawingLayer scene={scene} gestures={gestures} onPick={onPick} />}
      />
      <div className="drawing-tools">
        <IconButton label="Add a state" shortcut="N" icon={CirclePlus} onClick={addState} />
        <IconButton
          label="Tidy the layout"
          icon={LayoutGrid}
          onClick={() => gestures.edit({ type: 'tidy' })}
        />
        <IconButton
          label="Undo"
          shortcut="Ctrl+Z"
          icon={Undo2}
          onClick={() => launch(travel(documentId, 'undo'))}
        />
        <IconButton
          label="Redo"
          shortcut="Ctrl+Y"
          icon={Redo2}
          onClick={() => launch(travel(documentId, 'redo'))}
        />
        {selected && mode.type !== 'connecting' ? (
          <StateTools node={selected} gestures={gestures} />
        ) : (
          <span className="hint" role="status">
            {selected
              ? `Now choose the state that the edge from ${selected.label} leads to.`
              : 'Double-click adds a state. Drag a state’s arrow to make an edge.'}
          </span>
        )}
      </div>
    </div>
  );
}
