import { lazy, type ReactNode, Suspense, useCallback } from 'react';
import { fileStem } from '../export/ExportMenu';
import { OptionField } from '../operation/OptionField';
import { useFinishedReport } from '../player/run-store';
import { failureText } from '../shell/notices';
import { Sentence } from '../ui/Sentence';
import { Tabs } from '../ui/Tabs';
import { count } from '../ui/text';
import { useAsync } from '../ui/use-async';
import { compute } from '../workers/handles';
import { formatByName, useFormats } from '../workspace/formats';
import { type Document, type Item, sourceDocuments } from '../workspace/model';
import { addText, files, select, selectedItem, updateDocument, useWorkspace } from '../workspace/store';
import { useInspection } from './inspection';
import { editedDocument, RESULT_TAB, useEditor } from './store';

const CodeEditor = lazy(() => import('./CodeEditor'));

function DocumentText({ document }: { document: Document }): ReactNode {
  const { formats } = useFormats();
  const inspection = useInspection();
  const {
    format: formatId,
    failure,
    warnings = [],
  } = inspection.documentId === document.id ? inspection : {};
  const format = formats.find(({ id }) => id === formatId) ?? formatByName(formats, document.name);
  const setOption = (id: string, value: string | number | boolean): void =>
    updateDocument(document.id, { options: { ...document.options, [id]: value } });
  return (
    <>
      {format?.options && (
        <div className="reading-options">
          {format.options.map((option) => (
            <OptionField
              key={option.id}
              option={option}
              value={document.options[option.id]}
              onChange={(value) => setOption(option.id, value ?? option.default ?? '')}
            />
          ))}
        </div>
      )}
      {document.text === undefined ? (
        <p className="editor-placeholder">
          {document.name} has {count(files.get(document.id)?.size ?? 0)} bytes. It is binary or too large to
          edit here, and it stays in this browser.
        </p>
      ) : (
        <Suspense
          fallback={<pre className="code-editor editor-placeholder">{document.text.slice(0, 2000)}</pre>}
        >
          <CodeEditor
            tab={document.id}
            format={format}
            failure={failure?.file === document.name ? failure : undefined}
          />
        </Suspense>
      )}
      <div className="diagnostics" role="status" tabIndex={failure || warnings.length > 0 ? 0 : undefined}>
        {failure && (
          <p className="error">
            {failure.file !== document.name && failure.file && `${failure.file}: `}
            <Sentence text={failureText(failure)} />
          </p>
        )}
        {warnings.map((warning) => (
          <p key={warning} className="warning">
            <Sentence text={warning} />{' '}
            {warning.includes('textbook notation') && document.options.notation !== 'textbook' && (
              <button type="button" className="link" onClick={() => setOption('notation', 'textbook')}>
                Switch to it
              </button>
            )}
          </p>
        ))}
      </div>
    </>
  );
}

function ResultText({ item, extension }: { item: Item; extension: string }): ReactNode {
  const { formats } = useFormats();
  const report = useFinishedReport();
  const text = useAsync(
    useCallback(() => report && compute.call(async (api) => (await api.text()) ?? null), [report]),
  );
  if (text === null)
    return (
      <p className="editor-placeholder">The result is too long to show here. Export writes it to a file.</p>
    );
  if (text === undefined) return null;
  const name = `${fileStem(item)}.${extension}`;
  const editCopy = (): void => {
    const workspace = useWorkspace.getState();
    const id = addText(name, text);
    const notation =
      ('inputs' in item ? item.options?.notation : undefined) ??
      sourceDocuments(workspace, item.id)[0].options.notation;
    if (notation !== undefined) updateDocument(id, { options: { notation } });
    select(id);
  };
  return (
    <>
      <Suspense>
        <CodeEditor tab={RESULT_TAB} fixedText={text} format={formatByName(formats, name)} />
      </Suspense>
      <div className="editor-footer">
        <span className="hint">A result follows its inputs.</span>
        <button type="button" className="button" onClick={editCopy}>
          Edit a copy
        </button>
      </div>
    </>
  );
}

export function EditorPanel(): ReactNode {
  const workspace = useWorkspace();
  const tab = useEditor((state) => state.tab);
  const extension = useFinishedReport()?.result?.extension;
  const item = selectedItem(workspace);
  const document = editedDocument(workspace, tab);
  if (!item || !document)
    return (
      <p className="editor-placeholder">
        Make a new document, open a file, or take an example from the gallery.
      </p>
    );
  const tabs = sourceDocuments(workspace, item.id).map(({ id, name }): [string, string] => [id, name]);
  const showsResult = tab === RESULT_TAB && extension !== undefined;
  if (extension) tabs.push([RESULT_TAB, 'Output']);
  return (
    <section className="editor-panel" aria-label="Editor">
      <Tabs
        label="Texts"
        tabs={tabs}
        current={showsResult ? RESULT_TAB : document.id}
        onChange={(chosen) => useEditor.setState({ tab: chosen })}
      />
      {showsResult ? (
        <ResultText key={item.id} item={item} extension={extension} />
      ) : (
        <DocumentText document={document} />
      )}
    </section>
  );
}
