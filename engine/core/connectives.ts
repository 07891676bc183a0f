import type { Scanner } from './scanner';

/** How a format spells the connectives. Of two spellings that start alike, the longer comes first. */
export type Signs = Record<'not' | 'and' | 'or', readonly string[]>;

export interface Connectives<T> {
  not(operand: T): T;
  and(left: T, right: T): T;
  or(left: T, right: T): T;
}

/**
 * Reads the longest formula of not, and, or (tightest first) and brackets that starts here.
 * `readAtom` gives undefined before a `(` that holds a formula.
 */
export function readConnectives<T>(
  scanner: Scanner,
  signs: Signs,
  meaning: Connectives<T>,
  readAtom: () => T | undefined,
): T {
  const takes = (spellings: readonly string[]): boolean => spellings.some((sign) => scanner.eat(sign));
  const bracketed = (): T => {
    scanner.expect('(');
    const inner = scanner.nested(disjunction);
    scanner.expect(')', 'or an operator');
    return inner;
  };
  const factor = (): T => {
    let isNegated = false;
    while (takes(signs.not)) isNegated = !isNegated;
    const operand = readAtom() ?? bracketed();
    return isNegated ? meaning.not(operand) : operand;
  };
  const conjunction = (): T => {
    const factors = [factor()];
    while (takes(signs.and)) factors.push(factor());
    // Later variables lie deeper in a BDD, so from the right each step adds one node.
    return factors.reduceRight((all, operand) => meaning.and(operand, all));
  };
  const disjunction = (): T => {
    let formula = conjunction();
    while (takes(signs.or)) formula = meaning.or(formula, conjunction());
    return formula;
  };
  return disjunction();
}
