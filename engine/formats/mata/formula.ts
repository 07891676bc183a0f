// Boolean formulas in .mata files: `!`, `&`, `|` (tightest first), brackets, `\true` and `\false`.
import { shorten } from '../../core/prose';
import type { Span } from '../../core/scanner';
import type { MataFile, Token } from './lines';

/** What to make of a formula's parts. `and` and `or` get whole chains, of two operands or more. */
export interface FormulaBuilder<T> {
  name(token: Token): T;
  constant(value: boolean): T;
  /** `sign` is the `!`, for errors. */
  not(operand: T, sign: Token): T;
  and(operands: T[]): T;
  or(operands: T[]): T;
}

/** The formula inside one pair of brackets, as far as it has been read. */
interface Level<T> {
  bracket?: Token;
  alternatives: T[];
  factors: T[];
  negations: Token[];
}

export function isOperator({ text, isQuoted }: Token): boolean {
  return !isQuoted && text.length === 1 && '!&|()'.includes(text);
}

/** Older files write the constants without a backslash. */
export function constantOf({ text, isQuoted }: Token): boolean | undefined {
  if (isQuoted) return undefined;
  if (text === '\\true' || text === 'true') return true;
  return text === '\\false' || text === 'false' ? false : undefined;
}

/** It uses no recursion, so neither long chains nor deep brackets can exhaust the stack. */
export function readFormula<T>(file: MataFile, span: Span, builder: FormulaBuilder<T>): T {
  const outer: Level<T>[] = [];
  let level: Level<T> = { alternatives: [], factors: [], negations: [] };
  let expectsOperand = true;

  const addFactor = (operand: T): void => {
    level.factors.push(level.negations.reduceRight((inner, sign) => builder.not(inner, sign), operand));
    level.negations.length = 0;
    expectsOperand = false;
  };
  const endAlternative = (): void => {
    level.alternatives.push(level.factors.length === 1 ? level.factors[0] : builder.and(level.factors));
    level.factors = [];
  };
  const endLevel = (): T => {
    endAlternative();
    return level.alternatives.length === 1 ? level.alternatives[0] : builder.or(level.alternatives);
  };

  for (const token of file.formulaTokens(span)) {
    const operator = isOperator(token) ? token.text : '';
    if (expectsOperand) {
      if (operator === '!') level.negations.push(token);
      else if (operator === '(') {
        outer.push(level);
        level = { bracket: token, alternatives: [], factors: [], negations: [] };
      } else if (operator === '') {
        const constant = constantOf(token);
        addFactor(constant === undefined ? builder.name(token) : builder.constant(constant));
      } else file.fail(`Expected a name, \`!\` or \`(\`, but found \`${operator}\`.`, token);
    } else if (operator === '&' || operator === '|') {
      if (operator === '|') endAlternative();
      expectsOperand = true;
    } else if (operator === ')') {
      const inner = endLevel();
      level = outer.pop() ?? file.fail('This `)` closes no bracket.', token);
      addFactor(inner);
    } else file.fail(`Expected \`&\` or \`|\`, but found \`${shorten(token.text, 24)}\`.`, token);
  }
  if (expectsOperand) {
    file.fail('The formula ends where a name should follow.', { start: span.end, end: span.end + 1 });
  }
  if (level.bracket) file.fail('This `(` is never closed.', level.bracket);
  return endLevel();
}
