import { useState } from 'react';
import type { Point } from '../../engine/core/trace/views';
import type { DrawingEdit } from '../../engine/formats/fa/edit';
import { freeSpot } from '../figure/free-spots';
import type { Layout } from '../figure/geometry';
import { launch } from '../shell/notices';
import { language } from '../workers/handles';
import { useWorkspace } from '../workspace/store';
import { applyEdits, freshName, placing } from './edits';

/** What the author is in the middle of. States go by name, which survives the edits that renumber them. */
export type Mode =
  | { type: 'idle' }
  | { type: 'selected' | 'renaming' | 'connecting'; state: string }
  | { type: 'labelling'; from: string; to: string; text: string };

export interface Gestures {
  mode: Mode;
  setMode: (mode: Mode) => void;
  /** Resolves when the text has changed, and rejects with the reason if it cannot. */
  apply: (...edits: DrawingEdit[]) => Promise<void>;
  edit: (...edits: DrawingEdit[]) => void;
  /** Returns the new state's name. */
  addState: (layout: Layout, position?: Point) => string;
  label: (from: string, to: string) => void;
}

export function useGestures(documentId: string): Gestures {
  const [mode, setMode] = useState<Mode>({ type: 'idle' });
  const apply = (...edits: DrawingEdit[]): Promise<void> => applyEdits(documentId, ...edits);
  const edit = (...edits: DrawingEdit[]): void => launch(apply(...edits));
  return {
    mode,
    setMode,
    apply,
    edit,
    addState(layout, position) {
      const state = freshName(layout);
      const taken = [...layout.boxes.values()];
      const isFirst = !layout.graph.nodes.some((node) => node.initial);
      const placed = placing(layout, state, position ?? freeSpot(taken, taken.at(-1)));
      edit(placed, ...(isFirst ? [{ type: 'toggle', state, flag: 'initial' } as const] : []));
      setMode({ type: 'selected', state });
      return state;
    },
    label(from, to) {
      const source = useWorkspace.getState().documents.find(({ id }) => id === documentId)?.text ?? '';
      const asking = language.call((api) => api.edgeLabel(source, from, to));
      launch(asking.then(({ value }) => setMode({ type: 'labelling', from, to, text: value ?? '' })));
    },
  };
}
