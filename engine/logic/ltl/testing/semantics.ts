import fc from 'fast-check';
import { range } from '../../../core/int-list';
import type { Formula } from '../syntax';

/** The text of a random formula over the given atoms. */
export function randomFormula(atoms: readonly string[], depth: number): fc.Arbitrary<string> {
  const leaf = fc.constantFrom(...atoms, ...atoms, ...atoms, 'true', 'false');
  if (depth === 0) return fc.noBias(leaf);
  const inner = randomFormula(atoms, depth - 1);
  const unary = fc
    .tuple(fc.constantFrom('!', 'X', 'F', 'G'), inner)
    .map(([op, operand]) => `${op}(${operand})`);
  const binary = fc
    .tuple(inner, fc.constantFrom('&', '|', 'xor', '->', '<->', 'U', 'W', 'R', 'M'), inner)
    .map((parts) => `(${parts.join(' ')})`);
  return fc.noBias(fc.oneof(unary, binary, inner));
}

/** The formula's truth at each position of a lasso, straight from the semantics. */
export function truthOnLasso(
  formula: Formula,
  length: number,
  loopStart: number,
  holds: (atom: string, position: number) => boolean,
): boolean[] {
  const positions = range(length);
  const after = (position: number): number => (position + 1 < length ? position + 1 : loopStart);
  const operands = formula.operands.map((operand) => truthOnLasso(operand, length, loopStart, holds));
  const [a, b] = operands;
  const fixpoint = (start: boolean, step: (position: number, next: boolean) => boolean): boolean[] =>
    positions.reduce(
      (values) => positions.map((position) => step(position, values[after(position)])),
      positions.map(() => start),
    );
  switch (formula.op) {
    case 'atom':
      return positions.map((at) => holds(formula.name, at));
    case 'true':
    case 'false':
    case 'last':
      return positions.map(() => formula.op === 'true');
    case 'not':
      return a.map((value) => !value);
    case 'and':
      return positions.map((at) => operands.every((operand) => operand[at]));
    case 'or':
      return positions.map((at) => operands.some((operand) => operand[at]));
    case 'xor':
      return positions.map((at) => operands.filter((operand) => operand[at]).length % 2 === 1);
    case 'implies':
      return positions.map((at) => !a[at] || b[at]);
    case 'iff':
      return positions.map((at) => a[at] === b[at]);
    case 'next':
    case 'weak-next':
      return positions.map((at) => a[after(at)]);
    case 'eventually':
      return fixpoint(false, (at, next) => a[at] || next);
    case 'always':
      return fixpoint(true, (at, next) => a[at] && next);
    case 'until':
    case 'weak-until':
      return fixpoint(formula.op === 'weak-until', (at, next) => b[at] || (a[at] && next));
    case 'release':
    case 'strong-release':
      return fixpoint(formula.op === 'release', (at, next) => b[at] && (a[at] || next));
  }
}
