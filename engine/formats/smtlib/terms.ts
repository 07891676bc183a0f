import { addTo } from '../../core/collections';
import type { FailureKind } from '../../core/errors';
import { plural, shorten } from '../../core/prose';
import { type Recursion, unwind } from '../../core/recursion';
import type { Run } from '../../core/run';
import type { Scanner } from '../../core/scanner';
import type { Builder, Term } from '../../logic/presburger/builder';
import { FALSE, type Formula, setSpan, TRUE } from '../../logic/presburger/formula';
import { UNPLACED, type Variable } from '../../logic/presburger/linear';
import { type Expression, isSymbol, type List, type Token } from './expressions';
import { FOREIGN_OPERATOR, isTerm, OPERATORS, type Value } from './operators';

export interface Macro {
  parameters: Variable[];
  isBoolean: boolean;
  body: Expression;
}

export type Meaning = { variable: Variable } | { value: Value } | { macro: Macro };

/** Local names, each with the meanings that shadow one another, and how many of the global names can be seen. */
interface Scope {
  locals: Map<string, Meaning[]>;
  globalCount: number;
}

/** Macros can expand exponentially. */
const MAX_EXPANDED_TERMS = 2_000_000;

/** Gives terms their meaning. Names are resolved here, so nothing is captured, and `let` shares instead of copying. */
export class TermReader {
  /** In the order of declaration. */
  readonly globals = new Map<string, Meaning & { order: number }>();
  private expandedCount = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly builder: Builder,
    private readonly run: Run,
  ) {}

  fail(message: string, { start, end }: Expression, kind: FailureKind = 'input'): never {
    return this.scanner.fail(message, start, end, kind);
  }

  declare(name: Expression, meaning: Meaning): void {
    const text = this.symbol(name);
    if (this.globals.has(text) || text === 'true' || text === 'false')
      this.fail(`\`${text}\` is declared already.`, name);
    this.globals.set(text, { ...meaning, order: this.globals.size });
  }

  read(expression: Expression, isBoolean: boolean): Value {
    const value = unwind(this.evaluate(expression, { locals: new Map(), globalCount: Infinity }));
    return isBoolean ? this.asFormula(value, expression) : this.asTerm(value, expression);
  }

  formula(expression: Expression): Formula {
    return this.asFormula(this.read(expression, true), expression);
  }

  /** The items of a list that has the given form, such as `(assert formula)`. */
  items(expression: Expression, form: string, count?: number): Expression[] {
    if (expression.kind !== 'list' || (count !== undefined && expression.items.length !== count))
      return this.fail(`Expected \`${form}\`.`, expression);
    return expression.items;
  }

  isBooleanSort(sort: Expression): boolean {
    if (isSymbol(sort, 'Bool') || isSymbol(sort, 'Int')) return isSymbol(sort, 'Bool');
    const name = shorten(this.scanner.text.slice(sort.start, sort.end), 40);
    return this.fail(`The sort \`${name}\` is not supported: only Int and Bool are.`, sort, 'unsupported');
  }

  variable(name: Expression, sort: Expression): Variable {
    return { id: UNPLACED, name: this.symbol(name), isBoolean: this.isBooleanSort(sort) };
  }

  variables(list: Expression): Variable[] {
    return this.items(list, '((name sort) …)').map((item) => {
      const [name, sort] = this.items(item, '(name sort)', 2);
      return this.variable(name, sort);
    });
  }

  private symbol(expression: Expression): string {
    return expression.kind === 'symbol' ? expression.text : this.fail('Expected a name.', expression);
  }

  private asFormula(value: Value, source: Expression): Formula {
    return isTerm(value) ? this.fail('Expected a Bool, but this is an Int.', source) : value;
  }

  private asTerm(value: Value, source: Expression): Term {
    return isTerm(value) ? value : this.fail('Expected an Int, but this is a Bool.', source);
  }

  private *evaluate(expression: Expression, scope: Scope): Recursion<Value> {
    this.run.grow('terms', ++this.expandedCount, MAX_EXPANDED_TERMS);
    const value =
      expression.kind === 'list' ? yield* this.compound(expression, scope) : this.leaf(expression, scope);
    return isTerm(value) ? value : setSpan(value, { start: expression.start, end: expression.end });
  }

  private lookUp(name: string, { locals, globalCount }: Scope): Meaning | undefined {
    const global = this.globals.get(name);
    return locals.get(name)?.at(-1) ?? (global && global.order < globalCount ? global : undefined);
  }

  private leaf(token: Token, scope: Scope): Value {
    const { builder } = this;
    const { kind, text } = token;
    if (kind === 'numeral') return builder.constant(BigInt(text));
    if (kind === 'other')
      this.fail(
        `The constant \`${shorten(text, 30)}\` is not supported: only whole numbers are.`,
        token,
        'unsupported',
      );
    const meaning = kind === 'symbol' ? this.lookUp(text, scope) : undefined;
    if (meaning && 'value' in meaning) return meaning.value;
    if (meaning && 'variable' in meaning)
      return meaning.variable.isBoolean ? builder.truth(meaning.variable) : builder.number(meaning.variable);
    if (meaning || OPERATORS.has(text)) this.fail(`\`${text}\` needs arguments.`, token);
    if (text === 'true' || text === 'false') return text === 'true' ? TRUE : FALSE;
    if (/^-\d+$/.test(text)) return builder.constant(BigInt(text));
    return this.fail(`\`${shorten(text)}\` is not declared here.`, token);
  }

  private *compound(list: List, scope: Scope): Recursion<Value> {
    const [head, ...operands] = list.items;
    if (list.items.length === 0) this.fail('Expected a term, but the brackets are empty.', list);
    if (isSymbol(head, 'let')) return yield* this.bindings(list, scope);
    if (isSymbol(head, 'exists') || isSymbol(head, 'forall')) return yield* this.quantifier(list, scope);
    if (isSymbol(head, '!')) return yield* this.annotated(list, scope);
    if (head.kind === 'list') return yield* this.indexed(list, head, scope);

    const name = this.symbol(head);
    const meaning = this.lookUp(name, scope);
    const macro = meaning && 'macro' in meaning ? meaning.macro : undefined;
    const operator = OPERATORS.get(name);
    if (!macro && !operator) {
      if (name === '_' || FOREIGN_OPERATOR.test(name))
        this.fail(`\`${name}\` is not part of linear integer arithmetic.`, head, 'unsupported');
      this.fail(
        meaning ? `\`${name}\` takes no arguments.` : `\`${shorten(name)}\` is not a known function.`,
        head,
      );
    }
    const least = macro?.parameters.length ?? operator?.least ?? 0;
    const most = macro ? least : operator?.most;
    if (operands.length < least || operands.length > (most ?? Infinity))
      this.fail(
        `\`${name}\` takes ${most ? '' : 'at least '}${plural(least, 'argument')}, not ${operands.length}.`,
        list,
      );

    const values: Value[] = [];
    for (const operand of operands) values.push(yield this.evaluate(operand, scope));
    if (macro) return yield* this.expand(name, macro, values, operands);
    return (operator ?? this.fail('Expected a function.', head)).apply({
      builder: this.builder,
      values,
      formula: (index) => this.asFormula(values[index], operands[index]),
      term: (index) => this.asTerm(values[index], operands[index]),
      fail: (message, kind, index) => this.fail(message, index === undefined ? list : operands[index], kind),
    });
  }

  private *expand(name: string, macro: Macro, values: Value[], operands: Expression[]): Recursion<Value> {
    const checked = (value: Value, isBoolean: boolean, source: Expression): Value =>
      isBoolean ? this.asFormula(value, source) : this.asTerm(value, source);
    const locals = new Map(
      macro.parameters.map((parameter, at) => [
        parameter.name,
        [{ value: checked(values[at], parameter.isBoolean, operands[at]) }],
      ]),
    );
    const result = yield this.evaluate(macro.body, {
      locals,
      globalCount: this.globals.get(name)?.order ?? 0,
    });
    return checked(result, macro.isBoolean, macro.body);
  }

  private *within(body: Expression, scope: Scope, bindings: [string, Meaning][]): Recursion<Value> {
    const { locals } = scope;
    for (const [name, meaning] of bindings) addTo(locals, name, meaning);
    const value = yield this.evaluate(body, scope);
    for (const [name] of bindings) locals.get(name)?.pop();
    return value;
  }

  private *bindings(list: List, scope: Scope): Recursion<Value> {
    const [, pairs, body] = this.items(list, '(let ((name term) …) term)', 3);
    const bindings: [string, Meaning][] = [];
    for (const pair of this.items(pairs, '((name term) …)')) {
      const [name, term] = this.items(pair, '(name term)', 2);
      bindings.push([this.symbol(name), { value: yield this.evaluate(term, scope) }]);
    }
    return yield* this.within(body, scope, bindings);
  }

  private *quantifier(list: List, scope: Scope): Recursion<Value> {
    const word = this.symbol(list.items[0]);
    const [, declarations, body] = this.items(list, `(${word} ((name sort) …) formula)`, 3);
    const variables = this.variables(declarations);
    const value = yield* this.within(
      body,
      scope,
      variables.map((variable) => [variable.name, { variable }]),
    );
    const formula = this.asFormula(value, body);
    return word === 'exists'
      ? this.builder.exists(variables, formula)
      : this.builder.forall(variables, formula);
  }

  private *annotated(list: List, scope: Scope): Recursion<Value> {
    if (list.items.length < 2) this.fail('Expected `(! term :attribute …)`.', list);
    const value = yield this.evaluate(list.items[1], scope);
    for (const [at, item] of list.items.entries()) {
      if (item.kind !== 'keyword' || item.text !== ':named') continue;
      const name = list.items.at(at + 1) ?? item;
      // A name for a term with bound variables could not be used outside their scope.
      const isUnderBinder = [...scope.locals.values()].some((meanings) =>
        meanings.some((meaning) => 'variable' in meaning),
      );
      if (!isUnderBinder && scope.globalCount === Infinity) this.declare(name, { value });
    }
    return value;
  }

  private *indexed(list: List, head: List, scope: Scope): Recursion<Value> {
    const [underscore, name, index] = head.items;
    if (!isSymbol(underscore, '_') && !isSymbol(underscore, 'as'))
      this.fail('Expected the name of a function.', head);
    if (!isSymbol(name, 'divisible')) {
      const text = shorten(this.scanner.text.slice(head.start, head.end), 40);
      this.fail(`\`${text}\` is not part of linear integer arithmetic.`, head, 'unsupported');
    }
    const [, operand] = this.items(list, '((_ divisible numeral) term)', 2);
    if (head.items.length !== 3 || index.kind !== 'numeral')
      this.fail('Expected `(_ divisible numeral)`.', head);
    if (BigInt(index.text) === 0n) this.fail('A divisor of 0 is not supported.', index, 'unsupported');
    return this.builder.divisible(
      this.asTerm(yield this.evaluate(operand, scope), operand),
      BigInt(index.text),
    );
  }
}
