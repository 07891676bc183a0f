import type { Run } from '../../core/run';
import { type Aig, isNegated, type Literal } from './aig';

/** What to make of a formula whose negations have been pushed to its leaves. */
export interface FoldRules<T> {
  /** Gates that count as leaves. */
  stopsAt?(literal: Literal): boolean;
  leaf(literal: Literal): T;
  gate(isOr: boolean, operands: T[], literal: Literal): T;
}

/** The operands of a whole chain of ∧, or of ∨ if the gate is negated. A link where `isOpaque` holds stays whole. */
export function operandsOf(aig: Aig, gate: Literal, isOpaque: (literal: Literal) => boolean): Literal[] {
  const sign = gate & 1;
  const operands: Literal[] = [];
  const pending = [aig.right(gate) ^ sign, aig.left(gate) ^ sign];
  for (let literal = pending.pop(); literal !== undefined; literal = pending.pop()) {
    if ((literal & 1) === sign && aig.isGate(literal) && !isOpaque(literal))
      pending.push(aig.right(literal) ^ sign, aig.left(literal) ^ sign);
    else operands.push(literal);
  }
  return operands;
}

/** Computes a value for formulas bottom-up, on demand and once for each shared part, with no recursion. */
export class Fold<T> {
  private readonly values = new Map<Literal, T>();

  constructor(
    private readonly aig: Aig,
    private readonly run: Run,
    private readonly rules: FoldRules<T>,
  ) {}

  readonly of = (root: Literal): T => {
    const { aig, rules, values } = this;
    if (values.has(root)) return values.get(root) as T;
    const pending: { literal: Literal; operands?: Literal[] }[] = [{ literal: root }];
    for (let task = pending.pop(); task; task = pending.pop()) {
      const { literal, operands } = task;
      this.run.tick();
      if (values.has(literal)) continue;
      if (operands) values.set(literal, rules.gate(isNegated(literal), operands.map(this.of), literal));
      else if (!aig.isGate(literal) || rules.stopsAt?.(literal)) values.set(literal, rules.leaf(literal));
      else {
        task.operands = operandsOf(aig, literal, this.isOpaque);
        pending.push(task);
        for (const operand of task.operands.toReversed())
          if (!values.has(operand)) pending.push({ literal: operand });
      }
    }
    return values.get(root) as T;
  };

  private readonly isOpaque = (literal: Literal): boolean =>
    this.aig.isShared(literal) || this.rules.stopsAt?.(literal) === true;
}

export interface Substitution {
  state(index: number): Literal;
  input(index: number): Literal;
}

/** Copies formulas from one graph into another, with their variables replaced. */
export function copier(
  from: Aig,
  to: Aig,
  substitution: Substitution,
  run: Run,
): (literal: Literal) => Literal {
  return new Fold<Literal>(from, run, {
    leaf(literal) {
      if (from.stateOf(literal) >= 0) return substitution.state(from.stateOf(literal)) ^ (literal & 1);
      if (from.inputOf(literal) >= 0) return substitution.input(from.inputOf(literal)) ^ (literal & 1);
      return literal;
    },
    gate: (isOr, operands) => (isOr ? to.any(operands) : to.all(operands)),
  }).of;
}
