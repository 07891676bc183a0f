import { readAction, readTest } from '../../algebra/guarded-strings';
import { inOption } from '../../core/errors';
import { Scanner } from '../../core/scanner';
import { childrenOf, type Hypothesis, type KatDocument, type KatSyntax } from '../../logic/kat/syntax';

const BLANKS = /(?:\s+|#[^\n]*)*/y;
const FACTOR_START = /[!01a-z[{(]/y;

export function readKat(text: string): KatDocument {
  const scanner = new Scanner(text, BLANKS);
  const syntax = readSum(scanner);
  if (scanner.sees(')')) scanner.fail('This `)` closes no bracket.');
  if (scanner.sees(/<?=/y))
    scanner.fail('A file holds one expression. Put the other side in a second file, and compare the two.');
  if (!scanner.atEnd) scanner.expected('`+`, `*`, a test (a to j) or an action (k to z)');
  return { text, syntax };
}

/** `x=y` and `x<=y`, with `;` between. They come as an option, so an error names no place in a file. */
export function readHypotheses(text: string): Hypothesis[] {
  const scanner = new Scanner(text, BLANKS);
  const hypotheses: Hypothesis[] = [];
  inOption('hypotheses', () => {
    while (!scanner.atEnd) {
      if (scanner.eat(';')) continue;
      const start = scanner.offset;
      const left = readSum(scanner);
      const sign = scanner.match(/<?=|≤/y) ?? scanner.expected('`=` or `<=`');
      const right = readSum(scanner);
      hypotheses.push({ text: text.slice(start, scanner.tokenEnd), left, right, isEquation: sign === '=' });
      if (!scanner.atEnd) scanner.expect(';', 'between hypotheses');
    }
  });
  return hypotheses;
}

function readSum(scanner: Scanner): KatSyntax {
  const start = scanner.offset;
  const operands = [readProduct(scanner)];
  while (scanner.eat('+')) operands.push(readProduct(scanner));
  return operands.length === 1 ? operands[0] : { type: 'sum', operands, span: scanner.spanFrom(start) };
}

function readProduct(scanner: Scanner): KatSyntax {
  const start = scanner.offset;
  const operands = [readFactor(scanner)];
  while (scanner.eat('.') || scanner.sees(FACTOR_START)) operands.push(readFactor(scanner));
  return operands.length === 1 ? operands[0] : { type: 'product', operands, span: scanner.spanFrom(start) };
}

/** Repeated signs are folded, so that only brackets make the tree deep. */
function readFactor(scanner: Scanner): KatSyntax {
  const start = scanner.offset;
  let negations = 0;
  while (scanner.eat('!')) negations++;
  let factor = readOperand(scanner);
  const offender = negations > 0 ? nonTestIn(factor) : undefined;
  if (offender) {
    const what =
      offender.type === 'action' ? `\`${offender.name}\` is an action (k to z)` : 'a star is no test';
    scanner.fail(`\`!\` negates tests only, and ${what}.`, start, scanner.tokenEnd);
  }
  if (negations % 2 === 1) factor = { type: 'not', operand: factor, span: scanner.spanFrom(start) };
  if (!scanner.sees('*')) return factor;
  while (scanner.eat('*'));
  return { type: 'star', operand: factor, span: scanner.spanFrom(start) };
}

function readOperand(scanner: Scanner): KatSyntax {
  const start = scanner.offset;
  if (scanner.eat('(')) {
    const inner = scanner.nested(() => readSum(scanner));
    if (scanner.atEnd) scanner.fail('This `(` is never closed.', start);
    scanner.expect(')');
    return inner;
  }
  const digit = scanner.match(/[01]/y);
  if (digit) return { type: 'constant', value: digit === '1', span: scanner.spanFrom(start) };
  const test = readTest(scanner);
  const name =
    test ??
    readAction(scanner) ??
    scanner.expected('a test (a to j), an action (k to z), `0`, `1`, `!` or `(`');
  return { type: test === undefined ? 'action' : 'test', name, span: scanner.spanFrom(start) };
}

function nonTestIn(syntax: KatSyntax): KatSyntax | undefined {
  if (syntax.type === 'action' || syntax.type === 'star') return syntax;
  if (syntax.type === 'not') return undefined;
  for (const child of childrenOf(syntax)) {
    const offender = nonTestIn(child);
    if (offender) return offender;
  }
  return undefined;
}
