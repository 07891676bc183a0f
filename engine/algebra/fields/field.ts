import type { Scanner } from '../../core/scanner';
import { ANY_LETTER, type BooleanSets, type Guard } from '../algebra';
import type { Count, LetterCounts } from '../counts';
import { nameText, readString, stringText } from '../formulas';
import { type Comparison, IntegerSets, MODULUS_LIMIT_TEXT } from './integers';
import { StringSets } from './strings';

const INTEGER = /[-+]?\d+(?![\w.])/y;
const COMPARISON = /[=!<>]=|[<>=]/y;
const MAX_DIGITS = 1_000;

/** The sets of values of one field. Its first atom decides whether they are integers or strings. */
export class Field implements BooleanSets, LetterCounts {
  sort: 'integer' | 'string' | undefined;
  private readonly integers = new IntegerSets();
  private readonly strings = new StringSets();

  constructor(readonly name: string) {}

  private get sets(): IntegerSets | StringSets {
    return this.sort === 'string' ? this.strings : this.integers;
  }

  and(left: Guard, right: Guard): Guard {
    return this.sets.and(left, right);
  }

  or(left: Guard, right: Guard): Guard {
    return this.sets.or(left, right);
  }

  not(guard: Guard): Guard {
    return this.sets.not(guard);
  }

  size(guard: Guard): Count {
    return this.sets.size(guard);
  }

  letterAt(guard: Guard, index: bigint): Guard {
    return this.sets.letterAt(guard, index);
  }

  /** The set as alternatives, each a list of conditions. */
  conditions(guard: Guard): string[][] {
    return guard === ANY_LETTER ? [[]] : this.sets.conditions(guard, nameText(this.name));
  }

  /** One value of a non-empty set, as `readValue` takes it. */
  exampleText(guard: Guard): string {
    return this.sort === 'string'
      ? stringText(this.strings.example(guard))
      : `${this.integers.example(guard)}`;
  }

  /** What follows the field's name in an atom: `> 3`, `% 2 == 0` or `!= "id"`. */
  readCondition(scanner: Scanner): Guard {
    const start = scanner.offset;
    const divisor = scanner.eat('%') ? readInteger(scanner) : undefined;
    if (divisor !== undefined && divisor <= 0n)
      scanner.fail('A modulus must be positive.', start, scanner.tokenEnd);
    const sign = scanner.match(COMPARISON) ?? scanner.expected('one of `== != < <= > >=`');
    const comparison = (sign === '=' ? '==' : sign) as Comparison;
    const text = readString(scanner);
    const value = text ?? readInteger(scanner);
    const refuse = (message: string): never => scanner.fail(message, start, scanner.tokenEnd);

    const sort = text === undefined ? 'integer' : 'string';
    this.sort ??= sort;
    if (this.sort !== sort)
      refuse(`The field \`${this.name}\` is compared both with a number and with a text.`);
    if (typeof value === 'string') {
      if (divisor !== undefined || /[<>]/.test(comparison))
        refuse('A text can be compared by `==` and `!=` only.');
      return comparison === '==' ? this.strings.only(value) : this.strings.not(this.strings.only(value));
    }
    if (divisor === undefined) return this.integers.compare(comparison, value);
    const guard = this.integers.compareRemainder(divisor, comparison, value);
    return guard ?? scanner.fail(MODULUS_LIMIT_TEXT, start, scanner.tokenEnd, 'limit');
  }

  /** One value in a word. A field that no guard mentions takes any. */
  readValue(scanner: Scanner): Guard {
    if (this.sort === 'integer') return this.integers.compare('==', readInteger(scanner));
    const text =
      readString(scanner) ?? scanner.match(/[^\s,"]+/y) ?? scanner.expected(`a value of \`${this.name}\``);
    return this.sort === 'string' ? this.strings.only(text) : ANY_LETTER;
  }
}

function readInteger(scanner: Scanner): bigint {
  const start = scanner.offset;
  const digits = scanner.match(INTEGER) ?? scanner.expected('a whole number');
  if (digits.length > MAX_DIGITS)
    scanner.fail(`A number may have ${MAX_DIGITS} digits at most.`, start, scanner.tokenEnd, 'limit');
  return BigInt(digits);
}
