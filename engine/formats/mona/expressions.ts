// Precedence climbing, with the stack on the heap: generated files nest thousands deep.

import { inAnyScript } from '../../core/names';
import { plural } from '../../core/prose';
import { type Recursion, unwind } from '../../core/recursion';
import type { Run } from '../../core/run';
import type {
  Expression,
  Order,
  Position,
  Predicate,
  Program,
  SetTerm,
  Statement,
  Variable,
} from '../../logic/mso/syntax';
import { readLetterPredicate } from './letter-predicates';
import { type Names } from './names';
import type { MonaScanner } from './tokens';
import { type Parsed, Typing } from './typing';

/** Loosest first. `~`, `min` and `max` take an operand of the level after their own. */
const LEVELS = [
  '<=>',
  '=>',
  '|',
  '&',
  '~',
  'in notin sub',
  '= ~= < <= > >=',
  'min max',
  'union',
  'inter',
  '\\',
  '+ -',
  '* / %',
];
const LEVEL_OF = new Map(
  LEVELS.flatMap((operators, level) => operators.split(' ').map((operator) => [operator, level])),
);
const OPERATOR = inAnyScript(
  /<=>|=>|[<>~]=|[|&=<>\\+\-*%]|\/(?!\*)|(?:in|notin|sub|union|inter)(?![\w'@$])/y,
);

const levelOf = (operator: string): number => LEVEL_OF.get(operator) ?? 0;

export class ExpressionParser {
  /** Counts each `where`, `restrict` and `prefix`, and each call of a predicate that has one. */
  restrictionCount = 0;
  readonly typing: Typing;
  private letValueDepth = 0;

  constructor(
    private readonly scanner: MonaScanner,
    private readonly names: Names,
    private readonly program: Program,
    private readonly run: Run,
  ) {
    this.typing = new Typing(scanner);
  }

  read(): Parsed {
    return unwind(this.expression());
  }

  formula(user: string): Statement {
    return this.typing.formula(this.read(), user);
  }

  /** Reads `name [where φ]` and brings the name into scope. It must differ from its `siblings`. */
  variable(order: Order, siblings: readonly Variable[]): Variable {
    const variable = this.newVariable(order, siblings);
    this.names.add(variable);
    if (this.eatWhere()) variable.where = this.formula('`where`');
    return variable;
  }

  private newVariable(order: Order, siblings: readonly Variable[]): Variable {
    const { name, span } = this.scanner.name('the name of a variable');
    this.run.tick(1 + (siblings.length >> 6));
    if (siblings.some((sibling) => sibling.name === name))
      this.scanner.failAt(span, `\`${name}\` is declared twice.`);
    return { kind: 'variable', name, order, span };
  }

  private eatWhere(): boolean {
    const isThere = this.scanner.eatWord('where');
    if (isThere) this.restrictionCount++;
    return isThere;
  }

  private *expression(loosest = 0): Recursion<Parsed> {
    const { scanner } = this;
    const start = scanner.offset;
    let left = yield* this.operand();
    while (scanner.sees(OPERATOR)) {
      this.run.tick();
      const operator = scanner.text.slice(scanner.offset, OPERATOR.lastIndex);
      const level = levelOf(operator);
      const endsLetValue = operator === 'in' && left.sort === 'formula' && this.letValueDepth > 0;
      if (level < loosest || endsLetValue) break;
      scanner.eat(operator);
      const right = yield this.expression(level <= levelOf('=>') ? level : level + 1);
      left = this.typing.binary(operator, left, right, scanner.spanFrom(start));
    }
    return left;
  }

  private *bracketed(): Recursion<Parsed> {
    this.scanner.expect('(');
    const inner = yield this.expression();
    this.scanner.expect(')', 'or an operator');
    return inner;
  }

  private *operand(): Recursion<Parsed> {
    const { scanner, typing } = this;
    const start = scanner.offset;
    if (scanner.sees('(')) return yield* this.bracketed();
    if (scanner.sees('{')) return yield* this.setLiteral();
    if (scanner.sees('[')) return yield* this.letterAtom();
    if (scanner.eat('~')) {
      const operands = [typing.formula(yield this.expression(levelOf('~')), '`~`')];
      return { sort: 'formula', op: '~', operands, span: scanner.spanFrom(start) };
    }
    if (scanner.eat('-'))
      return typing.number(
        0 - typing.integer(yield this.expression(LEVELS.length), '`-`'),
        scanner.spanFrom(start),
      );
    const word = scanner.peekWord() ?? scanner.expected('a formula or a term');
    if (
      /^(?:(?:ex|all|let)[012]|\d+|true|false|empty|restrict|prefix|min|max|pconst|export|import)$/.test(word)
    ) {
      scanner.eat(word);
      return yield* this.afterKeyword(word, start);
    }
    return yield* this.named();
  }

  private *afterKeyword(word: string, start: number): Recursion<Parsed> {
    const { scanner, typing } = this;
    const user = `\`${word}\``;
    if (/^\d/.test(word)) return typing.number(Number(word), scanner.spanFrom(start));
    switch (word) {
      case 'true':
      case 'false':
        return { sort: 'formula', op: 'constant', value: word === 'true', span: scanner.spanFrom(start) };
      case 'empty': {
        const none: SetTerm = { sort: 'set', op: 'list', items: [], span: scanner.spanFrom(start) };
        if (!scanner.sees('(')) return none;
        const left = typing.set(yield* this.bracketed(), user);
        return {
          sort: 'formula',
          op: 'sets',
          relation: '=',
          left,
          right: none,
          span: scanner.spanFrom(start),
        };
      }
      case 'restrict':
      case 'prefix': {
        this.restrictionCount++;
        this.program.usesPrefix ||= word === 'prefix';
        const operands = [typing.formula(yield* this.bracketed(), user)];
        return { sort: 'formula', op: word, operands, span: scanner.spanFrom(start) };
      }
      case 'min':
      case 'max': {
        const set = typing.set(yield this.expression(levelOf(word)), user);
        return { sort: 'position', op: word, set, span: scanner.spanFrom(start) };
      }
      case 'pconst': {
        const argument = yield* this.bracketed();
        const bits = typing.integer(argument, user);
        if (bits < 0) scanner.failAt(argument.span, '`pconst` needs a number that is not negative.');
        const span = scanner.spanFrom(start);
        const ones = [...bits.toString(2)]
          .reverse()
          .flatMap((digit, value) => (digit === '1' ? [value] : []));
        return {
          sort: 'set',
          op: 'list',
          items: ones.map((value) => ({ from: { sort: 'position', op: 'number', value, span } })),
          span,
        };
      }
      case 'export': {
        scanner.expect('(');
        if (scanner.string() === undefined) scanner.expected('the name of a file, in quotation marks');
        scanner.expect(',');
        const formula = typing.formula(yield this.expression(), user);
        scanner.expect(')', 'or an operator');
        return formula;
      }
      case 'import':
        return scanner.fail(
          '`import` reads MONA’s own automaton files, which is not supported.',
          start,
          scanner.tokenEnd,
          'unsupported',
        );
    }
    const order = Number(word.at(-1)) as Order;
    return yield* word.startsWith('let')
      ? this.localDefinitions(order, start)
      : this.quantifier(word, order, start);
  }

  private *quantifier(word: string, order: Order, start: number): Recursion<Parsed> {
    const { scanner, typing, names } = this;
    const restrictionsBefore = this.restrictionCount;
    const variables: Variable[] = [];
    do {
      const variable = this.newVariable(order, variables);
      variables.push(variable);
      names.add(variable);
      if (this.eatWhere()) variable.where = typing.formula(yield this.expression(), '`where`');
    } while (scanner.eat(','));
    scanner.expect(':', 'after the variables');
    const body = typing.formula(yield this.expression(), `\`${word}\``);
    names.remove(variables);
    return {
      sort: 'formula',
      op: word.startsWith('ex') ? 'ex' : 'all',
      variables,
      body,
      restricts: this.restrictionCount > restrictionsBefore,
      span: scanner.spanFrom(start),
    };
  }

  private *localDefinitions(order: Order, start: number): Recursion<Parsed> {
    const { scanner, typing, names } = this;
    const user = `\`let${order}\``;
    const variables: Variable[] = [];
    const values: Expression[] = [];
    this.letValueDepth++;
    do {
      variables.push(this.newVariable(order, variables));
      scanner.expect('=', 'and a value');
      values.push(typing.ofOrder(order, yield this.expression(order === 0 ? 0 : levelOf('min')), user));
    } while (scanner.eat(','));
    this.letValueDepth--;
    if (!scanner.eatWord('in')) scanner.expected('`in` and a formula');
    for (const variable of variables) names.add(variable);
    const body = typing.formula(yield this.expression(), user);
    names.remove(variables);
    return { sort: 'formula', op: 'let', variables, values, body, span: scanner.spanFrom(start) };
  }

  private *named(): Recursion<Parsed> {
    const { scanner } = this;
    const { name, span } = scanner.name('a formula or a term');
    const meaning =
      this.names.get(name) ??
      scanner.failAt(span, `\`${name}\` is not declared. A name must be declared before it is used.`);
    if (meaning.kind === 'const') return { sort: 'integer', value: meaning.value, span };
    if (meaning.kind !== 'variable') return yield* this.call(meaning, span.start);
    const use = { op: 'variable', variable: meaning, span } as const;
    return meaning.order === 0
      ? { sort: 'formula', ...use }
      : meaning.order === 1
        ? { sort: 'position', ...use }
        : { sort: 'set', ...use };
  }

  private *call(predicate: Predicate, start: number): Recursion<Parsed> {
    const { scanner } = this;
    const given: Parsed[] = [];
    if (scanner.eat('(') && !scanner.eat(')')) {
      do given.push(yield this.expression());
      while (scanner.eat(','));
      scanner.expect(')', 'or `,`');
    }
    const span = scanner.spanFrom(start);
    const { name, parameters } = predicate;
    if (given.length !== parameters.length)
      scanner.failAt(
        span,
        `\`${name}\` takes ${plural(parameters.length, 'argument')}, not ${given.length}.`,
      );
    if (predicate.restricts) this.restrictionCount++;
    const args = given.map((argument, index) =>
      this.typing.ofOrder(parameters[index].order, argument, `\`${name}\``),
    );
    return { sort: 'formula', op: 'call', predicate, args, span };
  }

  private *setLiteral(): Recursion<Parsed> {
    const { scanner, typing } = this;
    const start = scanner.offset;
    const items: { from: Position; to?: Position }[] = [];
    scanner.eat('{');
    if (!scanner.sees('}')) {
      do {
        const last = items.at(-1);
        const endsInterval = last && !last.to && scanner.eat('...');
        if (endsInterval) scanner.expect(',', 'and the end of the interval');
        const position = typing.position(yield this.expression(), 'A set');
        if (endsInterval) last.to = position;
        else items.push({ from: position });
      } while (scanner.eat(','));
    }
    scanner.expect('}', 'or `,`');
    return { sort: 'set', op: 'list', items, span: scanner.spanFrom(start) };
  }

  private *letterAtom(): Recursion<Parsed> {
    const { scanner, program } = this;
    const start = scanner.offset;
    const letters =
      program.letters ??
      scanner.fail('A predicate on letters needs a line such as `alphabet char;` after `m2l-str;`.');
    const guard = readLetterPredicate(scanner, letters, this.run);
    program.letterGuards.add(guard);
    const text = scanner.text.slice(start, scanner.tokenEnd);
    const argument = yield* this.bracketed();
    const operand =
      argument.sort === 'set' ? argument : this.typing.position(argument, 'A predicate on letters');
    return { sort: 'formula', op: 'letter', guard, text, operand, span: scanner.spanFrom(start) };
  }
}
