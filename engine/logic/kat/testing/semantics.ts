import fc from 'fast-check';
import { readGuardedLetters } from '../../../algebra/guarded-strings';
import type { KatSyntax } from '../syntax';

/** Texts over the tests a and b and the actions p and q. */
export const randomKat: fc.Arbitrary<string> = fc.letrec<{ kat: string }>((tie) => ({
  kat: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('p', 'q', 'p', 'q', 'ap', 'qb', 'a', 'b', '!a', '!(a+b)', '1', '0'),
    fc
      .tuple(tie('kat'), fc.constantFrom('+', ''), tie('kat'))
      .map(([left, sign, right]) => `(${left})${sign}(${right})`),
    tie('kat').map((body) => `(${body})*`),
  ),
})).kat;

export function shortGuardedStrings(maxActions: number): string[] {
  const atoms = ['<>', '<a>', '<b>', '<a b>'];
  if (maxActions === 0) return atoms;
  const longer = shortGuardedStrings(maxActions - 1).flatMap((rest) =>
    atoms.flatMap((atom) => [`${atom} p ${rest}`, `${atom} q ${rest}`]),
  );
  return [...atoms, ...longer];
}

/** Membership from the definition: each expression takes a set of positions in the string to another. */
export function hasRun(root: KatSyntax, text: string): boolean {
  const word = readGuardedLetters(text, true);
  const after = (syntax: KatSyntax, positions: number[]): number[] => {
    switch (syntax.type) {
      case 'constant':
        return syntax.value ? positions : [];
      case 'test':
        return positions.filter((at) => word[at].atom.get(syntax.name));
      case 'action':
        return positions.filter((at) => word[at].action === syntax.name).map((at) => at + 1);
      case 'not':
        return positions.filter((at) => after(syntax.operand, [at]).length === 0);
      case 'sum':
        return [...new Set(syntax.operands.flatMap((operand) => after(operand, positions)))];
      case 'product':
        return syntax.operands.reduce((reached, operand) => after(operand, reached), positions);
      case 'star': {
        const reached = new Set(positions);
        for (const at of reached) for (const next of after(syntax.operand, [at])) reached.add(next);
        return [...reached];
      }
    }
  };
  return after(root, [0]).includes(word.length - 1);
}
