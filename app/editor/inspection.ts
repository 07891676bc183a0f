import { create } from 'zustand';
import type { Failure } from '../../engine/core/errors';
import type { Picture, PictureRequest } from '../../engine/operations/workbench/picture';
import { useSettings } from '../shell/settings';
import { coalesced } from '../workers/coalesced';
import { language } from '../workers/handles';
import { ancestry, isRecipe, signature, type Workspace } from '../workspace/model';
import { jobFor, useWorkspace } from '../workspace/store';
import { editedDocument, useEditor } from './store';

/** What is known of the document in the editor. */
export interface InspectionState {
  documentId?: string;
  format?: string;
  failure?: Failure;
  warnings: string[];
  /** These two are from the last text that could be read. */
  kind?: string;
  picture?: Picture;
  /** The picture is of the present text, in spite of its error. */
  isDraft?: boolean;
  /** Only the picture failed, as when a regex is too large to preview. */
  pictureFailure?: Failure;
  request: PictureRequest;
}

export const useInspection = create<InspectionState>(() => ({ warnings: [], request: {} }));

/** The kind of each document when it was last readable. */
export const knownKinds = new Map<string, string>();

/** All that an item's value depends on, as a list that can be compared element by element. */
export function basisOf(workspace: Workspace, id: string): unknown[] {
  return ancestry(workspace, id).flatMap((item) =>
    isRecipe(item)
      ? [item.id, signature(item)]
      : [item.id, item.name, item.text, JSON.stringify(item.options)],
  );
}

export function isSameBasis(left: readonly unknown[], right: readonly unknown[]): boolean {
  return left.length === right.length && left.every((part, index) => part === right[index]);
}

export function pictureRequest(request: PictureRequest): PictureRequest {
  const { sink } = useSettings.getState();
  return { ...request, sink: sink === 'as-is' ? undefined : sink };
}

let inspected: unknown[] = [];

const inspect = coalesced(async () => {
  const workspace = useWorkspace.getState();
  const document = editedDocument(workspace, useEditor.getState().tab);
  if (document?.id !== useInspection.getState().documentId) {
    useInspection.setState(
      { documentId: document?.id, kind: knownKinds.get(document?.id ?? ''), warnings: [], request: {} },
      true,
    );
  }
  if (!document) return;
  const request = pictureRequest(useInspection.getState().request);
  const basis = [...basisOf(workspace, document.id), JSON.stringify(request)];
  if (isSameBasis(basis, inspected)) return;
  inspected = basis;
  const { format, warnings, kind, picture, draft } = await language.call((api) =>
    api.inspect(jobFor(document.id), request),
  );
  if (kind) knownKinds.set(document.id, kind);
  useInspection.setState(
    kind
      ? {
          format,
          warnings,
          kind,
          picture: picture.value,
          pictureFailure: picture.failure,
          failure: undefined,
          isDraft: false,
        }
      : {
          format,
          warnings: [],
          failure: picture.failure,
          isDraft: draft !== undefined,
          ...(draft && { picture: draft }),
        },
  );
});

export function changePicture(request: PictureRequest): void {
  useInspection.setState({ request });
  inspect();
}

export function startInspecting(): void {
  for (const store of [useWorkspace, useSettings, useEditor]) store.subscribe(inspect);
  inspect();
}
