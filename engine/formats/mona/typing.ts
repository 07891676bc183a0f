// MONA has one grammar for formulas, terms and numbers. These functions type each operator as the parser meets it.
import { formatCount } from '../../core/prose';
import type {
  Comparison,
  Expression,
  Order,
  Position,
  SetTerm,
  SourceSpan,
  Statement,
} from '../../logic/mso/syntax';
import type { MonaScanner } from './tokens';

export type Parsed =
  | Expression
  | { sort: 'integer'; value: number; span: SourceSpan }
  /** The `1 % k` of `j + 1 % k`. */
  | { sort: 'modulo'; amount: number; modulus: Position; span: SourceSpan };

const SORT_NAMES: Record<Parsed['sort'], string> = {
  formula: 'a formula',
  position: 'a position',
  set: 'a set',
  integer: 'a number',
  modulo: 'a `%` that follows no `+` or `-`',
};

const MAX_INTEGER = 2 ** 31 - 1;

export class Typing {
  constructor(private readonly scanner: MonaScanner) {}

  formula(parsed: Parsed, user: string): Statement {
    return parsed.sort === 'formula' ? parsed : this.mismatch(parsed, user, 'a formula');
  }

  set(parsed: Parsed, user: string): SetTerm {
    return parsed.sort === 'set' ? parsed : this.mismatch(parsed, user, 'a set');
  }

  integer(parsed: Parsed, user: string): number {
    return parsed.sort === 'integer' ? parsed.value : this.mismatch(parsed, user, 'a constant number');
  }

  position(parsed: Parsed, user: string): Position {
    if (parsed.sort !== 'integer')
      return parsed.sort === 'position' ? parsed : this.mismatch(parsed, user, 'a position');
    if (parsed.value < 0)
      this.scanner.failAt(parsed.span, `A position cannot be negative, but this is ${parsed.value}.`);
    return { sort: 'position', op: 'number', value: parsed.value, span: parsed.span };
  }

  ofOrder(order: Order, parsed: Parsed, user: string): Expression {
    return order === 0
      ? this.formula(parsed, user)
      : order === 1
        ? this.position(parsed, user)
        : this.set(parsed, user);
  }

  number(value: number, span: SourceSpan): Parsed {
    if (Math.abs(value) > MAX_INTEGER)
      this.scanner.fail(
        `This number is past the limit of ${formatCount(MAX_INTEGER)}.`,
        span.start,
        span.end,
        'limit',
      );
    return { sort: 'integer', value, span };
  }

  binary(operator: string, left: Parsed, right: Parsed, span: SourceSpan): Parsed {
    const user = `\`${operator}\``;
    const sort = 'formula';
    switch (operator) {
      case '&':
      case '|': {
        const [first, second] = [this.formula(left, user), this.formula(right, user)];
        // A chain is one node, whichever way its brackets go.
        const operands = first.op === operator ? first.operands : [first];
        if (second.op !== operator) operands.push(second);
        else for (const operand of second.operands) operands.push(operand);
        return { sort, op: operator, operands, span };
      }
      case '=>':
      case '<=>':
        return { sort, op: operator, operands: [this.formula(left, user), this.formula(right, user)], span };
      case 'in':
      case 'notin':
        return {
          sort,
          op: 'member',
          relation: operator,
          left: this.position(left, user),
          right: this.set(right, user),
          span,
        };
      case 'sub':
        return {
          sort,
          op: 'sets',
          relation: operator,
          left: this.set(left, user),
          right: this.set(right, user),
          span,
        };
      case 'union':
      case 'inter':
      case '\\':
        return { sort: 'set', op: operator, left: this.set(left, user), right: this.set(right, user), span };
      case '+':
      case '-':
        return this.sum(operator === '+' ? 1 : -1, left, right, span, user);
      case '%':
        return {
          sort: 'modulo',
          amount: this.integer(left, user),
          modulus: this.position(right, user),
          span,
        };
      case '*':
        return this.number(this.integer(left, user) * this.integer(right, user), span);
      case '/':
        if (this.integer(right, user) === 0) this.scanner.failAt(right.span, 'This divides by zero.');
        return this.number(Math.trunc(this.integer(left, user) / this.integer(right, user)), span);
      default:
        return this.comparison(operator as Comparison, left, right, span, user);
    }
  }

  private comparison(
    relation: Comparison,
    left: Parsed,
    right: Parsed,
    span: SourceSpan,
    user: string,
  ): Statement {
    const isEquality = relation === '=' || relation === '~=';
    if (left.sort === 'formula') {
      const hint =
        left.op === 'compare'
          ? 'Comparisons do not chain: join them with `&`.'
          : 'Formulas are compared with `<=>`.';
      this.scanner.failAt(left.span, `${user} compares terms, but this is a formula. ${hint}`);
    }
    if (isEquality && left.sort === 'set')
      return { sort: 'formula', op: 'sets', relation, left, right: this.set(right, user), span };
    return {
      sort: 'formula',
      op: 'compare',
      relation,
      left: this.position(left, user),
      right: this.position(right, user),
      span,
    };
  }

  private sum(sign: number, left: Parsed, right: Parsed, span: SourceSpan, user: string): Parsed {
    if (right.sort === 'modulo')
      return {
        sort: 'position',
        op: 'modulo',
        operand: this.position(left, user),
        by: sign * right.amount,
        modulus: right.modulus,
        span,
      };
    const by = sign * this.integer(right, `The right side of ${user}`);
    if (left.sort === 'integer') return this.number(left.value + by, span);
    if (left.sort === 'set') return { sort: 'set', op: 'shift', operand: left, by, span };
    return { sort: 'position', op: 'shift', operand: this.position(left, user), by, span };
  }

  private mismatch(parsed: Parsed, user: string, wanted: string): never {
    return this.scanner.failAt(
      parsed.span,
      `${user} needs ${wanted} here, but this is ${SORT_NAMES[parsed.sort]}.`,
    );
  }
}
