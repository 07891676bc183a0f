import { limitError, unsupportedError } from '../../core/errors';
import { listText, shorten } from '../../core/prose';
import type { Run } from '../../core/run';
import type { Scanner } from '../../core/scanner';
import {
  type Algebra,
  ANY_LETTER,
  type BooleanSets,
  type Guard,
  incomparable,
  type Junction,
  type Minterms,
  NO_LETTER,
} from '../algebra';
import type { LetterCounts } from '../counts';
import { type FormulaAlgebra, parseGuard, readLetters, readName } from '../formulas';
import { mintermsByTree } from '../minterm-tree';
import { Field } from './field';
import { ProductSets } from './product';

const MAX_FIELDS = 100;

/** The sets of the one tuple that has no fields. */
const TRUTH_VALUES: BooleanSets = {
  and: (left, right) => left & right,
  or: (left, right) => left | right,
  not: (guard) => guard ^ 1,
};

/**
 * Letters are tuples of integers and strings, one value for each named field. With the one field `x` they are plain
 * integers. Words are written `3 -1 4`, or `3,0 -1,7`.
 */
export class FieldAlgebra implements FormulaAlgebra {
  readonly title = 'integers';
  private readonly fields: Field[];
  /** `products[i]` holds the sets of tuples from field i on. */
  private readonly products: ProductSets[] = [];
  private readonly descriptions = new Map<Guard, string>();

  /** There is at least one name, and none repeats. */
  constructor(readonly names: readonly string[] = ['x']) {
    if (names.length > MAX_FIELDS) throw limitError(`A letter may have ${MAX_FIELDS} fields at most.`);
    this.fields = names.map((name) => new Field(name));
    for (const field of this.fields.toReversed())
      this.products.unshift(new ProductSets(field, this.products[0] ?? TRUTH_VALUES));
  }

  and(left: Guard, right: Guard): Guard {
    return this.products[0].and(left, right);
  }

  or(left: Guard, right: Guard): Guard {
    return this.products[0].or(left, right);
  }

  not(guard: Guard): Guard {
    return this.products[0].not(guard);
  }

  minterms(guards: readonly Guard[], run: Run): Minterms {
    return mintermsByTree(this, guards, run);
  }

  counts(): LetterCounts {
    const ofNoFields: LetterCounts = { size: (guard) => BigInt(guard), letterAt: () => ANY_LETTER };
    return this.products.reduceRight(
      (rest, product, index) => product.counts(this.fields[index], rest),
      ofNoFields,
    );
  }

  describe(guard: Guard): string {
    const text = this.descriptions.get(guard) ?? shorten(this.writeGuard(guard), 80);
    this.descriptions.set(guard, text);
    return text;
  }

  pick(guard: Guard): Guard {
    return this.readWord(this.writeWord([guard]))[0];
  }

  readAtom(scanner: Scanner): Guard {
    const start = scanner.offset;
    const name = readName(scanner) ?? scanner.expected(`a condition such as \`${this.names[0]} > 0\``);
    const index = this.names.indexOf(name);
    if (index < 0)
      scanner.fail(`There is no field \`${name}\`, only ${listText(this.names)}.`, start, scanner.tokenEnd);
    const values = this.fields[index].readCondition(scanner);
    return this.box(this.fields.map((_, at) => (at === index ? values : ANY_LETTER)));
  }

  writeGuard(guard: Guard): string {
    if (guard === NO_LETTER || guard === ANY_LETTER) return guard === ANY_LETTER ? 'true' : 'false';
    const alternatives = this.conditions(guard, 0);
    const text = sumText(alternatives);
    const isOneBracket = alternatives.length === 1 && alternatives[0].length === 1 && text.startsWith('(');
    return isOneBracket ? text.slice(1, -1) : text;
  }

  readWord(text: string): Guard[] {
    return readLetters(text, (scanner) =>
      this.box(
        this.fields.map((field, index) => {
          if (index > 0) scanner.expect(',', `and a value of \`${field.name}\``);
          return field.readValue(scanner);
        }),
      ),
    );
  }

  writeWord(guards: readonly Guard[]): string {
    const letterText = (guard: Guard): string => {
      let rest = guard;
      const values = this.fields.map((field, index) => {
        const [[first, second]] = this.products[index].rectangles(rest);
        rest = second;
        return field.exampleText(first);
      });
      return values.join(',');
    };
    return guards.map(letterText).join(' ');
  }

  join(other: Algebra): Junction {
    if (!(other instanceof FieldAlgebra)) throw incomparable(this, other);
    if (JSON.stringify(this.names) !== JSON.stringify(other.names)) {
      const [left, right] = [listText(this.names), listText(other.names)];
      throw unsupportedError(
        `One automaton has the fields ${left} and the other ${right}; they must be the same, in order.`,
      );
    }
    const algebra = new FieldAlgebra(this.names);
    for (const [index, field] of algebra.fields.entries()) {
      const [left, right] = [this.fields[index].sort, other.fields[index].sort];
      if (left && right && left !== right)
        throw unsupportedError(
          `The field \`${field.name}\` holds numbers in one automaton and texts in the other.`,
        );
      field.sort = left ?? right;
    }
    return {
      algebra,
      fromLeft: (guard) => parseGuard(this.writeGuard(guard), algebra),
      fromRight: (guard) => parseGuard(other.writeGuard(guard), algebra),
    };
  }

  /** The tuples with each value in the set of its field. */
  private box(sides: readonly Guard[]): Guard {
    return sides.reduceRight((rest, side, index) => this.products[index].of([[side, rest]]), ANY_LETTER);
  }

  /** A set of tuples from field `index` on, as alternatives, each a list of conditions. */
  private conditions(guard: Guard, index: number): string[][] {
    if (guard === ANY_LETTER) return [[]];
    return this.products[index].rectangles(guard).flatMap(([first, second]) => {
      const [own, rest] = [this.fields[index].conditions(first), this.conditions(second, index + 1)];
      if (first === ANY_LETTER || second === ANY_LETTER) return first === ANY_LETTER ? rest : own;
      return [[own, rest].flatMap((sum) => (sum.length === 1 ? sum[0] : [`(${sumText(sum)})`]))];
    });
  }
}

function sumText(alternatives: readonly string[][]): string {
  return alternatives.map((conditions) => conditions.join(' & ')).join(' | ');
}
