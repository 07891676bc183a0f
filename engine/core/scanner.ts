import { type FailureKind, NerodeError, type Place } from './errors';
import { LIMITS } from './limits';
import { formatCount } from './prose';

/** A stretch of a text, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export function placeOf(text: string, start: number, end = start + 1): Place {
  let line = 1;
  let lineStart = 0;
  for (let at = text.indexOf('\n'); at !== -1 && at < start; at = text.indexOf('\n', at + 1)) {
    line++;
    lineStart = at + 1;
  }
  return { line, column: start - lineStart + 1, length: Math.max(1, end - start) };
}

/** The cursor under every hand-written parser. Patterns given to it must have the sticky flag. */
export class Scanner {
  offset = 0;
  /** Where the last token ended, before the blanks that follow it. */
  tokenEnd = 0;
  private depth = 0;

  /** `blanks` matches what separates tokens, comments included. It is skipped after each token. */
  constructor(
    readonly text: string,
    private readonly blanks?: RegExp,
  ) {
    this.skipBlanks();
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  /** The next code point, or '' at the end. */
  peek(): string {
    const codePoint = this.text.codePointAt(this.offset);
    return codePoint === undefined ? '' : String.fromCodePoint(codePoint);
  }

  /** Takes the next code point, or '' at the end. */
  next(): string {
    const character = this.peek();
    this.advance(character.length);
    return character;
  }

  sees(token: string | RegExp): boolean {
    if (typeof token === 'string') return this.text.startsWith(token, this.offset);
    token.lastIndex = this.offset;
    return token.test(this.text);
  }

  eat(token: string): boolean {
    const found = this.sees(token);
    if (found) this.advance(token.length);
    return found;
  }

  /** Takes what the pattern matches here, if it does. */
  match(pattern: RegExp): string | undefined {
    if (!this.sees(pattern)) return undefined;
    const token = this.text.slice(this.offset, pattern.lastIndex);
    this.advance(token.length);
    return token;
  }

  expect(token: string, purpose = ''): void {
    if (!this.eat(token)) this.expected(`\`${token}\`${purpose && ` ${purpose}`}`);
  }

  /** Fails with "Expected …, but found …". */
  expected(what: string): never {
    const found = /^(?:[\p{L}\p{M}\p{N}_]{1,24}|[^])/u.exec(
      this.text.slice(this.offset, this.offset + 48),
    )?.[0];
    return this.fail(
      `Expected ${what}, but found ${foundText(found)}.`,
      this.offset,
      this.offset + (found?.length ?? 1),
    );
  }

  fail(message: string, start = this.offset, end = start + 1, kind: FailureKind = 'input'): never {
    throw new NerodeError(kind, message, placeOf(this.text, start, end));
  }

  /** From `start` to the end of the last token. */
  spanFrom(start: number): Span {
    return { start, end: Math.max(start, this.tokenEnd) };
  }

  /** Wrap each recursive descent in this, so that deep nesting is refused before the stack runs out. */
  nested<T>(parse: () => T): T {
    if (++this.depth > LIMITS.nesting) {
      const message = `The text is nested deeper than the limit of ${formatCount(LIMITS.nesting)} levels.`;
      this.fail(message, this.offset, this.offset + 1, 'limit');
    }
    const result = parse();
    this.depth--;
    return result;
  }

  private advance(length: number): void {
    this.offset += length;
    this.tokenEnd = this.offset;
    this.skipBlanks();
  }

  private skipBlanks(): void {
    if (this.blanks && this.sees(this.blanks)) this.offset = this.blanks.lastIndex;
  }
}

function foundText(found: string | undefined): string {
  if (found === undefined) return 'the end of the text';
  if (found === '\n') return 'the end of the line';
  if (!/^\p{C}/u.test(found)) return `\`${found}\``;
  return `the invisible character U+${(found.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}
