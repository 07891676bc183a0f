// Presburger formulas as on a blackboard: `forall x. x >= 8 -> exists y z. 3y + 5z = x`.
import { inAnyScript } from '../../core/names';
import type { Run } from '../../core/run';
import { Scanner, type Span } from '../../core/scanner';
import { Builder, type Comparison, constantOf, type Term } from '../../logic/presburger/builder';
import {
  type Domain,
  FALSE,
  type Formula,
  type Problem,
  setSpan,
  TRUE,
} from '../../logic/presburger/formula';
import type { Variable } from '../../logic/presburger/linear';

/** Brackets hold a term or a formula, and only their content tells which. So one grammar reads both. */
type Parsed = Span & ({ term: Term } | { formula: Formula });

const word = (words: string, symbols = ''): RegExp =>
  inAnyScript(new RegExp(`(?:${words})(?![\\w'])${symbols && `|${symbols}`}`, 'y'));

const NAME = inAnyScript(/[A-Za-z][\w']*/y);
const KEYWORD = word('forall|exists|not|and|or|true|false|mod|div|abs|over|free');
const QUANTIFIER = word('forall|exists', '[∀∃]');
const IFF = /<->|<=>|[↔⇔]/y;
const IMPLIES = /->|=>|[→⇒]/y;
const OR = word('or', '\\|\\|?|∨');
const AND = word('and', '&&?|∧');
const NOT = word('not', '[~¬]|!(?!=)');
const RELATION = /<=(?!>)|>=|!=|==|<(?!->|=>)|=(?!>)|[>≤≥≠≡]/y;
const SIGN = /\+|-(?!>)|−/y;
const FACTOR = word('mod|div', '[*·×%]');
const ABS = word('abs');
const TRUTH_VALUE = word('true|false');
const MODULUS = inAnyScript(/\(\s*mod\b/y);

const COMPARISONS: Record<string, Comparison> = {
  '<': '<',
  '<=': '<=',
  '≤': '<=',
  '>': '>',
  '>=': '>=',
  '≥': '>=',
};

/** `domain` overrides the file's own `over …;`. */
export function readArithmetic(text: string, domain: Domain | undefined, run: Run): Problem {
  const scanner = new Scanner(text, /(?:\s+|#[^\n]*)+/y);
  let stated: Domain = 'integers';
  if (scanner.match(word('over'))) {
    const name = scanner.match(word('naturals|integers')) ?? scanner.expected('`naturals` or `integers`');
    stated = name === 'naturals' ? name : 'integers';
    scanner.expect(';');
  }
  return new Parser(scanner, new Builder(domain ?? stated, run), run).problem();
}

class Parser {
  private readonly free = new Map<string, Variable>();
  private readonly bound: Variable[] = [];
  private isFreeListed = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly builder: Builder,
    private readonly run: Run,
  ) {}

  problem(): Problem {
    const { scanner, builder } = this;
    if (scanner.match(word('free'))) {
      for (const variable of this.variables()) this.free.set(variable.name, variable);
      this.isFreeListed = true;
      scanner.expect(';');
    }
    const assertions: Formula[] = [];
    do assertions.push(this.asFormula(this.equivalence()));
    while (scanner.eat(';') && !scanner.atEnd);
    if (!scanner.atEnd) scanner.expected('an operator, `;` or the end of the text');
    return builder.problem(builder.formulas.and(assertions), [...this.free.values()]);
  }

  private asFormula(parsed: Parsed): Formula {
    if ('formula' in parsed) return parsed.formula;
    return this.scanner.fail(
      'Expected a formula, but this is a number. Compare it with `=`, `<` or the like.',
      parsed.start,
      parsed.end,
    );
  }

  private asTerm(parsed: Parsed): Term {
    return 'term' in parsed
      ? parsed.term
      : this.scanner.fail('Expected a number, but this is a formula.', parsed.start, parsed.end);
  }

  private formulaFrom(start: number, formula: Formula): Parsed {
    const span = this.scanner.spanFrom(start);
    return { ...span, formula: setSpan(formula, span) };
  }

  private termFrom(start: number, term: Term): Parsed {
    return { ...this.scanner.spanFrom(start), term };
  }

  private joined(operator: RegExp, operand: () => Parsed, join: (parts: Formula[]) => Formula): Parsed {
    const parts = [operand()];
    while (this.scanner.match(operator)) parts.push(operand());
    return parts.length === 1
      ? parts[0]
      : this.formulaFrom(parts[0].start, join(parts.map((part) => this.asFormula(part))));
  }

  private equivalence(): Parsed {
    const { formulas } = this.builder;
    const conjunction = (): Parsed =>
      this.joined(
        AND,
        () => this.negation(),
        (parts) => formulas.and(parts),
      );
    const disjunction = (): Parsed => this.joined(OR, conjunction, (parts) => formulas.or(parts));
    const implication = (): Parsed =>
      this.joined(IMPLIES, disjunction, (parts) =>
        parts.reduceRight((then, given) => formulas.or([formulas.not(given), then])),
      );
    return this.joined(IFF, implication, (parts) => parts.reduce((left, right) => formulas.iff(left, right)));
  }

  private negation(): Parsed {
    const { scanner, builder } = this;
    const start = scanner.offset;
    if (scanner.match(NOT))
      return this.formulaFrom(
        start,
        builder.formulas.not(this.asFormula(scanner.nested(() => this.negation()))),
      );
    const quantifier = scanner.match(QUANTIFIER);
    if (!quantifier) return this.comparison();
    const variables = this.variables();
    if (!scanner.match(/[.:]/y) && !scanner.sees(QUANTIFIER)) scanner.expected('`.` after the variables');
    this.bound.push(...variables);
    const body = this.asFormula(scanner.nested(() => this.equivalence()));
    this.bound.length -= variables.length;
    const isUniversal = quantifier === 'forall' || quantifier === '∀';
    return this.formulaFrom(
      start,
      isUniversal ? builder.forall(variables, body) : builder.exists(variables, body),
    );
  }

  private variables(): Variable[] {
    const variables: Variable[] = [];
    do {
      variables.push(this.builder.formulas.fresh(this.name() ?? this.scanner.expected('a variable')));
    } while (this.scanner.eat(',') || this.seesName());
    return variables;
  }

  private seesName(): boolean {
    return this.scanner.sees(NAME) && !this.scanner.sees(KEYWORD);
  }

  private name(): string | undefined {
    return this.seesName() ? this.scanner.match(NAME) : undefined;
  }

  private comparison(): Parsed {
    const { scanner, builder } = this;
    const first = this.sum();
    const links: Formula[] = [];
    let left = first;
    for (let relation = scanner.match(RELATION); relation; relation = scanner.match(RELATION)) {
      const right = this.sum();
      const link = this.relate(relation, this.asTerm(left), this.asTerm(right));
      links.push(setSpan(link, scanner.spanFrom(left.start)));
      left = right;
    }
    return links.length === 0 ? first : this.formulaFrom(first.start, builder.formulas.and(links));
  }

  private relate(relation: string, left: Term, right: Term): Formula {
    const { scanner, builder } = this;
    if (relation in COMPARISONS) return builder.compare(COMPARISONS[relation], left, right);
    let equal: Formula;
    if (scanner.match(MODULUS)) {
      const modulus = this.divisor(this.sum());
      scanner.expect(')');
      equal = builder.divisible(builder.add(left, right, -1n), modulus < 0n ? -modulus : modulus);
    } else if (relation === '≡') equal = scanner.expected('a modulus, as in `x ≡ 1 (mod 6)`');
    else equal = builder.compare('=', left, right);
    return relation === '!=' || relation === '≠' ? builder.formulas.not(equal) : equal;
  }

  private sum(): Parsed {
    let left = this.product();
    for (let sign = this.scanner.match(SIGN); sign; sign = this.scanner.match(SIGN)) {
      const sum = this.builder.add(this.asTerm(left), this.asTerm(this.product()), sign === '+' ? 1n : -1n);
      left = this.termFrom(left.start, sum);
    }
    return left;
  }

  private product(): Parsed {
    const { scanner, builder } = this;
    let left = this.primary();
    for (;;) {
      // A factor needs no sign if it touches the one before: `3y`, `2(x + 1)`.
      const touches =
        scanner.offset === scanner.tokenEnd &&
        (this.seesName() || (scanner.sees('(') && !scanner.sees(MODULUS)));
      const operator = touches ? '*' : scanner.match(FACTOR);
      if (!operator) return left;
      const [term, right] = [this.asTerm(left), this.primary()];
      let result: Term | undefined;
      if (operator === 'div') result = builder.div(term, this.divisor(right));
      else if (operator === 'mod' || operator === '%') result = builder.mod(term, this.divisor(right));
      else result = builder.multiply(term, this.asTerm(right));
      left = this.termFrom(
        left.start,
        result ??
          scanner.fail(
            'A product of variables is not linear arithmetic.',
            left.start,
            right.end,
            'unsupported',
          ),
      );
    }
  }

  private divisor(parsed: Parsed): bigint {
    const value = constantOf(this.asTerm(parsed));
    if (value !== undefined && value !== 0n) return value;
    return this.scanner.fail(
      'A divisor must be a constant other than 0.',
      parsed.start,
      parsed.end,
      'unsupported',
    );
  }

  private primary(): Parsed {
    const { scanner, builder } = this;
    const start = scanner.offset;
    const operand = (): Term => this.asTerm(scanner.nested(() => this.primary()));
    this.run.tick();
    if (scanner.match(/\d+\.\d+/y))
      scanner.fail(
        'Decimals are not supported: only whole numbers are.',
        start,
        scanner.tokenEnd,
        'unsupported',
      );
    const numeral = scanner.match(/\d+/y);
    if (numeral) return this.termFrom(start, builder.constant(BigInt(numeral)));
    if (scanner.match(/[-−]/y)) return this.termFrom(start, builder.negative(operand()));
    if (scanner.match(ABS)) return this.termFrom(start, builder.abs(operand()));
    const truth = scanner.match(TRUTH_VALUE);
    if (truth) return this.formulaFrom(start, truth === 'true' ? TRUE : FALSE);
    if (scanner.eat('(')) {
      const inner = scanner.nested(() => this.equivalence());
      scanner.expect(')');
      return { ...inner, ...scanner.spanFrom(start) };
    }
    const name = this.name() ?? scanner.expected('a number, a variable or `(`');
    return this.termFrom(start, builder.number(this.variable(name, start)));
  }

  private variable(name: string, start: number): Variable {
    const known = this.bound.findLast((variable) => variable.name === name) ?? this.free.get(name);
    if (known) return known;
    if (this.isFreeListed)
      this.scanner.fail(
        `\`${name}\` is neither bound nor listed after \`free\`.`,
        start,
        this.scanner.tokenEnd,
      );
    const variable = this.builder.formulas.fresh(name);
    this.free.set(name, variable);
    return variable;
  }
}
