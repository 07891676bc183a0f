import { shorten } from '../core/prose';
import type { Afa } from './afa';
import { FALSE, isNegated, type Literal, TRUE } from './aig/aig';
import { operandsOf } from './aig/fold';

const MAX_LENGTH = 90;
const MAX_OPERANDS = 40;

/** A formula for people to read. A long one is cut short, at the cost of what is shown and no more. */
export function formulaText(
  { aig, names, alphabet }: Pick<Afa, 'aig' | 'names' | 'alphabet'>,
  formula: Literal,
): string {
  let budget = MAX_OPERANDS;
  const textOf = (literal: Literal, isNested: boolean): string => {
    if (literal === TRUE || literal === FALSE) return String(literal === TRUE);
    if (!aig.isGate(literal))
      return (
        (isNegated(literal) ? '¬' : '') +
        (names[aig.stateOf(literal)] ?? alphabet.names[aig.inputOf(literal)])
      );
    if (budget <= 0) return '…';
    const operands = [...new Set(operandsOf(aig, literal, () => --budget < 0))].sort(
      (left, right) => Number(aig.readsState(left)) - Number(aig.readsState(right)) || left - right,
    );
    budget--;
    const text = operands.map((operand) => textOf(operand, true)).join(isNegated(literal) ? ' ∨ ' : ' ∧ ');
    return isNested ? `(${text})` : text;
  };
  return shorten(textOf(formula, false), MAX_LENGTH);
}
