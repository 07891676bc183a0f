import { create } from 'zustand';
import type { Span } from '../../engine/core/scanner';
import type { Marks } from '../../engine/core/trace/views';
import { type Document, sourceDocuments } from '../workspace/model';
import { useWorkspace, type WorkspaceState } from '../workspace/store';

/** The editor's tab for the text of the selected result. Its other tabs go by document id. */
export const RESULT_TAB = 'result';

interface EditorState {
  tab?: string;
  cursor?: { tab: string; offset: number };
  /** A request to show a stretch of the text. */
  reveal?: { tab: string; span: Span };
}

export const useEditor = create<EditorState>(() => ({}));

useWorkspace.subscribe(
  ({ selectedId }, before) => selectedId !== before.selectedId && useEditor.setState({}, true),
);

/** The selected document, or the chosen one among the sources of the selected result. */
export function editedDocument(workspace: WorkspaceState, tab: string | undefined): Document | undefined {
  const sources = sourceDocuments(workspace, workspace.selectedId ?? '');
  return sources.find((document) => document.id === tab) ?? sources[0];
}

export function useCursorIn(tab: string | undefined): number | undefined {
  return useEditor(({ cursor }) => (cursor && cursor.tab === tab ? cursor.offset : undefined));
}

export function revealIn(tab: string | undefined, { spans }: Marks): void {
  if (tab && spans?.[0]) useEditor.setState({ tab, reveal: { tab, span: spans[0] } });
}
