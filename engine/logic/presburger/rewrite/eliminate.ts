// Rules that remove one existential variable from a conjunction. The deep ones follow Habermehl, Havlena, Hečko, Holík
// and Lengál, "Algebraic Reasoning Meets Automata in Solving Linear Integer Arithmetic". All hold over the integers.
import { bigGcd } from '../../../core/arithmetic';
import type { Run } from '../../../core/run';
import { type Atom, atomOf, type Formula, type Formulas, isAtom, isLiteral, partsOf, TRUE } from '../formula';
import { abs, mod } from '../integers';
import {
  add,
  coefficientOf,
  constantSum,
  type Linear,
  type Model,
  scale,
  type Variable,
  without,
} from '../linear';
import { instantiate, isTrueIn, substitute } from '../substitute';
import { Facts, SMALL_MODULUS } from './intervals';
import { reduced } from './normal-form';
import type { Rule } from './steps';

export interface Elimination {
  rule: Rule;
  variable: Variable;
  /** The conjunction afterwards. Only linearisation leaves the variable in it, for a later rule. */
  result: Formula;
  /** The literals that a value of the variable must meet, given a model of the result. */
  demands: Formula[];
}

/** The literals that mention a variable. */
interface Occurrences {
  lower: Atom[];
  upper: Atom[];
  congruences: Atom[];
  /** Negated equations and congruences. */
  exclusions: Formula[];
}

type Replacement = [rule: Rule, replacement: Formula];

const MAX_TRIED_VALUES = 64;

export class Eliminator {
  constructor(
    private readonly formulas: Formulas,
    private readonly isDeep: boolean,
    private readonly run: Run,
  ) {}

  /** The first rule that applies to one of the variables. The conjunction must be simplified. */
  eliminate(variables: readonly Variable[], conjunction: Formula): Elimination | undefined {
    const parts = partsOf('and', conjunction);
    const mentions = new Map(variables.map((variable): [Variable, Formula[]] => [variable, []]));
    for (const part of parts) for (const variable of part.free) mentions.get(variable)?.push(part);
    this.run.tick(parts.length + variables.length);

    for (const [variable, own] of mentions) {
      const equation = own.find(
        (part) => isAtom(part, '=') && abs(coefficientOf(part.terms, variable)) === 1n,
      );
      if (equation?.kind !== 'atom') continue;
      const value = scale(restOf(equation, variable), -coefficientOf(equation.terms, variable));
      return {
        rule: 'substitute',
        variable,
        result: this.put(conjunction, variable, value),
        demands: [equation],
      };
    }
    for (const [variable, own] of mentions) {
      const found = own.length > 0 && own.every(isLiteral) && this.replace(variable, own, parts);
      if (!found) continue;
      const others = parts.filter((part) => !part.free.includes(variable));
      return { rule: found[0], variable, result: this.formulas.and([...others, found[1]]), demands: own };
    }
    return undefined;
  }

  /** Extends a model of the result to the eliminated variable, with a value near 0. */
  restore({ variable, demands, result }: Elimination, model: Model): void {
    if (result.free.includes(variable)) return;
    const { formulas, run } = this;
    const literals = demands.map((demand) =>
      reduced(formulas, instantiate(formulas, demand, model, run, variable)),
    );
    const { low, high } = new Facts(formulas, literals).intervalOf([[variable, 1n]]);
    const starts: [bigint | undefined, bigint][] = [
      [low === undefined || low < 0n ? 0n : low, 1n],
      [high === undefined || high > 0n ? 0n : high, -1n],
      [low, 1n],
      [high, -1n],
    ];
    for (const [start, direction] of starts) {
      const value = start === undefined ? undefined : this.firstValue(variable, literals, start, direction);
      if (value === undefined) continue;
      model.set(variable, value);
      return;
    }
    throw new Error(`No value was found for the eliminated variable ${variable.name}.`);
  }

  private replace(variable: Variable, own: Formula[], parts: readonly Formula[]): Replacement | undefined {
    this.run.tick(own.length);
    const [first] = own;
    if (own.length === 1 && first.kind === 'atom' && first.relation !== '≤')
      return [first.relation === '=' ? 'divide' : 'gcd', this.solvable(first, variable)];
    if (!this.isDeep || own.some((part) => isAtom(part, '='))) return undefined;
    const inequations = own.filter((part) => isAtom(part, '≤'));
    const occurrences: Occurrences = {
      lower: inequations.filter(({ terms }) => coefficientOf(terms, variable) < 0n),
      upper: inequations.filter(({ terms }) => coefficientOf(terms, variable) > 0n),
      congruences: own.filter((part) => isAtom(part, '≡')),
      exclusions: own.filter((part) => part.kind === 'not'),
    };
    if (occurrences.congruences.length > 1) return undefined;
    return (
      this.unbounded(variable, occurrences) ??
      this.bestValue(variable, occurrences) ??
      this.pairBounds(variable, occurrences) ??
      this.linearise(variable, occurrences, parts)
    );
  }

  /** ∃y. t + by = k is t ≡ k mod |b|, and ∃y. t + by ≡ k mod m is t ≡ k mod bigGcd(b, m). */
  private solvable({ terms, constant, modulus }: Atom, variable: Variable): Formula {
    return this.formulas.atom(
      '≡',
      without(terms, variable),
      constant,
      bigGcd(coefficientOf(terms, variable), modulus),
    );
  }

  /** Far enough out, every inequation and disequation holds. One periodic literal may remain. */
  private unbounded(
    variable: Variable,
    { lower, upper, congruences, exclusions }: Occurrences,
  ): Replacement | undefined {
    const periodic = congruences.length + exclusions.filter((part) => atomOf(part)?.relation === '≡').length;
    if ((lower.length > 0 && upper.length > 0) || periodic > 1) return undefined;
    return ['monotone', congruences.length > 0 ? this.solvable(congruences[0], variable) : TRUE];
  }

  /** With only a constant bound on one side, the value nearest to it is best for the other side. */
  private bestValue(variable: Variable, occurrences: Occurrences): Replacement | undefined {
    const filters = [...occurrences.congruences, ...occurrences.exclusions];
    if (filters.some((part) => part.free.length > 1)) return undefined;
    for (const { bound, inwards, helped } of constantSides(occurrences)) {
      const value = this.firstValue(variable, filters, bound, inwards);
      if (value === undefined) continue;
      const rule = filters.length > 0 ? 'range' : 'monotone';
      return [rule, this.put(this.formulas.and(helped), variable, constantSum(value))];
    }
    return undefined;
  }

  /** Fourier and Motzkin's step, where it is exact: the real and the dark shadow agree (Pugh, "The Omega Test"). */
  private pairBounds(
    variable: Variable,
    { lower, upper, congruences, exclusions }: Occurrences,
  ): Replacement | undefined {
    const { formulas } = this;
    const grows = lower.length * upper.length > lower.length + upper.length + 2;
    if (grows || congruences.length + exclusions.length > 0) return undefined;
    const shadows: Formula[] = [];
    for (const below of lower) {
      for (const above of upper) {
        const belowFactor = -coefficientOf(below.terms, variable);
        const aboveFactor = coefficientOf(above.terms, variable);
        const sum = add(scale(restOf(below, variable), aboveFactor), restOf(above, variable), belowFactor);
        const slack = constantSum((belowFactor - 1n) * (aboveFactor - 1n));
        const real = reduced(formulas, formulas.versusZero('≤', sum));
        if (real !== reduced(formulas, formulas.versusZero('≤', add(sum, slack)))) return undefined;
        shadows.push(real);
      }
    }
    return ['pair', formulas.and(shadows)];
  }

  /** Only the best m values matter, and among them the congruence may leave just one or two equations. */
  private linearise(
    variable: Variable,
    occurrences: Occurrences,
    parts: readonly Formula[],
  ): Replacement | undefined {
    const { formulas } = this;
    const { lower, upper, congruences, exclusions } = occurrences;
    const [congruence] = congruences;
    if (congruences.length === 0 || congruence.modulus <= SMALL_MODULUS || exclusions.length > 0)
      return undefined;
    for (const { bound, inwards } of constantSides(occurrences)) {
      const window = formulas.atom('≤', [[variable, inwards]], inwards * bound + congruence.modulus - 1n);
      const equations = new Facts(formulas, [...parts.filter(isLiteral), window]).linearised(congruence, 2n);
      if (equations) return ['linearise', formulas.and([...lower, ...upper, window, equations])];
    }
    return undefined;
  }

  /** The first value from `start` on that meets reduced literals of one variable, if it comes soon. */
  private firstValue(
    variable: Variable,
    literals: Formula[],
    start: bigint,
    direction: bigint,
  ): bigint | undefined {
    const congruence = literals.find((literal) => isAtom(literal, '≡'));
    const stride = congruence?.modulus ?? 1n;
    const all = this.formulas.and(literals);
    let value = start + direction * mod(direction * ((congruence?.constant ?? 0n) - start), stride);
    for (let tried = 0; tried < MAX_TRIED_VALUES + 2 * literals.length; tried++, value += direction * stride)
      if (isTrueIn(this.formulas, all, new Map([[variable, value]]), this.run)) return value;
    return undefined;
  }

  private put(formula: Formula, variable: Variable, value: Linear): Formula {
    return substitute(this.formulas, formula, new Map([[variable, value]]), this.run);
  }
}

/** The atom's left side minus its right, without the variable. */
function restOf({ terms, constant }: Atom, variable: Variable): Linear {
  return { terms: without(terms, variable), constant: -constant };
}

/** The sides on which a constant is the only bound, each with the inequations of the other side. */
function constantSides({ lower, upper }: Occurrences): { bound: bigint; inwards: bigint; helped: Atom[] }[] {
  const sides = [
    { own: upper, inwards: -1n, helped: lower },
    { own: lower, inwards: 1n, helped: upper },
  ];
  return sides
    .filter(({ own }) => own.length === 1 && own[0].terms.length === 1)
    .map(({ own, inwards, helped }) => ({ bound: -inwards * own[0].constant, inwards, helped }));
}
