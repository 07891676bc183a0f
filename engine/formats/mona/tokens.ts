import { inAnyScript } from '../../core/names';
import { Scanner, type Span } from '../../core/scanner';
import type { SourceSpan } from '../../logic/mso/syntax';

const BLANKS = /(?:\s+|#.*|\/\*[^]*?\*\/)*/y;
const WORD = inAnyScript(/[\w'@$]+/y);

const RESERVED = new Set(
  `var0 var1 var2 const include pred macro defaultwhere1 defaultwhere2 allpos lastpos assert verify execute where
  true false in notin sub empty ex0 ex1 ex2 all0 all1 all2 let0 let1 let2 restrict prefix min max union inter pconst
  export import ws1s ws2s`.split(/\s+/),
);

export class MonaScanner extends Scanner {
  /** @param shownAs What stands for this text in the main file, if it is not the main file. */
  constructor(
    text: string,
    readonly shownAs?: Span,
  ) {
    super(text, BLANKS);
  }

  /** The name, keyword or numeral that starts here. */
  peekWord(): string | undefined {
    return this.sees(WORD) ? this.text.slice(this.offset, WORD.lastIndex) : undefined;
  }

  eatWord(word: string): boolean {
    return this.peekWord() === word && this.eat(word);
  }

  name(what = 'a name'): { name: string; span: SourceSpan } {
    const start = this.offset;
    const name = this.peekWord();
    if (name === undefined || RESERVED.has(name) || /^\d+$/.test(name)) return this.expected(what);
    this.eat(name);
    return { name, span: this.spanFrom(start) };
  }

  string(): string | undefined {
    if (!this.sees('"')) return undefined;
    return (this.match(/"[^"\n]*"/y) ?? this.fail('This quotation mark is never closed.')).slice(1, -1);
  }

  /** One or more items with commas between. */
  list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.eat(',')) items.push(item());
    return items;
  }

  override spanFrom(start: number): SourceSpan {
    const span = super.spanFrom(start);
    return this.shownAs ? { ...span, shownAs: this.shownAs } : span;
  }

  override expected(what: string): never {
    if (this.sees('/*')) this.fail('This comment is never closed.', this.offset, this.offset + 2);
    return super.expected(what);
  }

  failAt({ start, end }: Span, message: string): never {
    return this.fail(message, start, end);
  }
}
