// What both readers call. It turns `div`, `mod`, `abs` and `ite` into linear atoms (Hečko's thesis, 4.1).
import type { Run } from '../../core/run';
import { type Domain, FALSE, type Formula, Formulas, type Problem, TRUE } from './formula';
import { abs, div, mod } from './integers';
import { add, byId, constantSum, type Linear, scale, termsKey, type Variable, variableSum } from './linear';

/** An integer term by cases, whose guards exclude each other and cover everything. */
export type Term = readonly { guard: Formula; sum: Linear }[];

export type Comparison = '<' | '<=' | '=' | '>=' | '>';

/** Fresh variables, whose value `formula` fixes for all values of the others. */
interface Definition {
  variables: Variable[];
  formula: Formula;
}

/** A term with more cases gets a variable of its own, since a sum multiplies their numbers. */
const MAX_CASES = 8;
/** Binding and removing fresh variables takes time quadratic in their number. */
const MAX_DEFINITIONS = 2_000;

export class Builder {
  readonly formulas = new Formulas();
  private readonly definitions = new Map<Variable, Definition>();
  private readonly remainders = new Map<Variable, { dividend: Linear; modulus: bigint }>();
  /** Equal terms share their fresh variables. */
  private readonly namedTerms = new Map<string, Linear>();
  private freshCount = 0;

  constructor(
    private readonly domain: Domain,
    private readonly run: Run,
  ) {}

  constant(value: bigint): Term {
    return plain(constantSum(value));
  }

  number(variable: Variable): Term {
    return plain(variableSum(this.formulas.place(variable)));
  }

  truth(variable: Variable): Formula {
    return this.formulas.atom('≡', variableSum(this.formulas.place(variable)).terms, 1n, 2n);
  }

  add(left: Term, right: Term, factor = 1n): Term {
    return this.limited(this.combine(left, right, (one, other) => add(one, other, factor)));
  }

  negative(term: Term): Term {
    return this.add(this.constant(0n), term, -1n);
  }

  /** Undefined if both factors have variables. */
  multiply(left: Term, right: Term): Term | undefined {
    const isConstant = (term: Term): boolean => term.every(({ sum }) => sum.terms.length === 0);
    if (!isConstant(left)) return isConstant(right) ? this.multiply(right, left) : undefined;
    return this.limited(this.combine(left, right, (factor, sum) => scale(sum, factor.constant)));
  }

  ite(condition: Formula, then: Term, otherwise: Term): Term {
    const guarded = (term: Term, outer: Formula): Term =>
      term.map(({ guard, sum }) => ({ guard: this.formulas.and([outer, guard]), sum }));
    const cases = [...guarded(then, condition), ...guarded(otherwise, this.formulas.not(condition))];
    return this.limited(cases.filter(({ guard }) => guard !== FALSE));
  }

  abs(term: Term): Term {
    return this.ite(this.compare('>=', term, this.constant(0n)), term, this.negative(term));
  }

  mod(term: Term, divisor: bigint): Term {
    return plain(this.remainder(this.sumOf(term), abs(divisor)));
  }

  div(term: Term, divisor: bigint): Term {
    const dividend = this.sumOf(term);
    if (dividend.terms.length === 0) return this.constant(div(dividend.constant, divisor));
    const modulus = abs(divisor);
    const quotient = this.named(`${sumKey(dividend)} div ${modulus}`, () => {
      const remainder = this.remainder(dividend, modulus);
      return this.define('q', !isNeverNegative(dividend), (fresh) =>
        this.formulas.versusZero('=', add(add(dividend, fresh, -modulus), remainder, -1n)),
      );
    });
    return plain(scale(quotient, divisor < 0n ? -1n : 1n));
  }

  divisible(term: Term, modulus: bigint): Formula {
    return this.byCases(term, (sum) => this.formulas.versusZero('≡', sum, modulus));
  }

  compare(comparison: Comparison, left: Term, right: Term): Formula {
    const [lower, upper] = comparison.startsWith('>') ? [right, left] : [left, right];
    const gap = constantSum(comparison.endsWith('=') ? 0n : 1n);
    return this.byCases(
      this.combine(lower, upper, (one, other) => add(one, other, -1n)),
      (sum) => (comparison === '=' ? this.equation(sum) : this.formulas.versusZero('≤', add(sum, gap))),
    );
  }

  exists(variables: readonly Variable[], body: Formula): Formula {
    const bound = new Set(variables);
    const inside = this.definitionsFor(body).filter((definition) => {
      const dependsOnBound = definition.formula.free.some((variable) => bound.has(variable));
      if (dependsOnBound) for (const variable of definition.variables) bound.add(variable);
      return dependsOnBound;
    });
    return this.bind(variables, inside, body);
  }

  forall(variables: readonly Variable[], body: Formula): Formula {
    return this.formulas.not(this.exists(variables, this.formulas.not(body)));
  }

  problem(assertion: Formula, declared: readonly Variable[]): Problem {
    const { formulas, domain } = this;
    for (const variable of declared) formulas.place(variable);
    const closed = this.bind([], this.definitionsFor(assertion), assertion);
    return {
      formulas,
      formula: formulas.and([closed, ...this.domainBounds(declared, closed)]),
      declared,
      domain,
    };
  }

  private bind(variables: readonly Variable[], definitions: readonly Definition[], body: Formula): Formula {
    const { formulas } = this;
    const all = [...variables, ...definitions.flatMap((definition) => definition.variables)];
    const defined = formulas.and([...definitions.map(({ formula }) => formula), body]);
    return formulas.exists(all, formulas.and([defined, ...this.domainBounds(all, defined)]));
  }

  private domainBounds(variables: readonly Variable[], scope: Formula): Formula[] {
    if (this.domain === 'integers') return [];
    return variables
      .filter((variable) => !variable.isBoolean && scope.free.includes(variable))
      .map((variable) => this.formulas.atom('≤', [[variable, -1n]], 0n));
  }

  /** The definitions that a formula needs, each after those that it needs itself. */
  private definitionsFor(formula: Formula): Definition[] {
    const reached = new Set(formula.free);
    for (const variable of reached) {
      this.run.tick();
      for (const used of this.definitions.get(variable)?.formula.free ?? []) reached.add(used);
    }
    return [...new Set([...reached].sort(byId).flatMap((variable) => this.definitions.get(variable) ?? []))];
  }

  /** `t mod M = c` needs no fresh variable: it is a congruence, or false. */
  private equation(sum: Linear): Formula {
    const isSingle = sum.terms.length === 1 && abs(sum.terms[0][1]) === 1n;
    const origin = isSingle ? this.remainders.get(sum.terms[0][0]) : undefined;
    if (!origin) return this.formulas.versusZero('=', sum);
    const value = -sum.constant * sum.terms[0][1];
    if (value < 0n || value >= origin.modulus) return FALSE;
    return this.formulas.versusZero('≡', add(origin.dividend, constantSum(-value)), origin.modulus);
  }

  private remainder(dividend: Linear, modulus: bigint): Linear {
    if (dividend.terms.length === 0) return constantSum(mod(dividend.constant, modulus));
    const { formulas } = this;
    return this.named(`${sumKey(dividend)} mod ${modulus}`, () =>
      this.define('r', false, (fresh) => {
        this.remainders.set(fresh.terms[0][0], { dividend, modulus });
        return formulas.and([
          formulas.versusZero('≤', scale(fresh, -1n)),
          formulas.atom('≤', fresh.terms, modulus - 1n),
          formulas.versusZero('≡', add(dividend, fresh, -1n), modulus),
        ]);
      }),
    );
  }

  private named(key: string, make: () => Linear): Linear {
    const sum = this.namedTerms.get(key) ?? make();
    this.namedTerms.set(key, sum);
    return sum;
  }

  /** Over the naturals, a value that may be negative is the difference of two variables. */
  private define(letter: string, mayBeNegative: boolean, constrain: (fresh: Linear) => Formula): Linear {
    this.run.grow('`div`, `mod`, `abs` and `ite` terms', ++this.freshCount, MAX_DEFINITIONS);
    const name = `${letter}′${this.freshCount}`;
    const names = mayBeNegative && this.domain === 'naturals' ? [`${name}⁺`, `${name}⁻`] : [name];
    const variables = names.map((own) => this.formulas.fresh(own));
    const fresh: Linear = {
      terms: variables.map((variable, index) => [variable, index === 0 ? 1n : -1n]),
      constant: 0n,
    };
    const definition = { variables, formula: constrain(fresh) };
    for (const variable of variables) this.definitions.set(variable, definition);
    return fresh;
  }

  private sumOf(term: Term): Linear {
    if (term.length === 1) return term[0].sum;
    return this.named(term.map(({ guard, sum }) => `${guard.id}?${sumKey(sum)}`).join(), () =>
      this.define('t', true, (fresh) =>
        this.byCases(term, (sum) => this.formulas.versusZero('=', add(sum, fresh, -1n))),
      ),
    );
  }

  private limited(term: Term): Term {
    return term.length > MAX_CASES ? plain(this.sumOf(term)) : term;
  }

  private combine(left: Term, right: Term, join: (left: Linear, right: Linear) => Linear): Term {
    this.run.tick(left.length * right.length + left[0].sum.terms.length);
    const pairs = left.flatMap((one) =>
      right.map((other) => ({
        guard: this.formulas.and([one.guard, other.guard]),
        sum: join(one.sum, other.sum),
      })),
    );
    return pairs.filter(({ guard }) => guard !== FALSE);
  }

  private byCases(term: Term, atomFor: (sum: Linear) => Formula): Formula {
    return this.formulas.or(term.map(({ guard, sum }) => this.formulas.and([guard, atomFor(sum)])));
  }
}

/** The value of a term with no variable. */
export function constantOf(term: Term): bigint | undefined {
  return term.length === 1 && term[0].sum.terms.length === 0 ? term[0].sum.constant : undefined;
}

function plain(sum: Linear): Term {
  return [{ guard: TRUE, sum }];
}

function sumKey({ terms, constant }: Linear): string {
  return `${termsKey(terms)}+${constant}`;
}

/** Over the naturals. */
function isNeverNegative({ terms, constant }: Linear): boolean {
  return constant >= 0n && terms.every(([, coefficient]) => coefficient > 0n);
}
