import { PairMemo, UNKNOWN } from '../../algebra/bdd/pair-memo';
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
  private readonly values: T[] = [];
  /** The place of each known literal among the values. */
  private readonly places = new PairMemo();

  constructor(
    private readonly aig: Aig,
    private readonly run: Run,
    private readonly rules: FoldRules<T>,
  ) {}

  readonly of = (root: Literal): T => {
    if (!this.isKnown(root)) this.compute(root);
    return this.values[this.places.get(root, 0)];
  };

  private compute(root: Literal): void {
    const { aig, rules } = this;
    // While its operands are computed, a gate waits as `~gate`, and the list of them on a stack of its own.
    const pending = [root];
    const opened: Literal[][] = [];
    for (let task = pending.pop(); task !== undefined; task = pending.pop()) {
      this.run.tick();
      if (task < 0) this.store(~task, rules.gate(isNegated(~task), (opened.pop() ?? []).map(this.of), ~task));
      else if (this.isKnown(task)) continue;
      else if (!aig.isGate(task) || rules.stopsAt?.(task)) this.store(task, rules.leaf(task));
      else {
        const operands = operandsOf(aig, task, this.isOpaque);
        opened.push(operands);
        pending.push(~task);
        for (let at = operands.length - 1; at >= 0; at--)
          if (!this.isKnown(operands[at])) pending.push(operands[at]);
      }
    }
  }

  private isKnown(literal: Literal): boolean {
    return this.places.get(literal, 0) !== UNKNOWN;
  }

  private store(literal: Literal, value: T): void {
    this.places.add(literal, 0, this.values.push(value) - 1);
  }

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
