// What .mata and .vtf files share, whatever automaton they hold: a header, keys, body lines and quoted names.

import { addTo } from '../../core/collections';
import { type FailureKind, NerodeError } from '../../core/errors';
import { IntList } from '../../core/int-list';
import { inQuotes } from '../../core/names';
import type { Run } from '../../core/run';
import { placeOf, type Span } from '../../core/scanner';

export interface Token extends Span {
  /** Without its quotes and escapes. */
  text: string;
  /** A quoted token is always a name, never an operator or a constant. */
  isQuoted: boolean;
}

const QUOTED = /"(?:[^"\\\n]|\\[^\n])*"/y;
const BARE = /[^\s"]+/y;
const BARE_IN_FORMULA = /[!&|()]|[^\s"!&|()]+/y;
const PLAIN_RUN = /[^\n#"]*/y;
const HEADER = /^@\s*([^\s"]*)/;

/** The type in the header at the start of a file ("NFA-bits", "NTA"), for a format's `recognises`. */
export function headerType(head: string): string | undefined {
  return /^(?:\s|#[^\n]*\n)*@[ \t]*([^\s#"]+)/.exec(head)?.[1];
}

/** A name as one token, safe in a formula too. A line break cannot be quoted, so it becomes a blank. */
export function quoteName(name: string): string {
  const isBare = /^[^\s"#%@\\!&|()][^\s"#\\!&|()]*$/.test(name) && name !== 'true' && name !== 'false';
  return isBare ? name : inQuotes(name.replace(/[\r\n]/g, ' '));
}

export function isBlank(code: number): boolean {
  return code <= 32 || (code > 127 && /\s/.test(String.fromCharCode(code)));
}

/** The first automaton of a file, cut into lines. Spans leave out comments and outer blanks. */
export class MataFile {
  /** The header's first word: "NFA-explicit", "AFA-bits", "NTA". */
  readonly type: string;
  readonly header: Span;
  /** The file with joined lines blanked out, so that offsets still match the original. */
  readonly text: string;
  /** For each key, without its `%`: what follows it, on each line that has it. */
  readonly keys = new Map<string, Span[]>();
  private readonly bodyBounds = new IntList();

  constructor(
    private readonly original: string,
    run: Run,
  ) {
    this.text = original.replace(/#[^\n]*|"(?:[^"\\\n]|\\[^\n])*"|\\[ \t]*(?:\n|$)/g, (match) =>
      match[0] === '\\' ? ' '.repeat(match.length) : match,
    );
    const { text } = this;
    let header: Span | undefined;
    for (let start = 0; start < text.length; ) {
      run.tick();
      const contentEnd = this.contentEnd(start);
      const line = this.trimmed({ start, end: contentEnd });
      start = text.indexOf('\n', contentEnd) + 1 || text.length;
      if (line.start === line.end) continue;
      if (text[line.start] === '@' && header) {
        run.warn('The file holds several automata; only the first was read.');
        break;
      }
      if (text[line.start] === '@') header = line;
      else if (!header) this.fail('Expected a header such as `@NFA-explicit` before this line.', line);
      else if (text[line.start] === '%') this.addKey(line);
      else {
        this.bodyBounds.push(line.start);
        this.bodyBounds.push(line.end);
      }
    }
    this.header = header ?? this.fail('Expected a header such as `@NFA-explicit`.', { start: 0, end: 1 });
    this.type = HEADER.exec(this.slice(this.header))?.[1] ?? '';
    if (this.type === '') this.fail('Expected a type after `@`, as in `@NFA-explicit`.', this.header);
  }

  /** The lines that are neither header nor key. */
  *body(): Generator<Span> {
    const { data, length } = this.bodyBounds;
    for (let at = 0; at < length; at += 2) yield { start: data[at], end: data[at + 1] };
  }

  /** The values of a key, over all its lines. */
  values(key: string): Token[] {
    return (this.keys.get(key) ?? []).flatMap((span) => this.tokens(span));
  }

  /** Cuts at blanks and quotes. */
  tokens(span: Span): Token[] {
    return this.split(span, BARE);
  }

  /** Also makes a token of each `!`, `&`, `|`, `(` and `)`. */
  formulaTokens(span: Span): Token[] {
    return this.split(span, BARE_IN_FORMULA);
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  trimmed({ start, end }: Span): Span {
    let [first, last] = [start, end];
    while (first < last && isBlank(this.text.charCodeAt(first))) first++;
    while (last > first && isBlank(this.text.charCodeAt(last - 1))) last--;
    return { start: first, end: last };
  }

  fail(message: string, { start, end }: Span, kind: FailureKind = 'input'): never {
    throw new NerodeError(kind, message, placeOf(this.original, start, end));
  }

  /** Where the line's comment or line break begins. */
  private contentEnd(start: number): number {
    for (let at = start; ; at = this.quoteEnd(at)) {
      PLAIN_RUN.lastIndex = at;
      PLAIN_RUN.test(this.text);
      at = PLAIN_RUN.lastIndex;
      if (this.text[at] !== '"') return at;
    }
  }

  private quoteEnd(start: number): number {
    QUOTED.lastIndex = start;
    if (!QUOTED.test(this.text)) this.fail('This quotation mark is never closed.', { start, end: start + 1 });
    return QUOTED.lastIndex;
  }

  private addKey(line: Span): void {
    const key = /^%([\w-]*)/.exec(this.slice(line))?.[1] ?? '';
    if (key === '') this.fail('Expected a key after `%`, as in `%Initial`.', line);
    addTo(this.keys, key, this.trimmed({ start: line.start + 1 + key.length, end: line.end }));
  }

  private split(span: Span, bare: RegExp): Token[] {
    const { text } = this;
    const tokens: Token[] = [];
    for (let start = span.start; start < span.end; ) {
      if (isBlank(text.charCodeAt(start))) {
        start++;
        continue;
      }
      const isQuoted = text[start] === '"';
      bare.lastIndex = start;
      const end = isQuoted || !bare.test(text) ? this.quoteEnd(start) : Math.min(bare.lastIndex, span.end);
      const name = isQuoted
        ? text.slice(start + 1, end - 1).replace(/\\(["\\])/g, '$1')
        : text.slice(start, end);
      tokens.push({ text: name, start, end, isQuoted });
      start = end;
    }
    return tokens;
  }
}
