import { inAnyScript } from '../../core/names';
import { Scanner } from '../../core/scanner';

const BLANKS = /(?:\s|#[^\n]*)+/y;
export const NAME = inAnyScript(/\w+/y);

export interface Name {
  readonly text: string;
  readonly start: number;
}

/** Knows where statements end: at a line that is not indented and not in a block, or in code at any line break. */
export class RmcScanner extends Scanner {
  isInCode = false;
  private isInBlock = false;

  constructor(text: string) {
    super(text, BLANKS);
  }

  get atBoundary(): boolean {
    if (this.atEnd) return true;
    if (this.isInCode) return this.text.slice(this.tokenEnd, this.offset).includes('\n');
    return !this.isInBlock && this.text[this.offset - 1] === '\n';
  }

  has(token: string | RegExp): boolean {
    return !this.atBoundary && this.sees(token);
  }

  takes(token: string): boolean {
    return !this.atBoundary && this.eat(token);
  }

  takesKeyword(keyword: string): boolean {
    return this.has(NAME) && NAME.lastIndex === this.offset + keyword.length && this.takes(keyword);
  }

  need(token: string): void {
    if (!this.takes(token)) this.missing(`\`${token}\``);
  }

  missing(what: string): never {
    if (!this.atBoundary) this.expected(what);
    return this.fail(`Expected ${what}, but the statement ends here.`, this.tokenEnd);
  }

  refuse({ text, start }: Name, message: string): never {
    return this.fail(message, start, start + text.length);
  }

  /** The name that opens a statement. */
  firstName(what: string): Name {
    const start = this.offset;
    return { text: this.match(NAME) ?? this.expected(what), start };
  }

  name(what: string): Name {
    return this.atBoundary ? this.missing(what) : this.firstName(what);
  }

  names(): Name[] {
    const names: Name[] = [];
    while (this.has(NAME)) names.push(this.name('a name'));
    return names;
  }

  /** The rest of a declaration, in which no name may repeat. */
  distinctNames(): Name[] {
    const seen = new Set<string>();
    const names = this.names();
    for (const name of names) {
      if (seen.has(name.text)) this.refuse(name, `\`${name.text}\` is declared twice.`);
      seen.add(name.text);
    }
    return names;
  }

  endStatement(): void {
    if (!this.atBoundary) this.expected('the end of the statement');
  }

  /** `{ item; item; … }`, where the last `;` is optional. */
  block(readItem: () => void): void {
    const start = this.offset;
    const wasInBlock = this.isInBlock;
    this.need('{');
    this.isInBlock = true;
    while (!this.eat('}')) {
      if (this.atEnd) this.fail('This `{` is never closed.', start);
      if (this.eat(';')) continue;
      readItem();
      if (!this.atEnd && !this.sees(/[;}]/y)) this.expected('`;` or `}`');
    }
    this.isInBlock = wasInBlock;
  }

  /** A state of a block, numbered in `states` when it is first seen. */
  state(states: Map<string, number>, name = this.name('a state')): number {
    if (name.text === 'start' || name.text === 'final')
      this.refuse(name, `\`${name.text}\` is reserved, and cannot name a state.`);
    if (!states.has(name.text)) states.set(name.text, states.size);
    return states.get(name.text) ?? 0;
  }

  /** `.`, `[a b]` or `[^a b]`, over the letters 0 to `count` − 1. Undefined if none of these comes next. */
  letterSet(count: number, lettersNamed: (name: Name) => number[]): number[] | undefined {
    const all = (): number[] => [...new Array<number>(count).keys()];
    if (this.takes('.')) return all();
    if (!this.takes('[')) return undefined;
    const isNegated = this.takes('^');
    const listed = new Set(this.names().flatMap(lettersNamed));
    this.need(']');
    return isNegated ? all().filter((letter) => !listed.has(letter)) : [...listed];
  }
}
