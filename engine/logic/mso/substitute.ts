import { type Recursion, unwind } from '../../core/recursion';
import {
  at,
  type Formula,
  type Formulas,
  inPlaceOf,
  not,
  type Operand,
  ORIGIN,
  place,
  sortedTracks,
  withTracks,
} from './formula';

/** Replaces variables by others, in any order, or by constants. For two-valued formulas. */
export class Substitution {
  private readonly memo = new Map<string, Formula>();

  constructor(private readonly formulas: Formulas) {}

  /** `values` is by track. */
  replace(formula: Formula, values: ReadonlyMap<number, Operand>): Formula {
    const images = formula.tracks.map((track) => values.get(track) ?? at(track));
    return unwind(this.apply(formula, images));
  }

  /** `images` has an entry for each of the formula's tracks. */
  private *apply(formula: Formula, images: readonly Operand[]): Recursion<Formula> {
    const keepsOrder = images.every(
      ({ track, offset }, index) => offset === 0 && track > (images[index - 1]?.track ?? ORIGIN),
    );
    if (keepsOrder)
      return withTracks(
        formula,
        images.map((image) => image.track),
      );

    const tracks = sortedTracks(images.map((image) => image.track));
    const local = images.map(({ track, offset }) =>
      at(track === ORIGIN ? ORIGIN : tracks.indexOf(track), offset),
    );
    const key = `${formula.shape.id} ${local.map(({ track, offset }) => `${track}+${offset}`).join()}`;
    const rebuilt = this.memo.get(key) ?? (yield this.rebuild(formula, local, tracks.length));
    this.memo.set(key, rebuilt);
    const placed = place(rebuilt, tracks);
    return inPlaceOf(formula, formula.negated ? not(placed) : placed);
  }

  private *rebuild(
    { shape, boundName }: Formula,
    images: readonly Operand[],
    trackCount: number,
  ): Recursion<Formula> {
    const { formulas } = this;
    if (shape.op === 'atom') {
      const operands = shape.atom.operands.map(({ track, offset }) =>
        track === ORIGIN ? at(track, offset) : at(images[track].track, images[track].offset + offset),
      );
      return formulas.atom(shape.atom.relation, ...operands);
    }
    if (shape.op === 'exists') {
      const body = yield this.apply(
        shape.operands[0],
        images.toSpliced(shape.binder.track, 0, at(trackCount)),
      );
      return formulas.exists(
        { ...shape.binder, name: boundName ?? shape.binder.name, track: trackCount },
        body,
        shape.pads,
      );
    }
    const operands: Formula[] = [];
    for (const operand of shape.operands)
      operands.push(
        yield this.apply(
          operand,
          operand.tracks.map((track) => images[track]),
        ),
      );
    return shape.op === 'iff' ? formulas.iff(operands[0], operands[1]) : formulas.and(operands);
  }
}
