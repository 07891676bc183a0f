import { Bdds } from '../../algebra/bdd/boolean';
import { type Diagram, FALSE, TRUE } from '../../algebra/bdd/diagrams';
import { PairMemo, UNKNOWN } from '../../algebra/bdd/pair-memo';
import { limitError } from '../../core/errors';
import { IntList } from '../../core/int-list';
import { formatCount } from '../../core/prose';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import type { KatSyntax } from './syntax';

/** An interned expression in normal form. */
export type Expression = number;

export const ZERO: Expression = 0;
export const ONE: Expression = 1;

const TYPES = ['test', 'action', 'sum', 'product', 'star'] as const;
export type ExpressionType = (typeof TYPES)[number];
const [TEST, ACTION, SUM, PRODUCT, STAR] = TYPES.keys();

const MAX_NAMES = 1_000;

/** Numbers names as they are first met. */
export class Names {
  readonly all: string[] = [];
  private readonly indices = new Map<string, number>();

  constructor(private readonly what: string) {}

  indexOf(name: string): number {
    const index = this.indices.get(name) ?? this.all.push(name) - 1;
    if (index >= MAX_NAMES)
      throw limitError(`There are more ${this.what} than the limit of ${formatCount(MAX_NAMES)}.`);
    this.indices.set(name, index);
    return index;
  }
}

/**
 * Hash-consed KAT expressions whose tests are BDDs. Sums are flat, sorted and free of repeats, without which there
 * would be infinitely many derivatives. Products nest to the right, neighbouring tests fuse, and units cancel.
 */
export class Expressions {
  readonly bdds: Bdds;
  readonly tests = new Names('tests');
  readonly actions = new Names('actions');
  /** Each expression is its type, followed by its operands. */
  private readonly table = new SequenceTable();
  private readonly outputs = new IntList();
  private readonly products = new PairMemo();

  constructor(readonly run: Run) {
    this.bdds = new Bdds(run, 256);
    this.test(FALSE);
    this.test(TRUE);
  }

  typeOf(expression: Expression): ExpressionType {
    return TYPES[this.table.arena.data[this.table.start(expression)]];
  }

  /** The number of an action, the body of a star, or the first factor of a product. */
  operand(expression: Expression): number {
    return this.table.arena.data[this.table.start(expression) + 1];
  }

  /** The first factor; the expression itself if it is no product. */
  head(expression: Expression): Expression {
    return this.typeOf(expression) === 'product' ? this.operand(expression) : expression;
  }

  /** The product of the other factors; ONE if there are none. */
  tail(expression: Expression): Expression {
    return this.typeOf(expression) === 'product'
      ? this.table.arena.data[this.table.start(expression) + 2]
      : ONE;
  }

  factors(expression: Expression): Expression[] {
    const factors: Expression[] = [];
    for (let rest = expression; rest !== ONE; rest = this.tail(rest)) factors.push(this.head(rest));
    return factors;
  }

  summands(expression: Expression): Expression[] {
    return this.typeOf(expression) === 'sum'
      ? Array.from(this.table.get(expression).subarray(1))
      : [expression];
  }

  /** The atoms that the expression accepts on their own. For a test, that is the test. */
  output(expression: Expression): Diagram {
    return this.outputs.data[expression];
  }

  test(bdd: Diagram): Expression {
    return this.intern([TEST, bdd], bdd);
  }

  action(index: number): Expression {
    return this.intern([ACTION, index], FALSE);
  }

  star(body: Expression): Expression {
    return body === ZERO || body === ONE ? ONE : this.intern([STAR, body], TRUE);
  }

  sum(operands: readonly Expression[]): Expression {
    const { bdds } = this;
    const terms = new Set<Expression>();
    let [tests, output] = [FALSE, FALSE];
    for (const operand of operands) {
      output = bdds.or(output, this.output(operand));
      for (const term of this.summands(operand)) {
        if (this.typeOf(term) === 'test') tests = bdds.or(tests, this.output(term));
        else terms.add(term);
      }
    }
    if (tests !== FALSE) terms.add(this.test(tests));
    this.run.tick(terms.size);
    const sorted = [...terms].sort((left, right) => left - right);
    return sorted.length > 1 ? this.intern([SUM, ...sorted], output) : (sorted[0] ?? ZERO);
  }

  product(left: Expression, right: Expression): Expression {
    if (left === ONE || right === ONE) return left === ONE ? right : left;
    const known = this.products.get(left, right);
    if (known !== UNKNOWN) return known;
    const product = this.factors(left).reduceRight((rest, factor) => this.prefixed(factor, rest), right);
    return this.products.add(left, right, product);
  }

  productOf(operands: readonly Expression[]): Expression {
    return operands.reduceRight((rest, operand) => this.product(operand, rest), ONE);
  }

  of(syntax: KatSyntax): Expression {
    switch (syntax.type) {
      case 'constant':
        return syntax.value ? ONE : ZERO;
      case 'test':
        return this.test(this.bdds.literal(this.tests.indexOf(syntax.name)));
      case 'action':
        return this.action(this.actions.indexOf(syntax.name));
      case 'not':
        return this.test(this.bdds.not(this.output(this.of(syntax.operand))));
      case 'star':
        return this.star(this.of(syntax.operand));
      case 'sum':
        return this.sum(syntax.operands.map((operand) => this.of(operand)));
      case 'product':
        return this.productOf(syntax.operands.map((operand) => this.of(operand)));
    }
  }

  /** Rebuilds expressions from the leaves up. `onAction` replaces an action, and `onStar` gets a star's new body. */
  rewriter({
    onAction = (action: Expression) => action,
    onStar = (body: Expression) => this.star(body),
  }): (expression: Expression) => Expression {
    const memo = new Map<Expression, Expression>();
    const rewrite = (expression: Expression): Expression => {
      let result = memo.get(expression);
      if (result !== undefined) return result;
      const type = this.typeOf(expression);
      if (type === 'sum') result = this.sum(this.summands(expression).map(rewrite));
      else if (type === 'product') result = this.productOf(this.factors(expression).map(rewrite));
      else if (type === 'star') result = onStar(rewrite(this.operand(expression)));
      else result = type === 'action' ? onAction(expression) : expression;
      memo.set(expression, result);
      return result;
    };
    return rewrite;
  }

  /** `factor` is no product. */
  private prefixed(factor: Expression, rest: Expression): Expression {
    if (factor === ZERO || rest === ZERO) return ZERO;
    if (rest === ONE) return factor;
    const next = this.head(rest);
    if (this.typeOf(factor) === 'test' && this.typeOf(next) === 'test') {
      const fused = this.test(this.bdds.and(this.output(factor), this.output(next)));
      return this.prefixed(fused, this.tail(rest));
    }
    return this.intern([PRODUCT, factor, rest], this.bdds.and(this.output(factor), this.output(rest)));
  }

  private intern(sequence: readonly number[], output: Diagram): Expression {
    const expression = this.table.intern(sequence);
    if (expression === this.outputs.length) this.outputs.push(output);
    this.run.grow('expressions', this.table.size);
    return expression;
  }
}
