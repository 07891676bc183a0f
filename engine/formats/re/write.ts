import type { Run } from '../../core/run';
import { eliminateStates } from '../../regex/convert/state-elimination';
import type { DialectId } from '../../regex/parse/dialects';
import { printRegex } from '../../regex/print';
import { type Notation, patternOf, type RegexDocument } from '../../regex/syntax';
import { regexToNfa } from '../../regex/to-nfa';
import type { Nfa } from '../../word/nfa';

export function automatonAsRegex(nfa: Nfa, notation: Notation, dialect: DialectId, run: Run): string {
  return printRegex(eliminateStates(nfa, notation, run), { notation, portable: dialect !== 'ecmascript' });
}

/** The author's own text, where it reads back the same under these options. */
export function regexAsText(regex: RegexDocument, notation: Notation, dialect: DialectId, run: Run): string {
  if (regex.notation === 'textbook')
    return notation === 'textbook' ? patternOf(regex) : printRegex(regex.tree, { notation });
  if (notation === 'programmer' && dialect === (regex.dialect ?? 'ecmascript')) return patternOf(regex);
  return automatonAsRegex(regexToNfa(regex, run), notation, dialect, run);
}
