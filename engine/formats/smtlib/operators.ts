// The operators of SMT-LIB's Core and Ints theories.
import type { FailureKind } from '../../core/errors';
import { type Builder, type Comparison, constantOf, type Term } from '../../logic/presburger/builder';
import type { Formula } from '../../logic/presburger/formula';

export type Value = Formula | Term;

export function isTerm(value: Value): value is Term {
  return Array.isArray(value);
}

/** One application. Its methods check sorts, and place their errors. */
export interface Call {
  builder: Builder;
  values: Value[];
  formula(index: number): Formula;
  term(index: number): Term;
  fail(message: string, kind: FailureKind, index?: number): never;
}

interface Operator {
  least: number;
  most?: number;
  apply(call: Call): Value;
}

const formulasOf = (call: Call): Formula[] => call.values.map((_, index) => call.formula(index));
const termsOf = (call: Call): Term[] => call.values.map((_, index) => call.term(index));

function equal(call: Call, left: number, right: number): Formula {
  const { builder, values } = call;
  if (isTerm(values[0])) return builder.compare('=', call.term(left), call.term(right));
  return builder.formulas.iff(call.formula(left), call.formula(right));
}

function chain(relate: (call: Call, left: number, right: number) => Formula): Operator {
  return {
    least: 2,
    apply: (call) => call.builder.formulas.and(call.values.slice(1).map((_, at) => relate(call, at, at + 1))),
  };
}

function comparison(symbol: Comparison): Operator {
  return chain((call, left, right) => call.builder.compare(symbol, call.term(left), call.term(right)));
}

function divisor(call: Call, index: number): bigint {
  const value = constantOf(call.term(index));
  if (value === undefined)
    return call.fail('A divisor that is not a constant is not linear arithmetic.', 'unsupported', index);
  if (value === 0n)
    return call.fail(
      'A divisor of 0 is not supported: SMT-LIB leaves that value open.',
      'unsupported',
      index,
    );
  return value;
}

function distinct(call: Call): Formula {
  const { formulas } = call.builder;
  const pairs = call.values.flatMap((_, right) =>
    call.values.slice(0, right).map((_, left) => formulas.not(equal(call, left, right))),
  );
  return formulas.and(pairs);
}

function ite(call: Call): Value {
  const { builder, values } = call;
  if (isTerm(values[1])) return builder.ite(call.formula(0), call.term(1), call.term(2));
  return builder.formulas.ite(call.formula(0), call.formula(1), call.formula(2));
}

function implies(call: Call): Formula {
  const { formulas } = call.builder;
  return formulas.or(
    formulasOf(call).map((part, at) => (at < call.values.length - 1 ? formulas.not(part) : part)),
  );
}

function xor(call: Call): Formula {
  const { formulas } = call.builder;
  return formulasOf(call).reduce((left, right) => formulas.iff(left, formulas.not(right)));
}

function minus(call: Call): Term {
  if (call.values.length === 1) return call.builder.negative(call.term(0));
  return termsOf(call).reduce((left, right) => call.builder.add(left, right, -1n));
}

function times(call: Call): Term {
  return termsOf(call).reduce(
    (left, right) =>
      call.builder.multiply(left, right) ??
      call.fail('A product of variables is not linear arithmetic.', 'unsupported'),
  );
}

export const OPERATORS = new Map<string, Operator>([
  ['not', { least: 1, most: 1, apply: (call) => call.builder.formulas.not(call.formula(0)) }],
  ['and', { least: 1, apply: (call) => call.builder.formulas.and(formulasOf(call)) }],
  ['or', { least: 1, apply: (call) => call.builder.formulas.or(formulasOf(call)) }],
  ['xor', { least: 2, apply: xor }],
  ['=>', { least: 2, apply: implies }],
  ['=', chain(equal)],
  ['distinct', { least: 2, apply: distinct }],
  ['ite', { least: 3, most: 3, apply: ite }],
  ['<', comparison('<')],
  ['<=', comparison('<=')],
  ['>', comparison('>')],
  ['>=', comparison('>=')],
  ['+', { least: 1, apply: (call) => termsOf(call).reduce((left, right) => call.builder.add(left, right)) }],
  ['-', { least: 1, apply: minus }],
  ['*', { least: 1, apply: times }],
  [
    'div',
    {
      least: 2,
      apply: (call) => termsOf(call).reduce((left, _, at) => call.builder.div(left, divisor(call, at))),
    },
  ],
  ['mod', { least: 2, most: 2, apply: (call) => call.builder.mod(call.term(0), divisor(call, 1)) }],
  ['abs', { least: 1, most: 1, apply: (call) => call.builder.abs(call.term(0)) }],
]);

/** Operators of other theories, which are refused by name instead of as unknown. */
export const FOREIGN_OPERATOR =
  /^(?:[/^]|to_real|to_int|is_int|select|store|concat|match|as|lambda|exp|int2bv|bv\w+|(?:str|re|fp|seq|set|int)\..+)$/;
