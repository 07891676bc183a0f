import type { editor } from 'monaco-editor/editor';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Failure } from '../../engine/core/errors';
import type { FormatInfo } from '../../engine/operations/workbench/inspector';
import { runDraft } from '../operation/draft';
import { useSettings } from '../shell/settings';
import { languageOf } from './languages';
import { createModel, modelOf } from './models';
import { monaco } from './monaco';
import { useEditor } from './store';

export interface CodeEditorProps {
  /** A document's id, or the result's tab. */
  tab: string;
  /** Given for a result, which cannot be edited. */
  fixedText?: string;
  format?: FormatInfo;
  failure?: Failure;
}

const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  model: null,
  ariaLabel: 'Text of the document. Ctrl+M lets the Tab key leave it.',
  automaticLayout: true,
  fontFamily: '"JetBrains Mono Variable", ui-monospace, monospace',
  minimap: { enabled: false },
  lineNumbersMinChars: 3,
  lineDecorationsWidth: 8,
  scrollBeyondLastLine: false,
  wordWrap: 'on',
  wrappingIndent: 'indent',
  padding: { top: 8, bottom: 8 },
  overviewRulerLanes: 0,
  renderLineHighlight: 'none',
  fixedOverflowWidgets: true,
  wordBasedSuggestions: 'off',
  // Enter must start a new line even while a list of names is open.
  acceptSuggestionOnEnter: 'off',
  autoIndent: 'keep',
  unusualLineTerminators: 'off',
  unicodeHighlight: { ambiguousCharacters: false },
  scrollbar: { verticalScrollbarSize: 9, useShadows: false },
};

function markerFor(
  { line = 1, column = 1, length = 1, message }: Failure,
  model: editor.ITextModel,
): editor.IMarkerData {
  // An error at the end of a line has no character of its own, so the one before it is underlined.
  const lineNumber = Math.min(line, model.getLineCount());
  const startColumn = Math.max(1, Math.min(column, model.getLineLength(lineNumber)));
  const range = {
    startLineNumber: lineNumber,
    endLineNumber: lineNumber,
    startColumn,
    endColumn: column + length,
  };
  return { ...range, message, severity: monaco.MarkerSeverity.Error };
}

export default function CodeEditor({ tab, fixedText, format, failure }: CodeEditorProps): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<editor.IStandaloneCodeEditor>();
  const { theme, projector } = useSettings();
  const reveal = useEditor((state) => state.reveal);
  const reportCursor = useEffectEvent((offset: number | undefined) =>
    useEditor.setState({ cursor: offset === undefined ? undefined : { tab, offset } }),
  );

  useEffect(() => {
    if (!container.current) return undefined;
    const created = monaco.editor.create(container.current, OPTIONS);
    created.onDidChangeCursorPosition(({ position, source }) => {
      const isMeant = created.hasTextFocus() || source === 'reveal';
      reportCursor(isMeant ? created.getModel()?.getOffsetAt(position) : undefined);
    });
    created.addCommand(monaco.KeyMod.CtrlCmd | monaco.KeyCode.Enter, runDraft);
    void document.fonts.load(`13px ${OPTIONS.fontFamily}`).then(() => monaco.editor.remeasureFonts());
    setView(created);
    return () => created.dispose();
  }, []);

  useEffect(() => {
    if (!view) return undefined;
    const model = fixedText === undefined ? modelOf(tab) : createModel(fixedText);
    view.setModel(model);
    view.updateOptions({ readOnly: fixedText !== undefined });
    monaco.editor.setModelLanguage(model, languageOf(format));
    return fixedText === undefined ? undefined : () => model.dispose();
  }, [view, tab, fixedText, format]);

  useEffect(() => {
    monaco.editor.setTheme(`nerode-${theme}`);
    view?.updateOptions({ fontSize: projector ? 16 : 13 });
  }, [view, theme, projector]);

  useEffect(() => {
    if (!view || fixedText !== undefined) return;
    const model = modelOf(tab);
    monaco.editor.setModelMarkers(
      model,
      'nerode',
      failure?.line === undefined ? [] : [markerFor(failure, model)],
    );
  }, [view, tab, fixedText, failure]);

  useEffect(() => {
    const model = view?.getModel();
    if (!view || !model || reveal?.tab !== tab) return;
    const { start, end } = reveal.span;
    const range = monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
    view.setSelection(range, 'reveal');
    view.revealRangeInCenterIfOutsideViewport(range);
  }, [view, tab, reveal]);

  return <div ref={container} className="code-editor" />;
}
