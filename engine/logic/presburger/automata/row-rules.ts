import type { Run } from '../../../core/run';
import { SequenceTable } from '../../../core/sequence-table';
import { atomOf, type Domain, type Formula, Formulas, isAtom, partsOf } from '../formula';
import type { Variable } from '../linear';
import { SMALL_MODULUS } from '../rewrite/intervals';
import { withoutNaturalBounds } from '../rewrite/normal-form';
import { Rewriter } from '../rewrite/rewrite';
import type { Rule } from '../rewrite/steps';
import { atomCost } from './atom';
import type { Rows } from './rows';

export interface Simplification {
  /** The first that applied. */
  rule: Rule;
  /** Conjunctions of literals. Under the quantifier, their disjunction says what the row does. */
  cases: Formula[];
}

const MAX_TURNS = 32;
/** After so many kinds of row on which the rules gained nothing, they are no longer tried. */
const MAX_FAILURES = 64;

/**
 * The monotone, range and linearisation rules on single rows. The formula has been through them, and its coefficients
 * never change. So a rule is worth a new try only once a literal is decided, or while intervals shrink towards a modulus.
 */
export class RowRules {
  private readonly formulas = new Formulas();
  private readonly rewriter: Rewriter;
  private readonly failed = new Map<Rows, SequenceTable>();
  private failureCount = 0;

  constructor(
    private readonly bound: readonly Variable[],
    private readonly domain: Domain,
    private readonly run: Run,
  ) {
    this.rewriter = new Rewriter(this.formulas, true, run);
  }

  /** Every case has fewer bound variables, or as many and fewer congruences, so a run is simplified only finitely often. */
  simplify(rows: Rows, row: number): Simplification | undefined {
    const kind = this.failureCount < MAX_FAILURES ? kindOf(rows, row) : undefined;
    if (!kind) return undefined;
    const failed = this.failed.get(rows) ?? new SequenceTable();
    if (failed.find(kind) >= 0) return undefined;

    const given = rows.conjunctionOf(row, this.formulas);
    const found = this.run.quietly(() => this.exhaust(given));
    if (found?.cases.every((part) => this.isSimpler(part, given))) return found;
    failed.intern(kind);
    this.failed.set(rows, failed);
    this.failureCount++;
    return undefined;
  }

  private exhaust(given: Formula): Simplification | undefined {
    const { formulas, rewriter } = this;
    const isNatural = this.domain === 'naturals';
    const signs = isNatural ? given.free.map((variable) => formulas.atom('≤', [[variable, -1n]], 0n)) : [];
    const pending = [formulas.and([given, ...signs])];
    const cases: Formula[] = [];
    let rule: Rule | undefined;
    for (let turn = 0, next = pending.pop(); next; next = pending.pop()) {
      if (turn++ === MAX_TURNS) return undefined;
      const formula = rewriter.rewrite(next);
      const parts = partsOf('and', formula);
      if (congruenceCount(formula) < congruenceCount(next)) rule ??= 'linearise';
      const choice = parts.find((part) => part.kind === 'or');
      if (choice) {
        const others = parts.filter((part) => part !== choice);
        pending.push(...partsOf('or', choice).map((part) => formulas.and([...others, part])));
        continue;
      }
      const elimination = rewriter.eliminator.eliminate(this.bound, formula);
      rule ??= elimination?.rule;
      if (elimination) pending.push(elimination.result);
      else cases.push(isNatural ? withoutNaturalBounds(formulas, formula, this.run) : formula);
    }
    return { rule: rule ?? 'intervals', cases };
  }

  /** A substitution multiplies coefficients, which could cost more states than the variable did. */
  private isSimpler(formula: Formula, given: Formula): boolean {
    const boundCount = ({ free }: Formula): number => free.filter((one) => this.bound.includes(one)).length;
    const gain = boundCount(given) - boundCount(formula) || congruenceCount(given) - congruenceCount(formula);
    const budget = costsOf(given).reduce((sum, cost) => sum + cost, 0);
    return gain > 0 && costsOf(formula).every((cost) => cost <= 2 * budget);
  }
}

function congruenceCount(conjunction: Formula): number {
  return partsOf('and', conjunction).filter((part) => isAtom(part, '≡')).length;
}

function costsOf(conjunction: Formula): number[] {
  return partsOf('and', conjunction)
    .flatMap((literal) => atomOf(literal) ?? [])
    .map(atomCost);
}

const DECIDED = -1;

/**
 * What the rules look at: which literals are decided and, beside a large odd modulus, the bounds of single variables.
 * An even modulus halves as fast as the intervals do.
 */
function kindOf(rows: Rows, row: number): number[] | undefined {
  if (!rows.canDecide) return undefined;
  const states = Array.from(rows.statesOf(row));
  const moduli = states.map((state, at) => rows.residuals[at].states[state]?.modulus ?? 1n);
  const isWide = moduli.some((modulus) => modulus > SMALL_MODULUS && modulus % 2n === 1n);
  if (!isWide && !moduli.includes(1n)) return undefined;
  return rows.atoms.map(({ relation, terms }, at) => {
    if (moduli[at] === 1n) return DECIDED;
    return isWide && relation === '≤' && terms.length === 1 ? states[at] : 0;
  });
}
