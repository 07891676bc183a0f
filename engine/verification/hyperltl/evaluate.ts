// Expressions are compiled once into closures over a state's number.
import type { Span } from '../../core/scanner';
import {
  type BinaryOperator,
  type Expression,
  type Name,
  type UnaryOperator,
  type Value,
  valueText,
} from './expression';

export type ValueAt = (state: number) => Value;

/** An expression denotes a set of values. Most have just one, and then need no arrays. */
export interface Evaluator {
  one?: ValueAt;
  all: (state: number) => Value[];
}

export interface Scope {
  resolve(name: Name): Evaluator;
  /** Stands in for a whole subexpression. */
  replace?(expression: Expression): Evaluator | undefined;
  fail(message: string, span: Span, state?: number): never;
}

export function single(one: ValueAt): Evaluator {
  return { one, all: (state) => [one(state)] };
}

/** As in older SMV, 0 and 1 may stand for FALSE and TRUE, and the other way round. */
export function asBoolean(value: Value, scope: Scope, span: Span): boolean {
  if (typeof value === 'boolean') return value;
  return (
    value === 1 ||
    (value !== 0 && scope.fail(`Expected TRUE or FALSE here, but the value is ${value}.`, span))
  );
}

function asNumber(value: Value, scope: Scope, span: Span): number {
  return typeof value === 'string'
    ? scope.fail(`Expected a number here, but the value is ${valueText(value)}.`, span)
    : +value;
}

function areEqual(left: Value, right: Value): boolean {
  return left === right || (typeof left !== typeof right && +left === +right);
}

export function compile(expression: Expression, scope: Scope): Evaluator {
  const replacement = scope.replace?.(expression);
  if (replacement) return replacement;
  if (expression.op === 'name') return scope.resolve(expression);
  if (expression.op === 'constant') return single(() => expression.value);
  const { op, span } = expression;
  const operands = expression.operands.map((operand) => compile(operand, scope));
  switch (op) {
    case 'set':
      return operands.length === 1
        ? operands[0]
        : { all: (state) => operands.flatMap((operand) => operand.all(state)) };
    case 'case':
      return compileCase(expression, operands, scope);
    case '&':
    case '|':
      return compileJunction(op === '|', expression, operands, scope);
    case '!':
    case 'negate':
    case 'toInt':
    case 'toBool': {
      const apply = unaryFunction(op, scope, span);
      const [{ one, all }] = operands;
      return one ? single((state) => apply(one(state))) : { all: (state) => all(state).map(apply) };
    }
    default:
      return lift(binaryFunction(op, scope, span), operands[0], operands[1]);
  }
}

function lift(apply: (left: Value, right: Value) => Value, left: Evaluator, right: Evaluator): Evaluator {
  const [first, second] = [left.one, right.one];
  if (first && second) return single((state) => apply(first(state), second(state)));
  return {
    all(state) {
      const rights = right.all(state);
      return [...new Set(left.all(state).flatMap((value) => rights.map((other) => apply(value, other))))];
    },
  };
}

function compileJunction(
  decisive: boolean,
  { operands: parts, span }: Expression,
  operands: Evaluator[],
  scope: Scope,
): Evaluator {
  const ones = operands.flatMap(({ one }) => one ?? []);
  if (ones.length < operands.length) {
    const apply = (left: Value, right: Value): boolean =>
      asBoolean(left, scope, span) === decisive ? decisive : asBoolean(right, scope, span);
    return operands.reduce((left, right) => lift(apply, left, right));
  }
  return single((state) => {
    for (let index = 0; index < ones.length; index++) {
      const value = ones[index](state);
      if (value !== !decisive && asBoolean(value, scope, parts[index].span) === decisive) return decisive;
    }
    return !decisive;
  });
}

function compileCase({ operands: parts, span }: Expression, operands: Evaluator[], scope: Scope): Evaluator {
  const results = operands.filter((_, index) => index % 2 === 1);
  const guards = results.map(
    (_, index) =>
      operands[2 * index].one ??
      scope.fail('A guard must have one value, not a choice.', parts[2 * index].span),
  );
  const chosen = (state: number): Evaluator => {
    for (let index = 0; index < guards.length; index++) {
      const value = guards[index](state);
      if (value !== false && asBoolean(value, scope, parts[2 * index].span)) return results[index];
    }
    return scope.fail(
      'No guard of this `case` is true.',
      { start: span.start, end: span.start + 'case'.length },
      state,
    );
  };
  const all = (state: number): Value[] => chosen(state).all(state);
  return results.every((result) => result.one) ? { all, one: (state) => all(state)[0] } : { all };
}

function unaryFunction(op: UnaryOperator, scope: Scope, span: Span): (value: Value) => Value {
  switch (op) {
    case '!':
      return (value) => !asBoolean(value, scope, span);
    case 'negate':
      return (value) => 0 - asNumber(value, scope, span);
    case 'toInt':
      return (value) => asNumber(value, scope, span);
    case 'toBool':
      return (value) => asNumber(value, scope, span) !== 0;
  }
}

const ON_NUMBERS: Partial<Record<BinaryOperator, (left: number, right: number) => number | boolean>> = {
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => Math.trunc(left / right),
  mod: (left, right) => left % right,
};

function binaryFunction(op: BinaryOperator, scope: Scope, span: Span): (left: Value, right: Value) => Value {
  const onNumbers = ON_NUMBERS[op];
  if (onNumbers) {
    return (left, right) => {
      const result = onNumbers(asNumber(left, scope, span), asNumber(right, scope, span));
      if (typeof result === 'boolean' || Number.isSafeInteger(result)) return result;
      return scope.fail(+right === 0 ? 'This divides by zero.' : 'This number grows past 2^53.', span);
    };
  }
  if (op === '->') return (left, right) => !asBoolean(left, scope, span) || asBoolean(right, scope, span);
  if (op === '<->') return (left, right) => asBoolean(left, scope, span) === asBoolean(right, scope, span);
  return op === '=' ? areEqual : (left, right) => !areEqual(left, right);
}
