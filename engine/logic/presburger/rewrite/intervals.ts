import { type Atom, FALSE, type Formula, type Formulas, TRUE } from '../formula';
import { mod } from '../integers';
import { scaleTerms, type Terms, termsKey } from '../linear';
import { opposite, reduced } from './normal-form';

/** An end that is left out is infinite. */
export interface Interval {
  low?: bigint;
  high?: bigint;
}

/** Up to this modulus, a congruence is cheaper than a choice of two equations. */
export const SMALL_MODULUS = 64n;

/** What some literals, taken as true, say about the values of sums. All atoms must be reduced. */
export class Facts {
  private readonly literals = new Set<Formula>();
  /** By the key of a sum, its greatest value. Its least is minus the greatest of its negative. */
  private readonly ceilings = new Map<string, bigint>();

  constructor(
    private readonly formulas: Formulas,
    literals: readonly Formula[],
  ) {
    for (const literal of literals) this.add(literal);
  }

  add(literal: Formula): void {
    this.literals.add(literal);
    if (literal.kind !== 'atom' || literal.relation === '≡') return;
    this.lowerCeiling(literal.terms, literal.constant);
    if (literal.relation === '=') this.lowerCeiling(scaleTerms(literal.terms, -1n), -literal.constant);
  }

  intervalOf(terms: Terms): Interval {
    const negatedLow = this.ceilingOf(scaleTerms(terms, -1n));
    return { low: negatedLow === undefined ? undefined : -negatedLow, high: this.ceilingOf(terms) };
  }

  /** A formula that says the same as the literal wherever the facts hold, and is no harder. */
  simplify(literal: Formula, splitsCongruences: boolean): Formula {
    const { formulas } = this;
    if (this.literals.size === 0) return literal;
    if (this.literals.has(literal)) return TRUE;
    if (this.literals.has(opposite(formulas, literal))) return FALSE;
    if (literal.kind === 'atom') return this.simplifyAtom(literal, splitsCongruences);
    if (literal.kind !== 'not' || literal.operand.kind !== 'atom') return literal;
    const atom = this.simplifyAtom(literal.operand, false);
    if (atom.kind === 'atom' && atom.relation === '=') {
      const { low, high } = this.intervalOf(atom.terms);
      if (low === atom.constant) return formulas.atom('≤', scaleTerms(atom.terms, -1n), -low - 1n);
      if (high === atom.constant) return formulas.atom('≤', atom.terms, high - 1n);
    }
    return opposite(formulas, atom);
  }

  /** The equations that a congruence leaves within its interval, if they are at most `most`. */
  linearised({ terms, constant, modulus }: Atom, most: bigint): Formula | undefined {
    const { low, high } = this.intervalOf(terms);
    if (low === undefined || high === undefined) return undefined;
    const first = low + mod(constant - low, modulus);
    if (first + most * modulus <= high) return undefined;
    const equations: Formula[] = [];
    for (let value = first; value <= high; value += modulus)
      equations.push(reduced(this.formulas, this.formulas.atom('=', terms, value)));
    return this.formulas.or(equations);
  }

  private simplifyAtom(atom: Atom, splitsCongruences: boolean): Formula {
    const { formulas } = this;
    const { relation, terms, constant } = atom;
    const rest = this.withoutFixedVariables(atom);
    if (rest !== atom) return rest;
    if (relation === '≡')
      return this.linearised(atom, splitsCongruences && atom.modulus > SMALL_MODULUS ? 2n : 1n) ?? atom;
    const { low, high } = this.intervalOf(terms);
    if (low !== undefined && low > constant) return FALSE;
    if (relation === '=') {
      if (high !== undefined && high < constant) return FALSE;
      return low === constant && high === constant ? TRUE : atom;
    }
    if (high !== undefined && high <= constant) return TRUE;
    return low === constant ? reduced(formulas, formulas.atom('=', terms, constant)) : atom;
  }

  private withoutFixedVariables(atom: Atom): Formula {
    let { constant } = atom;
    const terms = atom.terms.filter(([variable, coefficient]) => {
      const { low, high } = this.intervalOf([[variable, 1n]]);
      if (low === undefined || low !== high) return true;
      constant -= coefficient * low;
      return false;
    });
    if (terms.length === atom.terms.length) return atom;
    return reduced(this.formulas, this.formulas.atom(atom.relation, terms, constant, atom.modulus));
  }

  private lowerCeiling(terms: Terms, ceiling: bigint): void {
    const key = termsKey(terms);
    const known = this.ceilings.get(key);
    if (known === undefined || ceiling < known) this.ceilings.set(key, ceiling);
  }

  private ceilingOf(terms: Terms): bigint | undefined {
    const stated = this.ceilings.get(termsKey(terms));
    let total = 0n;
    for (const [variable, coefficient] of terms) {
      const sign = coefficient < 0n ? -1n : 1n;
      const own = this.ceilings.get(termsKey([[variable, sign]]));
      if (own === undefined) return stated;
      total += sign * coefficient * own;
    }
    return stated !== undefined && stated < total ? stated : total;
  }
}
