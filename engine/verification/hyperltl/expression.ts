// The expressions of SMV, which HyperLTL atoms use too.
import type { Span } from '../../core/scanner';

/** A string is a constant of an enumeration. */
export type Value = boolean | number | string;

export type UnaryOperator = '!' | 'negate' | 'toInt' | 'toBool';
export type BinaryOperator =
  '->' | '<->' | '=' | '!=' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/' | 'mod';

export interface Name {
  op: 'name';
  name: string;
  /** In a formula, the trace on which the name is read. */
  trace?: string;
  operands: Expression[];
  span: Span;
}

/** `&` and `|` have two or more operands, and `case` has guards and results in turn. */
export type Expression =
  | Name
  | { op: 'constant'; value: Value; operands: Expression[]; span: Span }
  | { op: UnaryOperator | BinaryOperator | '&' | '|' | 'set' | 'case'; operands: Expression[]; span: Span };

export function namesIn(expression: Expression): Name[] {
  const nodes = [expression];
  for (const node of nodes) for (const operand of node.operands) nodes.push(operand);
  return nodes.filter((node) => node.op === 'name');
}

export function tracesIn(expression: Expression): string[] {
  return [...new Set(namesIn(expression).flatMap((name) => name.trace ?? []))];
}

export function valueText(value: Value): string {
  return typeof value === 'boolean' ? `${value}`.toUpperCase() : `${value}`;
}

export function expressionText(
  expression: Expression,
  nameText: (name: Name) => string = ({ name }) => name,
): string {
  if (expression.op === 'name') return nameText(expression);
  if (expression.op === 'constant') return valueText(expression.value);
  const parts = expression.operands.map((operand) =>
    operand.operands.length > 0
      ? `(${expressionText(operand, nameText)})`
      : expressionText(operand, nameText),
  );
  switch (expression.op) {
    case '!':
    case 'negate':
      return (expression.op === '!' ? '!' : '-') + parts[0];
    case 'toInt':
    case 'toBool':
    case 'case':
    case 'set':
      return `${expression.op}(${parts.join(', ')})`;
    default:
      return parts.join(expression.op === '=' ? '=' : ` ${expression.op} `);
  }
}
