// Monaco with only the features that we use. It is loaded after the first picture.
import * as monaco from 'monaco-editor/editor';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/features/hover/register';
import 'monaco-editor/features/find/register';
import 'monaco-editor/features/bracketMatching/register';
import 'monaco-editor/features/comment/register';
import 'monaco-editor/features/clipboard/register';
import 'monaco-editor/features/wordOperations/register';
import 'monaco-editor/features/toggleTabFocusMode/register';
import 'monaco-editor/editor/contrib/suggest/browser/suggestController';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';

globalThis.MonacoEnvironment = { getWorker: () => new EditorWorker() };

const TOKEN_COLOURS = {
  light: {
    keyword: '5B3FD0',
    operator: 'A34A00',
    string: '0F6B47',
    number: '0B5CAD',
    type: '9A2B7A',
    comment: '666B78',
  },
  dark: {
    keyword: 'B9A8FF',
    operator: 'FFB572',
    string: '7FDCAE',
    number: '86BFFF',
    type: 'F29AD8',
    comment: '9AA1B2',
  },
};

for (const [theme, colours] of Object.entries(TOKEN_COLOURS)) {
  monaco.editor.defineTheme(`nerode-${theme}`, {
    base: theme === 'dark' ? 'vs-dark' : 'vs',
    inherit: true,
    rules: Object.entries(colours).map(([token, foreground]) => ({ token, foreground })),
    colors: {
      'editor.background': theme === 'dark' ? '#171A22' : '#FFFFFF',
      'editorLineNumber.foreground': `#${colours.comment}`,
    },
  });
}

export { monaco };
