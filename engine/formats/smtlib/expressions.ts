import type { Run } from '../../core/run';
import { Scanner, type Span } from '../../core/scanner';

export interface List extends Span {
  kind: 'list';
  items: Expression[];
}

export interface Token extends Span {
  /** A symbol's text has no bars. `other` is a string, decimal, hexadecimal or binary constant. */
  kind: 'symbol' | 'numeral' | 'keyword' | 'other';
  text: string;
}

export type Expression = List | Token;

const BLANKS = /(?:\s+|;[^\n]*)+/y;
const WORD = /[^\s()|";]+/y;

export function scannerFor(text: string): Scanner {
  return new Scanner(text, BLANKS);
}

/** One S-expression, of any depth. */
export function readExpression(scanner: Scanner, run: Run): Expression {
  const open: List[] = [];
  for (;;) {
    run.tick();
    const start = scanner.offset;
    if (scanner.eat('(')) {
      open.push({ kind: 'list', items: [], start, end: start });
      continue;
    }
    if (scanner.atEnd) scanner.fail('This `(` is never closed.', open.at(-1)?.start);
    let finished: Expression;
    if (scanner.eat(')')) {
      finished = open.pop() ?? scanner.fail('This `)` closes nothing.', start);
      finished.end = scanner.tokenEnd;
    } else finished = readToken(scanner);
    if (open.length === 0) return finished;
    open[open.length - 1].items.push(finished);
  }
}

function readToken(scanner: Scanner): Token {
  const start = scanner.offset;
  const token = (kind: Token['kind'], text: string): Token => ({ kind, text, ...scanner.spanFrom(start) });
  if (scanner.sees('|'))
    return token(
      'symbol',
      (scanner.match(/\|[^|]*\|/y) ?? scanner.fail('This `|` is never closed.')).slice(1, -1),
    );
  if (scanner.sees('"'))
    return token('other', scanner.match(/(?:"[^"]*")+/y) ?? scanner.fail('This string is never closed.'));
  const text = scanner.match(WORD) ?? scanner.expected('a symbol');
  if (/^\d+$/.test(text)) return token('numeral', text);
  if (/^(?:\d+\.\d+|#x[\da-f]+|#b[01]+)$/i.test(text)) return token('other', text);
  return token(text.startsWith(':') ? 'keyword' : 'symbol', text);
}

export function isSymbol(expression: Expression | undefined, text: string): boolean {
  return expression?.kind === 'symbol' && expression.text === text;
}
