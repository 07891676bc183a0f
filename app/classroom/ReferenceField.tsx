import { type ReactNode, useState } from 'react';
import { type Document, sourceDocuments } from '../workspace/model';
import { useWorkspace } from '../workspace/store';

/** A field for choosing the reference among the documents, which starts on the selected one. */
export function useReferenceField(): [reference: Document | undefined, field: ReactNode] {
  const workspace = useWorkspace();
  const documents = workspace.documents.filter((document) => document.text !== undefined);
  const [id, setId] = useState(sourceDocuments(workspace, workspace.selectedId ?? '')[0]?.id);
  const reference = documents.find((document) => document.id === id) ?? documents[0];
  const field = (
    <label className="field">
      <span>Reference</span>
      <select value={reference?.id} onChange={(event) => setId(event.target.value)}>
        {documents.map((document) => (
          <option key={document.id} value={document.id}>
            {document.name}
          </option>
        ))}
      </select>
    </label>
  );
  return [reference, field];
}
