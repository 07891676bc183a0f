import type { Point } from '../../engine/core/trace/views';
import type { DrawingEdit } from '../../engine/formats/fa/edit';
import type { Layout } from '../figure/geometry';
import { nodeKey } from '../figure/shapes';
import { language } from '../workers/handles';

let lastEdit: Promise<unknown> = Promise.resolve();

/** Applies edits to the text as one step of its undo history. Quick gestures wait for each other. */
export function applyEdits(documentId: string, ...edits: DrawingEdit[]): Promise<void> {
  const applied = lastEdit.then(async () => {
    const { modelOf, replaceText } = await import('../editor/models');
    const original = modelOf(documentId).getValue();
    let text = original;
    for (const edit of edits) {
      const { value, failure } = await language.call((api) => api.edit(text, edit));
      if (failure) throw new Error(failure.message);
      text = value;
    }
    if (modelOf(documentId).getValue() !== original)
      throw new Error('The text changed meanwhile. Try again.');
    replaceText(documentId, text);
  });
  lastEdit = applied.catch(() => {});
  return applied;
}

export async function travel(documentId: string, direction: 'undo' | 'redo'): Promise<void> {
  await (await import('../editor/models')).modelOf(documentId)[direction]();
}

/** Places one state, and pins those that have no position yet where they are, so that they do not jump. */
export function placing({ graph, boxes }: Layout, name: string, position: Point): DrawingEdit {
  const loose = graph.nodes.filter((node) => !node.position && node.label !== name);
  const pinned = loose.map((node): [string, Point] => [node.label, boxes.get(nodeKey(node)) ?? position]);
  return { type: 'place', positions: [...pinned, [name, position]] };
}

export function freshName({ graph }: Layout): string {
  const names = new Set(graph.nodes.map((node) => node.label));
  let number = 0;
  while (names.has(`q${number}`)) number++;
  return `q${number}`;
}
