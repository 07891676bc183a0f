import { bigGcd } from '../../core/arithmetic';

export interface Variable {
  /** Its place in the order of tracks. UNPLACED until its first use. */
  id: number;
  readonly name: string;
  /** A Boolean is a number that is true when odd: a track that is read in the first column only. */
  readonly isBoolean: boolean;
}

export const UNPLACED = -1;

/** Ascending by variable, with no zero coefficient. */
export type Terms = readonly (readonly [variable: Variable, coefficient: bigint])[];

export interface Linear {
  readonly terms: Terms;
  readonly constant: bigint;
}

/** A variable that is left out is 0. */
export type Model = Map<Variable, bigint>;

export function byId(left: Variable, right: Variable): number {
  return left.id - right.id;
}

export function constantSum(constant: bigint): Linear {
  return { terms: [], constant };
}

export function variableSum(variable: Variable): Linear {
  return { terms: [[variable, 1n]], constant: 0n };
}

export function scaleTerms(terms: Terms, factor: bigint): Terms {
  return factor === 0n ? [] : terms.map(([variable, coefficient]) => [variable, coefficient * factor]);
}

export function scale({ terms, constant }: Linear, factor: bigint): Linear {
  return { terms: scaleTerms(terms, factor), constant: constant * factor };
}

/** `left` + `factor` × `right`. */
export function add(left: Linear, right: Linear, factor = 1n): Linear {
  const sums = new Map(left.terms);
  for (const [variable, coefficient] of right.terms)
    sums.set(variable, (sums.get(variable) ?? 0n) + factor * coefficient);
  return {
    terms: [...sums].filter(([, sum]) => sum !== 0n).sort(([one], [other]) => byId(one, other)),
    constant: left.constant + factor * right.constant,
  };
}

export function coefficientOf(terms: Terms, variable: Variable): bigint {
  return terms.find(([own]) => own === variable)?.[1] ?? 0n;
}

export function without(terms: Terms, variable: Variable): Terms {
  return terms.filter(([own]) => own !== variable);
}

export function commonDivisor(terms: Terms): bigint {
  return terms.reduce((divisor, [, coefficient]) => bigGcd(divisor, coefficient), 0n);
}

export function termsKey(terms: Terms): string {
  return terms.map(([variable, coefficient]) => `${coefficient}v${variable.id}`).join('');
}
