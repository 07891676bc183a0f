import { type Recursion, unwind } from '../../core/recursion';
import {
  type Binder,
  conjunctsOf,
  type Formula,
  type Formulas,
  inPlaceOf,
  isConstant,
  keyOf,
  not,
  place,
  TRUE,
} from './formula';
import { Quantifiers } from './quantifiers';

/** A three-valued formula as two-valued ones: it is ⊥ unless all of `care` hold, and otherwise it is `value`. */
export interface Split {
  value: Formula;
  care: Formula[];
}

/**
 * Takes ⊥ out of formulas without `prefix`. Since every connective is strict, restrictions rise unchanged to the
 * quantifier of their variable, where they are conjoined once. Automata then need not remember which variables have appeared.
 */
export class TwoValued {
  private readonly memo = new Map<number, Split>();
  private readonly quantifiers: Quantifiers;

  constructor(
    private readonly formulas: Formulas,
    pads: boolean,
  ) {
    this.quantifiers = new Quantifiers(formulas, pads);
  }

  split(formula: Formula): Split {
    return unwind(this.splitUse(formula));
  }

  private *splitUse(formula: Formula): Recursion<Split> {
    const { shape, tracks, negated } = formula;
    if (shape.op === 'true' || shape.op === 'atom') return { value: formula, care: [] };
    const local =
      this.memo.get(shape.id) ??
      (yield shape.op === 'exists' ? this.splitBlock(formula) : this.splitConnective(formula));
    this.memo.set(shape.id, local);
    const value = place(local.value, tracks);
    return {
      value: inPlaceOf(formula, negated ? not(value) : value),
      care: local.care.map((condition) => place(condition, tracks)),
    };
  }

  private *splitConnective({ shape }: Formula): Recursion<Split> {
    const parts: Split[] = [];
    for (const operand of shape.operands) parts.push(yield this.splitUse(operand));
    const values = parts.map((part) => part.value);
    const care = parts.flatMap((part) => part.care);
    if (shape.op === 'restrict') return { value: TRUE, care: distinct([...care, ...conjunctsOf(values[0])]) };
    const value = shape.op === 'iff' ? this.formulas.iff(values[0], values[1]) : this.formulas.and(values);
    return { value, care: distinct(care) };
  }

  /** Directly nested quantifiers go together. Translation gives each one the last track of its body. */
  private *splitBlock(formula: Formula): Recursion<Split> {
    const { formulas, quantifiers } = this;
    const binders: Binder[] = [];
    let body = formula.negated ? not(formula) : formula;
    while (body.shape.op === 'exists' && !body.negated) {
      binders.push({ ...body.shape.binder, name: body.boundName ?? body.shape.binder.name });
      body = body.shape.operands[0];
    }
    const { value, care } = yield this.splitUse(body);
    const isInner = (condition: Formula): boolean =>
      condition.tracks.some((track) => track >= formula.tracks.length);
    const inner = care.filter(isInner);
    const isDefined = quantifiers.exists(binders, formulas.and(inner), formula.span);
    return {
      value: quantifiers.exists(binders, formulas.and([...inner, value]), formula.span),
      care: distinct([...care.filter((condition) => !isInner(condition)), ...conjunctsOf(isDefined)]),
    };
  }
}

function distinct(conditions: readonly Formula[]): Formula[] {
  const needed = conditions.filter((condition) => !isConstant(condition, true));
  if (needed.length < 2) return needed;
  return [...new Map(needed.map((condition) => [keyOf(condition), condition])).values()];
}
