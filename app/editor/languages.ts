import type { languages } from 'monaco-editor/editor';
import type { Syntax } from '../../engine/operations/family';
import type { FormatInfo } from '../../engine/operations/workbench/inspector';
import { monaco } from './monaco';

const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_']*/gu;
/** Monarch has no Unicode classes, so accents and the alphabetic scripts are given as a range. */
const LETTER = 'A-Za-z_\\u00c0-\\u1fff';
const MAX_COMPLETED_TEXT = 100_000;

const literal = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');

function tokenizer({
  keywords = [],
  lineComment,
  blockComment,
  tokens = [],
}: Syntax): languages.IMonarchLanguage {
  // Monarch reads @name as a reference to its own attributes.
  const rule = (pattern: string, token: string, next?: string): languages.IMonarchLanguageRule => [
    new RegExp(pattern.replace(/@(?=\w)/g, '@(?:)')),
    { token, ...(next && { next }) },
  ];
  const longestFirst = keywords.toSorted((a, b) => b.length - a.length).map(literal);
  const root = [
    ...tokens.map(([pattern, token]) => rule(pattern, token)),
    ...(blockComment ? [rule(literal(blockComment[0]), 'comment', '@comment')] : []),
    ...(lineComment ? [rule(`${literal(lineComment)}.*`, 'comment')] : []),
    ...(keywords.length > 0 ? [rule(`(?:${longestFirst.join('|')})(?![${LETTER}\\d])`, 'keyword')] : []),
    ...(keywords.length > 0
      ? [
          rule('"(?:[^"\\\\]|\\\\.)*"', 'string'),
          rule(`[${LETTER}][${LETTER}\\d']*`, ''),
          rule('\\d+', 'number'),
        ]
      : []),
  ];
  const comment = blockComment
    ? [rule(literal(blockComment[1]), 'comment', '@pop'), rule('.', 'comment')]
    : [];
  return { tokenizer: { root, comment } };
}

/** Offers the format's keywords, and the names that the text already uses outside its comments. */
function completer({ keywords = [], lineComment }: Syntax): languages.CompletionItemProvider {
  return {
    provideCompletionItems(model, position) {
      const { word, startColumn, endColumn } = model.getWordUntilPosition(position);
      const range = new monaco.Range(position.lineNumber, startColumn, position.lineNumber, endColumn);
      const lines = model.getValue().slice(0, MAX_COMPLETED_TEXT).split('\n');
      const code = lines.map((line) => (lineComment ? line.split(lineComment)[0] : line)).join('\n');
      const { Keyword, Variable } = monaco.languages.CompletionItemKind;
      const labels = [...new Set([...keywords, ...(code.match(WORD) ?? [])])].filter(
        (label) => label !== word && label.length > 1,
      );
      return {
        suggestions: labels.map((label) => ({
          label,
          insertText: label,
          range,
          kind: keywords.includes(label) ? Keyword : Variable,
        })),
      };
    },
  };
}

const registered = new Set<string>();

/** The id of the format's language, which is registered on first use. */
export function languageOf(format: FormatInfo | undefined): string {
  if (!format?.syntax) return 'plaintext';
  const { syntax } = format;
  const id = `nerode-${format.id}`;
  if (registered.has(id)) return id;
  registered.add(id);
  monaco.languages.register({ id });
  monaco.languages.setMonarchTokensProvider(id, tokenizer(syntax));
  monaco.languages.setLanguageConfiguration(id, {
    comments: { lineComment: syntax.lineComment, blockComment: syntax.blockComment },
    brackets: [
      ['(', ')'],
      ['[', ']'],
      ['{', '}'],
    ],
    autoClosingPairs: [],
  });
  if (syntax.keywords) monaco.languages.registerCompletionItemProvider(id, completer(syntax));
  return id;
}
