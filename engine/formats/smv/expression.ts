import { inAnyScript, readQuoted } from '../../core/names';
import type { Scanner } from '../../core/scanner';
import type { BinaryOperator, Expression } from '../../verification/hyperltl/expression';

/** A name may hold `-`, dots and indices, but stops before a comment or an arrow. */
const NAME = inAnyScript(
  /(?!(?:case|esac|mod|TRUE|FALSE)(?![\w$#.[\]]|-(?![->])))[A-Za-z_](?:[\w$#.[\]]|-(?![->]))*/y,
);
/** What follows a quoted name or a closing brace in a formula. */
export const TRACE_SUFFIX = inAnyScript(/_[A-Za-z]\w*/y);

export const TRUTH_VALUE = inAnyScript(/(TRUE|FALSE)\b/y);
const ESAC = inAnyScript(/esac\b/y);
export const COMPARISON = /!=|<=|>=|=(?!>)|<(?!-?>)|>/y;
/** Loosest first. Only `->` groups to the right. */
const LEVELS = [/->/y, /<->/y, /\|/y, /&/y, COMPARISON, /\+|-(?!>)/y, inAnyScript(/[*/]|mod\b/y)];

export function readName(scanner: Scanner): string | undefined {
  return scanner.match(NAME);
}

export function readExpression(scanner: Scanner, loosest = 0): Expression {
  const start = scanner.offset;
  let left = readOperand(scanner);
  for (let level = LEVELS.length - 1; level >= loosest; level--) {
    for (let op = scanner.match(LEVELS[level]); op; op = scanner.match(LEVELS[level])) {
      const right = scanner.nested(() => readExpression(scanner, op === '->' ? level : level + 1));
      if ((op === '&' || op === '|') && left.op === op) {
        left.operands.push(right);
        left.span = scanner.spanFrom(start);
      } else {
        left = {
          op: op as BinaryOperator | '&' | '|',
          operands: [left, right],
          span: scanner.spanFrom(start),
        };
      }
    }
  }
  return left;
}

export function readInteger(scanner: Scanner): number | undefined {
  const start = scanner.offset;
  const digits = scanner.match(/-?\d+/y);
  if (digits === undefined) return undefined;
  if (!Number.isSafeInteger(Number(digits)))
    scanner.fail('This number is past the limit of 2^53.', start, scanner.tokenEnd, 'limit');
  return Number(digits);
}

function readOperand(scanner: Scanner): Expression {
  const start = scanner.offset;
  const inner = (): Expression => scanner.nested(() => readExpression(scanner));
  const closedBy = <T>(closing: string, content: T): T => {
    scanner.expect(closing, 'or an operator');
    return content;
  };
  if (scanner.eat('(')) return closedBy(')', inner());
  const name = scanner.sees(/(toInt|toBool|toint|next|init)\s*\(/y) ? undefined : readName(scanner);
  if (name !== undefined) return { op: 'name', name, operands: [], span: scanner.spanFrom(start) };
  const truth = scanner.match(TRUTH_VALUE);
  const value = truth ? truth === 'TRUE' : readInteger(scanner);
  if (value !== undefined) return { op: 'constant', value, operands: [], span: scanner.spanFrom(start) };

  const sign = scanner.match(/[!-]/y);
  if (sign) {
    const operands = [scanner.nested(() => readOperand(scanner))];
    return { op: sign === '!' ? '!' : 'negate', operands, span: scanner.spanFrom(start) };
  }
  if (scanner.eat('{')) {
    const operands = [inner()];
    while (scanner.eat(',')) operands.push(inner());
    return { op: 'set', operands: closedBy('}', operands), span: scanner.spanFrom(start) };
  }
  if (scanner.match(/case\b/y)) {
    const operands: Expression[] = [];
    do operands.push(closedBy(':', inner()), closedBy(';', inner()));
    while (!scanner.match(ESAC));
    return { op: 'case', operands, span: scanner.spanFrom(start) };
  }
  const call = scanner.match(/(toInt|toint|toBool)\s*\(/y);
  if (call)
    return {
      op: call.startsWith('toBool') ? 'toBool' : 'toInt',
      operands: [closedBy(')', inner())],
      span: scanner.spanFrom(start),
    };
  if (scanner.sees(/next|init/y))
    scanner.fail(
      '`next` and `init` inside an expression are not supported.',
      start,
      start + 4,
      'unsupported',
    );

  const quoted = readQuoted(scanner) ?? scanner.expected('an expression');
  return {
    op: 'name',
    name: quoted,
    trace: scanner.match(TRACE_SUFFIX)?.slice(1),
    operands: [],
    span: scanner.spanFrom(start),
  };
}
