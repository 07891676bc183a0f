// Atomic formulas with compound terms. Membership is pushed into set terms, so only positions need temporaries.
import {
  at,
  type Binder,
  FALSE,
  type Formula,
  type Formulas,
  not,
  type Operand,
  ORIGIN,
  TRUE,
  withSpan,
} from './formula';
import { EQUAL, INSIDE, LESS, MEMBER, pointwise, SAME_SET, WITHIN } from './relations';
import type { Comparison, Position, Relational, SetTerm, Variable } from './syntax';

/** A variable's track, and the formula that is ⊥ where its restriction fails and true elsewhere. */
export interface Tracked {
  track: number;
  restriction: Formula;
}

export interface TermContext {
  formulas: Formulas;
  /** The track of `allpos`, where only its first 0 matters. */
  allPositions: number | undefined;
  /** Follows the parameters of macros to the terms that they stand for. */
  resolve<Term extends Position | SetTerm>(term: Term): Term;
  tracked(variable: Variable): Tracked;
  /** An unrestricted position. */
  temporary(): Binder;
  quantify(temporary: Binder, body: Formula): Formula;
  letterAtom(test: { guard: number; text: string; isOfSet: boolean }, operand: Operand): Formula;
}

type Membership = (position: Operand) => Formula;

/** A set term that looks at one position only. `template` has `#i` for the i-th variable. */
interface Pointwise {
  holds(bits: readonly boolean[]): boolean;
  template: string;
}

const MAX_POINTWISE_SETS = 5;
const MAX_MODULO_STEPS = 1_000;
const ZERO = at(ORIGIN);

const plus = ({ track, offset }: Operand, amount: number): Operand => at(track, offset + amount);

export function translateRelational(atom: Relational, context: TermContext): Formula {
  return new AtomTranslation(context).translate(atom);
}

class AtomTranslation {
  private readonly restrictions: Formula[] = [];
  private readonly temporaries: { binder: Binder; definition: Formula }[] = [];
  private readonly formulas: Formulas;

  constructor(private readonly context: TermContext) {
    this.formulas = context.formulas;
  }

  translate(atom: Relational): Formula {
    const { formulas } = this;
    const core = this.temporariesAround(this.core(atom));
    return formulas.and([withSpan(core, atom.span.shownAs ?? atom.span), ...this.restrictions]);
  }

  private temporariesAround(core: Formula): Formula {
    return this.temporaries.reduceRight(
      (body, { binder, definition }) => this.context.quantify(binder, this.formulas.and([definition, body])),
      core,
    );
  }

  private core(atom: Relational): Formula {
    switch (atom.op) {
      case 'compare':
        return this.compare(atom.relation, this.position(atom.left), this.position(atom.right));
      case 'member': {
        const position = this.position(atom.left);
        const holds = this.set(atom.right)(position);
        return atom.relation === 'in' ? holds : not(holds);
      }
      case 'sets': {
        const holds = this.compareSets(atom.relation === 'sub' ? 'sub' : '=', atom.left, atom.right);
        return atom.relation === '~=' ? not(holds) : holds;
      }
      case 'letter': {
        const operand = this.context.resolve(atom.operand);
        const test = (isOfSet: boolean, place: Operand): Formula =>
          this.context.letterAtom({ ...atom, isOfSet }, place);
        if (operand.sort === 'position') return test(false, this.position(operand));
        if (operand.op === 'variable') return test(true, at(this.track(operand.variable)));
        const contains = this.set(operand);
        return not(this.some((position) => [contains(position), not(test(false, position))]));
      }
    }
  }

  private compare(relation: Comparison, left: Operand, right: Operand): Formula {
    if (relation === '=' || relation === '~=') {
      const equal = this.formulas.atom(EQUAL, left, right);
      return relation === '=' ? equal : not(equal);
    }
    const less =
      relation === '<' || relation === '>='
        ? this.formulas.atom(LESS, left, right)
        : this.formulas.atom(LESS, right, left);
    return relation === '<' || relation === '>' ? less : not(less);
  }

  private compareSets(relation: '=' | 'sub', leftTerm: SetTerm, rightTerm: SetTerm): Formula {
    const { formulas } = this;
    const tracks: number[] = [];
    const [left, right] = [this.pointwise(leftTerm, tracks), this.pointwise(rightTerm, tracks)];
    if (left && right && tracks.length <= MAX_POINTWISE_SETS) {
      if (left.template === right.template) return TRUE;
      const operands = tracks.map((track) => at(track));
      const key = `${left.template} ${relation} ${right.template}`;
      if (key === SAME_SET.key) return formulas.atom(SAME_SET, ...operands);
      if (key === '#0 sub #1' && tracks[1] === this.context.allPositions)
        return formulas.atom(WITHIN, ...operands);
      const holds = (bits: readonly boolean[]): boolean =>
        relation === '=' ? left.holds(bits) === right.holds(bits) : !left.holds(bits) || right.holds(bits);
      const text = (names: readonly string[]): string =>
        key.replace(/#(\d)/g, (_, index: string) => names[Number(index)]);
      return formulas.atom(pointwise(key, holds, text), ...operands);
    }
    const [inLeft, inRight] = [this.set(leftTerm), this.set(rightTerm)];
    return not(
      this.some((position) =>
        relation === '='
          ? [not(formulas.iff(inLeft(position), inRight(position)))]
          : [inLeft(position), not(inRight(position))],
      ),
    );
  }

  private pointwise(given: SetTerm, tracks: number[]): Pointwise | undefined {
    const term = this.context.resolve(given);
    if (term.op === 'shift') return undefined;
    if (term.op === 'list')
      return term.items.length === 0 ? { holds: () => false, template: 'empty' } : undefined;
    if (term.op === 'variable') {
      const track = this.track(term.variable);
      const index = tracks.includes(track) ? tracks.indexOf(track) : tracks.push(track) - 1;
      return { holds: (bits) => bits[index], template: `#${index}` };
    }
    const [left, right] = [this.pointwise(term.left, tracks), this.pointwise(term.right, tracks)];
    if (!left || !right) return undefined;
    const holds = (bits: readonly boolean[]): boolean =>
      term.op === 'union'
        ? left.holds(bits) || right.holds(bits)
        : left.holds(bits) && right.holds(bits) === (term.op === 'inter');
    return { holds, template: `(${left.template} ${term.op} ${right.template})` };
  }

  private set(given: SetTerm): Membership {
    const { formulas } = this;
    const term = this.context.resolve(given);
    switch (term.op) {
      case 'variable': {
        const track = this.track(term.variable);
        return (position) =>
          formulas.atom(track === this.context.allPositions ? INSIDE : MEMBER, position, at(track));
      }
      case 'list': {
        const items = term.items.map(({ from, to }) => ({
          from: this.position(from),
          to: to && this.position(to),
        }));
        return (position) =>
          formulas.or(
            items.map(({ from, to }) =>
              to
                ? formulas.and([this.compare('<=', from, position), this.compare('<=', position, to)])
                : this.compare('=', position, from),
            ),
          );
      }
      case 'shift':
        return this.shiftedSet(this.set(term.operand), term.by);
      default: {
        const [inLeft, inRight] = [this.set(term.left), this.set(term.right)];
        return (position) => {
          const [left, right] = [inLeft(position), inRight(position)];
          return term.op === 'union'
            ? formulas.or([left, right])
            : formulas.and([left, term.op === 'inter' ? right : not(right)]);
        };
      }
    }
  }

  private shiftedSet(contains: Membership, by: number): Membership {
    const { formulas } = this;
    return (position) => {
      if (by < 0) {
        const fallsToZero = this.some((member) => [
          this.compare('<', member, at(ORIGIN, -by)),
          contains(member),
        ]);
        return formulas.or([
          contains(plus(position, -by)),
          formulas.and([this.compare('=', position, ZERO), fallsToZero]),
        ]);
      }
      if (position.offset >= by) return contains(plus(position, -by));
      if (position.track === ORIGIN) return FALSE;
      return this.some((member) => [this.compare('=', plus(member, by), position), contains(member)]);
    };
  }

  private position(given: Position): Operand {
    const term = this.context.resolve(given);
    switch (term.op) {
      case 'number':
        return at(ORIGIN, term.value);
      case 'variable':
        return at(this.track(term.variable));
      case 'shift':
        return this.shifted(this.position(term.operand), term.by);
      case 'modulo': {
        this.formulas.run.grow('steps of an addition with `%`', Math.abs(term.by), MAX_MODULO_STEPS);
        let position = this.position(term.operand);
        const modulus = this.position(term.modulus);
        for (let count = 0; count < Math.abs(term.by); count++)
          position = this.stepModulo(position, modulus, term.by > 0);
        return position;
      }
      default: {
        const contains = this.set(term.set);
        return this.define((result) => [
          [
            contains(result),
            not(
              this.some((other) => [
                contains(other),
                this.compare(term.op === 'min' ? '<' : '>', other, result),
              ]),
            ),
          ],
          [this.compare('=', result, ZERO), not(this.some((member) => [contains(member)]))],
        ]);
      }
    }
  }

  /** Subtraction stops at 0. */
  private shifted(position: Operand, by: number): Operand {
    if (position.offset + by >= 0) return plus(position, by);
    if (position.track === ORIGIN) return ZERO;
    return this.define((result) => [
      [this.compare('=', plus(result, -by), position)],
      [this.compare('=', result, ZERO), this.compare('<', position, at(ORIGIN, -by))],
    ]);
  }

  private stepModulo(position: Operand, modulus: Operand, isUpwards: boolean): Operand {
    const is = this.compare.bind(this);
    const [next, one] = [plus(position, 1), at(ORIGIN, 1)];
    if (isUpwards) {
      return this.define((result) => [
        [
          is('=', result, ZERO),
          this.formulas.or([is('>', position, modulus), is('<=', modulus, one), is('=', next, modulus)]),
        ],
        [is('=', result, next), is('<', next, modulus)],
        [is('=', result, one), is('=', position, modulus), is('>', modulus, one)],
      ]);
    }
    return this.define((result) => [
      [is('=', result, ZERO), this.formulas.or([is('>', position, modulus), is('=', modulus, ZERO)])],
      [is('=', plus(result, 1), modulus), is('=', position, ZERO)],
      [is('=', plus(result, 1), position), is('<=', position, modulus)],
    ]);
  }

  /** A temporary that lasts for the whole atom. `cases` is a disjunction of conjunctions with exactly one solution. */
  private define(cases: (result: Operand) => Formula[][]): Operand {
    const binder = this.context.temporary();
    const definition = this.formulas.or(
      cases(at(binder.track)).map((conditions) => this.formulas.and(conditions)),
    );
    this.temporaries.push({ binder, definition });
    return at(binder.track);
  }

  private some(conditions: (position: Operand) => Formula[]): Formula {
    const binder = this.context.temporary();
    return this.context.quantify(binder, this.formulas.and(conditions(at(binder.track))));
  }

  private track(variable: Variable): number {
    const { track, restriction } = this.context.tracked(variable);
    this.restrictions.push(restriction);
    return track;
  }
}
