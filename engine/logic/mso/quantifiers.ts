import { type Recursion, unwind } from '../../core/recursion';
import type { Span } from '../../core/scanner';
import {
  at,
  type Binder,
  conjunctsOf,
  disjunctsOf,
  type Formula,
  type Formulas,
  isDisjunction,
  keyOf,
  localOf,
  type Operand,
  ORIGIN,
  place,
  tracksOf,
  withSpan,
} from './formula';
import { EQUAL, INSIDE, PRESENT, SAME_SET, WITHIN } from './relations';
import { Substitution } from './substitute';

/** A larger constant would give each atom that it enters as many states. */
const MAX_SUBSTITUTED_CONSTANT = 8;
/** In a longer block, the variables simply go from the innermost out. */
const MAX_ORDERED_VARIABLES = 48;

/**
 * Builds quantifiers of two-valued formulas as far inside as they go, so that projections work on small automata.
 * A first-order variable gets its `present` here, once. Where nothing is padded, the caller's formula must hold it already.
 */
export class Quantifiers {
  private readonly memo = new Map<string, Formula>();
  private readonly substitution: Substitution;
  private span: Span | undefined;

  constructor(
    private readonly formulas: Formulas,
    private readonly pads: boolean,
  ) {
    this.substitution = new Substitution(formulas);
  }

  /** `binders` go from the outermost in. */
  exists(binders: readonly Binder[], body: Formula, span?: Span): Formula {
    this.span = span;
    return unwind(this.push(binders, body));
  }

  private *push(binders: readonly Binder[], body: Formula): Recursion<Formula> {
    const used: Binder[] = [];
    for (const { track, order, name } of binders) {
      const rank = body.tracks.indexOf(track);
      if (rank >= 0) used.push({ track: rank, order, name });
    }
    if (used.length === 0) return body;
    const local = localOf(body);
    const key = `${used.map(({ track, name }) => `${track} ${name}`).join()} ${keyOf(local)}`;
    const pushed = this.memo.get(key) ?? (yield this.pushLocally(used, local));
    this.memo.set(key, pushed);
    return place(pushed, body.tracks);
  }

  private *pushLocally(binders: readonly Binder[], body: Formula): Recursion<Formula> {
    if (isDisjunction(body)) return yield this.distribute(binders, [], body);
    const flat = conjunctsOf(body, mentioningAny(binders));
    const values = valuesGiven(flat, binders);
    if (values.size > 0) {
      const others = binders.filter(({ track }) => !values.has(track));
      return yield this.push(others, this.substitution.replace(body, values));
    }
    const binder = narrowest(binders, flat);
    const conjuncts = separate(body, binder.track);
    const mentions = (conjunct: Formula): boolean => conjunct.tracks.includes(binder.track);
    const eliminated = yield this.eliminate(binder, conjuncts.filter(mentions));
    const rest = conjuncts
      .filter((conjunct) => !mentions(conjunct))
      .toSpliced(conjuncts.findIndex(mentions), 0, eliminated);
    return yield this.push(
      binders.filter((other) => other !== binder),
      this.formulas.and(rest),
    );
  }

  /** Every conjunct mentions the variable. */
  private *eliminate(binder: Binder, conjuncts: readonly Formula[]): Recursion<Formula> {
    const { formulas } = this;
    const body = formulas.and(conjuncts);
    const flat = conjunctsOf(body);
    const others = flat.filter((conjunct) => !isRange(conjunct));
    if (others.length === 1 && isDisjunction(others[0]))
      return yield this.distribute([binder], flat.filter(isRange), others[0]);

    const present = binder.order === 1 ? formulas.atom(PRESENT, at(binder.track)) : undefined;
    const isLacking = present && !flat.some((conjunct) => keyOf(conjunct) === keyOf(present));
    const guarded = isLacking
      ? formulas.and([present, ...(conjuncts.length === 1 ? separateOnce(body) : conjuncts)])
      : body;
    return withSpan(formulas.exists(binder, guarded, this.pads), this.span);
  }

  private *distribute(
    binders: readonly Binder[],
    ranges: readonly Formula[],
    disjunction: Formula,
  ): Recursion<Formula> {
    const parts: Formula[] = [];
    for (const disjunct of disjunctsOf(disjunction, mentioningAny(binders)))
      parts.push(yield this.push(binders, this.formulas.and([...ranges, disjunct])));
    return this.formulas.or(parts);
  }
}

function mentioningAny(binders: readonly Binder[]): (formula: Formula) => boolean {
  const bound = new Set(binders.map(({ track }) => track));
  return ({ tracks }) => tracks.some((track) => bound.has(track));
}

function separateOnce(formula: Formula): Formula[] {
  return conjunctsOf(formula, (conjunction) => conjunction === formula);
}

/** The conjuncts. A group whose members all agree on mentioning the track stays whole, since it may be shared. */
function separate(formula: Formula, track: number): Formula[] {
  const mentions = (operand: Formula): boolean => operand.tracks.includes(track);
  return conjunctsOf(
    formula,
    (group) => mentions(group) && (group === formula || !conjunctsOf(group, mentions).every(mentions)),
  );
}

/** The variable whose conjuncts have the fewest tracks together; of equals, the innermost. */
function narrowest(binders: readonly Binder[], conjuncts: readonly Formula[]): Binder {
  if (binders.length === 1 || binders.length > MAX_ORDERED_VARIABLES) return binders[binders.length - 1];
  const widths = binders.map(
    ({ track }) => tracksOf(conjuncts.filter(({ tracks }) => tracks.includes(track))).length,
  );
  return binders[widths.lastIndexOf(Math.min(...widths))];
}

/** It only says that a variable lies within the word. */
function isRange({ shape, negated }: Formula): boolean {
  return shape.op === 'atom' && !negated && [PRESENT, INSIDE, WITHIN].includes(shape.atom.relation);
}

/** The variables or small constants that equations give to some of the binders, none of them to one that is itself a value. */
function valuesGiven(conjuncts: readonly Formula[], binders: readonly Binder[]): Map<number, Operand> {
  const values = new Map<number, Operand>();
  const replaceable = new Set(binders.map(({ track }) => track));
  for (const { shape, negated, tracks } of conjuncts) {
    if (shape.op !== 'atom' || negated || (shape.atom.relation !== EQUAL && shape.atom.relation !== SAME_SET))
      continue;
    const sides = shape.atom.operands.map(({ track, offset }) =>
      at(track === ORIGIN ? ORIGIN : tracks[track], offset),
    );
    const own = sides.findLastIndex(({ track, offset }) => replaceable.has(track) && offset === 0);
    const other = own < 0 ? undefined : sides[1 - own];
    if (
      !other ||
      values.has(other.track) ||
      other.offset > (other.track === ORIGIN ? MAX_SUBSTITUTED_CONSTANT : 0)
    )
      continue;
    values.set(sides[own].track, other);
    replaceable.delete(sides[own].track);
    replaceable.delete(other.track);
  }
  return values;
}
