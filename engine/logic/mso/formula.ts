// Formulas as a DAG whose nodes are shared up to an order-preserving renaming of tracks: `x < y` and `y < z` are two
// uses of one shape. So a predicate is translated once, and its automaton is built once.
import { mergeSorted } from '../../core/collections';
import type { Run } from '../../core/run';
import type { Span } from '../../core/scanner';
import { EQUAL, LESS, type Relation, SAME_SET } from './relations';
import type { Order } from './syntax';

/** As the track of an operand: position 0. */
export const ORIGIN = -Infinity;

/** A variable, or for a position also `variable + offset`. */
export interface Operand {
  track: number;
  offset: number;
}

export interface Atom {
  relation: Relation;
  operands: readonly Operand[];
}

export interface Binder {
  track: number;
  order: Order;
  name: string;
}

/** Its free tracks are 0, 1, 2… In the operand of a quantifier, the bound track is counted among them. */
export type Shape = {
  id: number;
  operands: readonly Formula[];
  /** It is never ⊥. */
  isTotal: boolean;
} & (
  | { op: 'true' | 'and' | 'iff' | 'restrict' | 'prefix' }
  | { op: 'atom'; atom: Atom }
  | { op: 'exists'; binder: Binder; pads: boolean }
);

export interface Formula {
  shape: Shape;
  /** What the shape's tracks are here. Any ascending numbers will do. */
  tracks: readonly number[];
  negated: boolean;
  span?: Span;
  /** A name for the tree, such as a call or a temporal formula, with the sign that this had when it was given. */
  caption?: { text: string; negated: boolean };
  /** The name of a quantifier's variable in this use. */
  boundName?: string;
}

/** Every formula is made here with all its fields: spreading objects of mixed layouts doubled the front end's time. */
export function formulaOf(
  shape: Shape,
  tracks: readonly number[],
  negated: boolean,
  span?: Span,
  caption?: Formula['caption'],
  boundName?: string,
): Formula {
  return { shape, tracks, negated, span, caption, boundName };
}

export function withTracks(
  { shape, negated, span, caption, boundName }: Formula,
  tracks: readonly number[],
): Formula {
  return formulaOf(shape, tracks, negated, span, caption, boundName);
}

export function withSpan(
  { shape, tracks, negated, caption, boundName }: Formula,
  span: Span | undefined,
): Formula {
  return formulaOf(shape, tracks, negated, span, caption, boundName);
}

export const TRUE = formulaOf({ id: 0, op: 'true', operands: [], isTotal: true }, [], false);
export const FALSE: Formula = not(TRUE);

export function not({ shape, tracks, negated, span, caption, boundName }: Formula): Formula {
  return formulaOf(shape, tracks, !negated, span, caption, boundName);
}

export function isConstant(formula: Formula, value: boolean): boolean {
  return formula.shape.op === 'true' && formula.negated !== value;
}

export function at(track: number, offset = 0): Operand {
  return { track, offset };
}

export function keyOf({ shape, negated, tracks }: Formula): string {
  let key = `${negated ? ~shape.id : shape.id}`;
  for (const track of tracks) key += `,${track}`;
  return key;
}

/** The formula with track i renamed to `tracks[i]`. */
export function place(formula: Formula, tracks: readonly number[]): Formula {
  return withTracks(
    formula,
    formula.tracks.map((track) => tracks[track]),
  );
}

/** The formula's shape, on its own tracks. */
export function localOf(formula: Formula): Formula {
  return withTracks(
    formula,
    formula.tracks.map((_, rank) => rank),
  );
}

/** `replacement`, standing where `original` stood in the text. */
export function inPlaceOf(original: Formula, replacement: Formula): Formula {
  const { span = replacement.span, caption } = original;
  const negated = (caption?.negated !== original.negated) !== replacement.negated;
  const kept = caption ? { text: caption.text, negated } : replacement.caption;
  return formulaOf(
    replacement.shape,
    replacement.tracks,
    replacement.negated,
    span,
    kept,
    replacement.boundName,
  );
}

export function withCaption({ shape, tracks, negated, span, boundName }: Formula, text: string): Formula {
  return formulaOf(shape, tracks, negated, span, { text, negated }, boundName);
}

export function operandsOf(formula: Formula): Formula[] {
  return formula.shape.operands.map((operand) => place(operand, formula.tracks));
}

export function isConjunction(formula: Formula): boolean {
  return formula.shape.op === 'and' && !formula.negated;
}

export function isDisjunction(formula: Formula): boolean {
  return formula.shape.op === 'and' && formula.negated;
}

/** Opens nested conjunctions, as far as `opens` agrees. Repeats are dropped. */
export function conjunctsOf(
  formula: Formula,
  opens: (conjunction: Formula) => boolean = () => true,
): Formula[] {
  const conjuncts: Formula[] = [];
  const seen = new Set<string>();
  const stack = [formula];
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (seen.size === seen.add(keyOf(next)).size) continue;
    if (!isConjunction(next) || !opens(next)) conjuncts.push(next);
    else for (const operand of operandsOf(next).reverse()) stack.push(operand);
  }
  return conjuncts;
}

export function disjunctsOf(formula: Formula, opens?: (group: Formula) => boolean): Formula[] {
  return conjunctsOf(not(formula), opens).map(not);
}

export function sortedTracks(tracks: Iterable<number>): number[] {
  return [...new Set(tracks)].filter((track) => track !== ORIGIN).sort((left, right) => left - right);
}

export function tracksOf(formulas: readonly { tracks: readonly number[] }[]): readonly number[] {
  if (formulas.length > 64) return sortedTracks(formulas.flatMap((formula) => formula.tracks));
  let all: readonly number[] = [];
  for (const { tracks } of formulas) all = mergeSorted(all, tracks);
  return all;
}

/** The place of each track among `tracks`. */
export function ranksIn(tracks: readonly number[]): (track: number) => number {
  if (tracks.length <= 16) return (track) => tracks.indexOf(track);
  const ranks = new Map(tracks.map((track, rank) => [track, rank]));
  return (track) => ranks.get(track) ?? -1;
}

type ShapeFields = Shape extends infer S ? (S extends Shape ? Omit<S, 'id'> : never) : never;

const MAX_SHAPES = 1_000_000;

/** Makes formulas. It simplifies only in ways that also keep ⊥. */
export class Formulas {
  private readonly shapes = new Map<string, Shape>();

  constructor(readonly run: Run) {}

  atom(relation: Relation, ...given: Operand[]): Formula {
    const operands = relation === LESS || relation === EQUAL ? withoutCommonOffset(given) : given;
    const value = foldedValue(relation, operands);
    if (value !== undefined) return value ? TRUE : FALSE;
    const tracks = sortedTracks(operands.map((operand) => operand.track));
    const local = operands.map(({ track, offset }) =>
      at(track === ORIGIN ? ORIGIN : tracks.indexOf(track), offset),
    );
    const key = `${relation.key}(${local.map(({ track, offset }) => `${track}+${offset}`).join()})`;
    return this.use(
      key,
      { op: 'atom', atom: { relation, operands: local }, operands: [], isTotal: true },
      tracks,
    );
  }

  and(given: readonly Formula[]): Formula {
    const needed = given.filter((operand) => !isConstant(operand, true));
    if (needed.length < 2) return needed[0] ?? TRUE;
    // Only uses of one shape can repeat or contradict each other, and most shapes occur once.
    const countOfShape = new Map<Shape, number>();
    for (const { shape } of needed) countOfShape.set(shape, (countOfShape.get(shape) ?? 0) + 1);
    const signs = new Map<string, boolean>();
    let isContradictory = needed.some((operand) => isConstant(operand, false));
    const operands = needed.filter((operand) => {
      if (countOfShape.get(operand.shape) === 1) return true;
      const key = keyOf(operand.negated ? not(operand) : operand);
      const earlier = signs.get(key);
      signs.set(key, earlier ?? operand.negated);
      isContradictory ||= earlier === !operand.negated;
      return earlier !== operand.negated;
    });
    if (isContradictory && operands.every((operand) => operand.shape.isTotal)) return FALSE;
    return operands.length < 2 ? (operands[0] ?? TRUE) : this.compound('and', operands);
  }

  or(operands: readonly Formula[]): Formula {
    return not(this.and(operands.map(not)));
  }

  iff(left: Formula, right: Formula): Formula {
    if (left.shape.op === 'true') return left.negated ? not(right) : right;
    if (right.shape.op === 'true') return right.negated ? not(left) : left;
    if (left.shape.isTotal && keyOf(left) === keyOf(right)) return TRUE;
    return this.compound('iff', [left, right]);
  }

  restrict(operand: Formula): Formula {
    return isConstant(operand, true) ? TRUE : this.compound('restrict', [operand]);
  }

  prefix(operand: Formula): Formula {
    return this.compound('prefix', [operand]);
  }

  /** `pads` lets the variable reach past the end of the word. */
  exists(binder: Binder, body: Formula, pads: boolean): Formula {
    const bound = body.tracks.indexOf(binder.track);
    if (bound < 0) return body;
    const operand = localOf(body);
    const { isTotal } = body.shape;
    const fields = {
      op: 'exists',
      binder: { ...binder, track: bound },
      pads,
      operands: [operand],
      isTotal,
    } as const;
    const key = `ex${binder.order} ${bound} ${pads} ${keyOf(operand)}`;
    const { shape, tracks } = this.use(key, fields, body.tracks.toSpliced(bound, 1));
    return formulaOf(shape, tracks, false, undefined, undefined, binder.name);
  }

  private compound(op: 'and' | 'iff' | 'restrict' | 'prefix', given: readonly Formula[]): Formula {
    const tracks = tracksOf(given);
    const rankOf = ranksIn(tracks);
    const operands = given.map((operand) => withTracks(operand, operand.tracks.map(rankOf)));
    const isTotal = op !== 'restrict' && operands.every((operand) => operand.shape.isTotal);
    return this.use(`${op} ${operands.map(keyOf).join(' ')}`, { op, operands, isTotal }, tracks);
  }

  private use(key: string, fields: ShapeFields, tracks: readonly number[]): Formula {
    this.run.tick(key.length >> 2);
    let shape = this.shapes.get(key);
    if (!shape) {
      shape = { id: this.shapes.size + 1, ...fields };
      this.shapes.set(key, shape);
      this.run.grow('subformulas', this.shapes.size, MAX_SHAPES);
    }
    return formulaOf(shape, tracks, false);
  }
}

function withoutCommonOffset(operands: readonly Operand[]): Operand[] {
  const common = Math.min(...operands.map((operand) => operand.offset));
  return operands.map(({ track, offset }) => at(track, offset - common));
}

/** The value of a comparison that does not depend on its variables. */
function foldedValue(relation: Relation, [left, right]: readonly Operand[]): boolean | undefined {
  if (relation !== LESS && relation !== EQUAL && relation !== SAME_SET) return undefined;
  if (left.track === right.track)
    return relation === LESS ? left.offset < right.offset : left.offset === right.offset;
  if (left.track === ORIGIN && right.offset > 0) return relation === LESS;
  if (right.track === ORIGIN && (left.offset > 0 || (relation === LESS && right.offset === 0))) return false;
  return undefined;
}
