import { NerodeError } from '../../core/errors';
import type { Run } from '../../core/run';
import type { DialectId } from '../../regex/parse/dialects';
import { parseRegex } from '../../regex/parse/programmer';
import { parseTextbook } from '../../regex/parse/textbook';
import type { Notation, RegexDocument } from '../../regex/syntax';

const SKIPS_BLANKS = /^\/[^]*\/\w*x\w*$|\(\?\w*x/;

/** One regex. A final line break is no part of it. */
export function readRe(content: string, notation: Notation, dialect: DialectId, run: Run): RegexDocument {
  const text = content.endsWith('\n') ? content.slice(0, -1) : content;
  if (notation === 'programmer') {
    const hint = textbookHint(text);
    if (hint) run.warn(hint);
    if (text.includes('\n') && !SKIPS_BLANKS.test(text)) {
      run.warn('The regex has a line break in it, which a word must match like any other character.');
    } else if (/^[ \t]|(?<!\\)[ \t]$/.test(text) && !SKIPS_BLANKS.test(text)) {
      run.warn('The regex begins or ends with a blank, which a word must match like any other character.');
    }
  }
  return parseRe(text, notation, dialect);
}

export function parseRe(text: string, notation: Notation, dialect: DialectId): RegexDocument {
  if (notation === 'textbook') return { text, notation, tree: parseTextbook(text) };
  return { text, notation, tree: parseRegex(text, dialect), ...(dialect !== 'ecmascript' && { dialect }) };
}

/** The notation is never guessed, since many texts are valid in both. This only points out the other reading. */
function textbookHint(text: string): string | undefined {
  const sign = /[λε∅]/.exec(text)?.[0];
  if (sign) {
    const meaning = sign === '∅' ? 'language' : 'word';
    return `\`${sign}\` is read as a letter. If it means the empty ${meaning}, switch to textbook notation.`;
  }
  // Escapes, classes and slashes show that a programmer wrote it.
  if (!text.includes('+') || /[\\[{?^$]|^\//.test(text)) return undefined;
  try {
    parseTextbook(text);
  } catch (error) {
    if (error instanceof NerodeError) return undefined;
    throw error;
  }
  return '`+` is read as "one or more". If it means "or", switch to textbook notation.';
}
