import { Scanner, type Span } from '../../core/scanner';
import { concatOf, type Regex, setOf, unionOf } from '../syntax';

const UNION = /[+|∪]/y;
const PRODUCT = /[·∘]/y;
const NO_OPERAND = /[+|∪·∘*)]|$/y;

/** The characters that cannot be symbols in this notation. */
export const TEXTBOOK_RESERVED = /[\s+|∪·∘*()λΛεϵ!∅Ø]/;

/** Union is `+`, `*` is the only quantifier, and every character that is no operator is a symbol. */
export function parseTextbook(text: string, within?: Span): Regex {
  const scanner = new Scanner(text.slice(0, within?.end), /\s+/y);
  scanner.offset = within?.start ?? 0;
  scanner.match(/\s+/y);
  const tree = sum(scanner);
  if (!scanner.atEnd) scanner.fail('This `)` closes no group.');
  return tree;
}

function sum(scanner: Scanner): Regex {
  const start = scanner.offset;
  const items = [product(scanner)];
  for (let at = scanner.offset; scanner.match(UNION); at = scanner.offset) {
    if (scanner.sees(NO_OPERAND)) {
      const advice = scanner.text[at] === '+' ? ' For "one or more" write `aa*`.' : '';
      scanner.fail(
        `In this notation \`${scanner.text[at]}\` is a union, and it has nothing on its right.${advice}`,
        at,
      );
    }
    items.push(product(scanner));
  }
  return unionOf(items, scanner.spanFrom(start));
}

function product(scanner: Scanner): Regex {
  const start = scanner.offset;
  const items = [factor(scanner)];
  while (scanner.match(PRODUCT) || !scanner.sees(NO_OPERAND)) items.push(factor(scanner));
  return concatOf(items, scanner.spanFrom(start));
}

function factor(scanner: Scanner): Regex {
  const start = scanner.offset;
  const body = operand(scanner);
  if (!scanner.match(/\*[\s*]*(?<=\*)/y)) return body;
  return { type: 'repeat', body, min: 0, max: Infinity, span: scanner.spanFrom(start) };
}

function operand(scanner: Scanner): Regex {
  const start = scanner.offset;
  if (scanner.sees(NO_OPERAND)) scanner.expected('a symbol, `λ`, `∅` or `(`');
  if (scanner.eat('(')) {
    const inner = scanner.nested(() => sum(scanner));
    if (!scanner.eat(')')) scanner.fail('This `(` is never closed.', start);
    return inner;
  }
  if (scanner.match(/[λΛεϵ!]/y)) return { type: 'empty', span: scanner.spanFrom(start) };
  if (scanner.match(/[∅Ø]/y)) return setOf([], scanner.spanFrom(start));
  const symbol = scanner.next().codePointAt(0) ?? 0;
  return setOf([symbol, symbol + 1], scanner.spanFrom(start));
}
